package io.github.rdf4jepp.internal.benchmarks.report;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.measure.Outcome;
import io.github.rdf4jepp.internal.benchmarks.measure.Task;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The outcomes of a run, with the check of every answer against the expected count and the other engines. */
public final class Results {
    private final Map<Measurement, Outcome> outcomes;
    private final Set<Measurement> disputed = new HashSet<>();
    private final Map<Measurement, String> problems = new LinkedHashMap<>();

    public Results(Map<Measurement, Outcome> outcomes) {
        this.outcomes = outcomes;
        Map<List<String>, Map<Measurement, Answer>> questions = new LinkedHashMap<>();
        outcomes.forEach((measurement, outcome) -> {
            if (outcome.failure() != null) {
                problems.put(measurement, measurement + " failed: " + outcome.failure());
            }
            if (outcome.answer() != null) {
                questions
                        .computeIfAbsent(question(measurement.task()), key -> new LinkedHashMap<>())
                        .put(measurement, outcome.answer());
            }
        });
        questions.values().forEach(this::check);
    }

    /** Failures and wrong answers, a sentence each. */
    public List<String> problems() {
        return List.copyOf(problems.values());
    }

    List<String> problems(Section section) {
        return section.measurements().stream()
                .distinct()
                .map(problems::get)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Whether the run took any of the section's measurements. */
    public boolean covers(Section section) {
        return section.measurements().stream().anyMatch(outcomes::containsKey);
    }

    @Nullable
    Outcome outcome(@Nullable Measurement measurement) {
        return measurement == null ? null : outcomes.get(measurement);
    }

    boolean isDisputed(Measurement measurement) {
        return disputed.contains(measurement);
    }

    private static String difference(Measurement one, Answer its, Measurement other, Answer others) {
        if (its.soleValue() != null && others.soleValue() != null) {
            return one + " gave '" + its.soleValue() + "', but " + other + " gave '" + others.soleValue() + "'";
        }
        return one + " gave " + its.rows() + " rows, but " + other + " gave " + others.rows()
                + (others.rows() == its.rows() ? " with other values" : "");
    }

    private static List<String> question(Task task) {
        return List.of(task.query().dataset().file(), task.query().id(), task.changesAnswer() ? task.manner() : "");
    }

    private void check(Map<Measurement, Answer> answers) {
        Map<Measurement, Answer> earlier = new LinkedHashMap<>();
        answers.forEach((measurement, whole) -> {
            Query query = measurement.task().query();
            Answer answer = query.countOnly() ? Answer.counted(whole.rows()) : whole;
            Long expected = measurement.task().changesAnswer() ? null : query.expectedRows();
            if (expected != null && expected != answer.rows()) {
                disputed.add(measurement);
                problems.put(
                        measurement, measurement + " gave " + answer.rows() + " rows, not the expected " + expected);
                return;
            }
            earlier.entrySet().stream()
                    .filter(other -> !other.getValue().agreesWith(answer))
                    .findFirst()
                    .ifPresent(other -> {
                        // Nothing says which of the two is right.
                        disputed.addAll(answers.keySet());
                        problems.put(measurement, difference(measurement, answer, other.getKey(), other.getValue()));
                    });
            earlier.put(measurement, answer);
        });
    }
}

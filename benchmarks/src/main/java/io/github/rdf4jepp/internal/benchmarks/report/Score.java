package io.github.rdf4jepp.internal.benchmarks.report;

import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.measure.Outcome;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A ratio worked out for the rows of a table, and judged against its targets. */
final class Score {
    enum Verdict {
        MET,
        MISSED,
        MET_IN_PART,
        INVALID,
        NOT_MEASURED,
        NO_TARGET;

        @Override
        public String toString() {
            return switch (this) {
                case MET -> "met";
                case MISSED -> "**missed**";
                case MET_IN_PART -> "met on the rows that ran";
                case INVALID -> "**wrong rows or a failure**";
                case NOT_MEASURED -> "not measured";
                case NO_TARGET -> "";
            };
        }
    }

    /** One row's ratio. A time-out on one side makes it a bound, and the sign says which way. */
    record Quotient(double value, String sign, boolean counts) {
        @Override
        public String toString() {
            String text = sign + Outcome.threeDigits(value);
            return counts ? text : "(" + text + ")";
        }
    }

    private final Ratio ratio;
    private final Map<String, Quotient> rows = new LinkedHashMap<>();
    private boolean incomplete;
    private boolean invalid;
    private boolean subjectTimedOut;

    Score(Ratio ratio, Table table, Results results) {
        this.ratio = ratio;
        table.rows().forEach((label, cells) -> {
            if (cells.containsKey(ratio.subject()) && cells.keySet().containsAll(ratio.peers())) {
                add(label, cells, results);
            }
        });
    }

    private void add(String label, Map<String, Measurement> cells, Results results) {
        List<Outcome> sides = new ArrayList<>();
        for (String column : Stream.concat(Stream.of(ratio.subject()), ratio.peers().stream())
                .toList()) {
            Measurement measurement = Objects.requireNonNull(cells.get(column));
            Outcome outcome = results.outcome(measurement);
            if (outcome == null) {
                incomplete = true;
                return;
            }
            if (outcome.kind() == Outcome.Kind.LEFT_OUT) {
                return;
            }
            if (outcome.kind() == Outcome.Kind.FAILED || results.isDisputed(measurement)) {
                invalid = true;
                return;
            }
            sides.add(outcome);
        }
        Outcome subject = sides.remove(0);
        Outcome peer = Collections.min(sides, Comparator.comparingDouble(Outcome::value));
        Outcome above = ratio.speedUp() ? peer : subject;
        Outcome below = ratio.speedUp() ? subject : peer;
        String sign = above.finished() == below.finished() ? "" : below.finished() ? "≥ " : "≤ ";
        Query query = Objects.requireNonNull(cells.get(ratio.subject())).task().query();
        boolean counts = ratio.counted().accepts(query.id(), subject.value(), peer.value());
        subjectTimedOut |= counts && !subject.finished();
        rows.put(label, new Quotient(above.value() / below.value(), sign, counts));
    }

    Ratio ratio() {
        return ratio;
    }

    Map<String, Quotient> rows() {
        return rows;
    }

    OptionalDouble mean() {
        OptionalDouble logarithm = counted().map(Math::log).average();
        return logarithm.isPresent() ? OptionalDouble.of(Math.exp(logarithm.getAsDouble())) : logarithm;
    }

    OptionalDouble median() {
        double[] sorted = counted().sorted().toArray();
        return sorted.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of((sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2);
    }

    long count() {
        return counted().count();
    }

    /** The labels of the rows that count, the worst first. */
    Stream<String> worstRows() {
        return rows.entrySet().stream()
                .filter(row -> row.getValue().counts())
                .sorted(Comparator.comparingDouble(row -> row.getValue().value() * (ratio.speedUp() ? 1 : -1)))
                .map(Map.Entry::getKey);
    }

    OptionalDouble worst() {
        return ratio.speedUp() ? counted().min() : counted().max();
    }

    Verdict verdict() {
        if (invalid) {
            return Verdict.INVALID;
        }
        if (mean().isEmpty()) {
            return Verdict.NOT_MEASURED;
        }
        Target mean = ratio.mean();
        Target each = ratio.each();
        if (mean == null && each == null) {
            return Verdict.NO_TARGET;
        }
        // The logarithm and back must not push a mean that equals its bound over the line.
        boolean meanMet = mean == null || mean.isMetBy(Math.round(mean().getAsDouble() * 1e9) / 1e9);
        if (subjectTimedOut || !meanMet || (each != null && !counted().allMatch(each::isMetBy))) {
            return Verdict.MISSED;
        }
        return incomplete ? Verdict.MET_IN_PART : Verdict.MET;
    }

    private DoubleStream counted() {
        return rows.values().stream().filter(Quotient::counts).mapToDouble(Quotient::value);
    }
}

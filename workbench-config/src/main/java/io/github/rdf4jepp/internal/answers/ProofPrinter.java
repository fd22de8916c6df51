package io.github.rdf4jepp.internal.answers;

import io.github.rdf4jepp.internal.tuning.Deriving;
import io.github.rdf4jepp.reasoning.Contradiction;
import io.github.rdf4jepp.reasoning.Proof;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;

/** Writes a proof as a tree: each triple with its rule, above the triples that it follows from. */
public final class ProofPrinter {
    private final Function<Value, String> names;

    /** A printer that writes each term as the function does. */
    public ProofPrinter(Function<Value, String> names) {
        this.names = names;
    }

    /** How many there are, in words. A check stops at a limit. */
    public static String count(List<Contradiction> found) {
        return switch (found.size()) {
            case 0 -> "no contradiction";
            case 1 -> "1 contradiction";
            case Deriving.MOST_CONTRADICTIONS -> "at least " + found.size() + " contradictions";
            default -> found.size() + " contradictions";
        };
    }

    /** A rule as a reader knows it: by its name, or a SHACL rule by its shape. */
    static String rule(String rule, Function<Value, String> names) {
        // No rule of a rule set has a colon in its name.
        if (!rule.contains(":")) {
            return rule;
        }
        return "the rule of "
                + names.apply(
                        rule.startsWith("_:")
                                ? Values.bnode(rule.substring(2))
                                : SimpleValueFactory.getInstance().createIRI(rule));
    }

    public String triple(Value subject, Value predicate, Value object) {
        return Stream.of(subject, predicate, object).map(names).collect(Collectors.joining(" "));
    }

    public String tree(Proof proof) {
        return lines(new ArrayDeque<>(List.of(new Line(proof, "", ""))));
    }

    public String tree(Contradiction contradiction) {
        Deque<Line> pending = new ArrayDeque<>();
        push(contradiction.premises(), "", pending);
        return "contradiction  (by " + contradiction.rule() + ")\n" + lines(pending);
    }

    private String lines(Deque<Line> pending) {
        StringBuilder text = new StringBuilder();
        Set<Proof> shown = new HashSet<>();
        while (!pending.isEmpty()) {
            Line line = pending.pop();
            Proof step = line.step();
            Resource graph = step.graph();
            boolean isRepeat = !shown.add(step) && !step.premises().isEmpty();
            text.append(line.branch())
                    .append(triple(step.subjectTerm(), step.predicate(), step.object()))
                    .append(step.isStated() ? "  (stated" : "  (by " + rule(step.rule(), names))
                    .append(graph == null ? "" : " in " + names.apply(graph))
                    .append(isRepeat ? ", as above)\n" : ")\n");
            push(isRepeat ? List.of() : step.premises(), line.indent(), pending);
        }
        return text.toString();
    }

    private static void push(List<Proof> premises, String indent, Deque<Line> pending) {
        for (int i = premises.size() - 1; i >= 0; i--) {
            boolean isLast = i == premises.size() - 1;
            pending.push(
                    new Line(premises.get(i), indent + (isLast ? "└─ " : "├─ "), indent + (isLast ? "   " : "│  ")));
        }
    }

    /** The branch goes before the step, and the indent before the branches of its premises. */
    private record Line(Proof step, String branch, String indent) {}
}

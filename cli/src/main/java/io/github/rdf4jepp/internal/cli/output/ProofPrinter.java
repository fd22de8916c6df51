package io.github.rdf4jepp.internal.cli.output;

import io.github.rdf4jepp.reasoning.Proof;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;

/** Writes a proof as a tree: each triple with its rule, above the triples that it follows from. */
public final class ProofPrinter {
    private final TermFormatter terms;

    public ProofPrinter(Map<String, String> prefixes) {
        terms = new TermFormatter(prefixes);
    }

    public String triple(Value subject, Value predicate, Value object) {
        StringBuilder text = new StringBuilder();
        terms.append(subject, text);
        terms.append(predicate, text.append(' '));
        terms.append(object, text.append(' '));
        return text.toString();
    }

    public String tree(Proof proof) {
        StringBuilder text = new StringBuilder();
        Set<Proof> shown = new HashSet<>();
        Deque<Line> pending = new ArrayDeque<>(List.of(new Line(proof, "", "")));
        while (!pending.isEmpty()) {
            Line line = pending.pop();
            Proof step = line.step();
            List<Proof> premises = step.premises();
            boolean isRepeat = !shown.add(step) && !premises.isEmpty();
            text.append(line.branch()).append(triple(step.subject(), step.predicate(), step.object()));
            appendReason(step, text.append("  ("));
            text.append(isRepeat ? ", as above)\n" : ")\n");
            for (int i = premises.size() - 1; i >= 0 && !isRepeat; i--) {
                boolean isLast = i == premises.size() - 1;
                pending.push(new Line(
                        premises.get(i),
                        line.indent() + (isLast ? "└─ " : "├─ "),
                        line.indent() + (isLast ? "   " : "│  ")));
            }
        }
        return text.toString();
    }

    private void appendReason(Proof step, StringBuilder text) {
        text.append(step.isStated() ? "stated" : "by " + step.rule());
        Resource graph = step.graph();
        if (graph != null) {
            terms.append(graph, text.append(" in "));
        }
    }

    /** The branch goes before the step, and the indent before the branches of its premises. */
    private record Line(Proof step, String branch, String indent) {}
}

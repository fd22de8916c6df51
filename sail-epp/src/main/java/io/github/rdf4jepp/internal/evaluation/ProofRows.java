package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.proof.Derivation;
import io.github.rdf4jepp.internal.reasoning.proof.Fact;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.impl.MapBindingSet;
import org.jspecify.annotations.Nullable;

/** A proof as rows, one for each line of its tree. A step that comes again has its number again, and no premises. */
final class ProofRows {
    static final List<String> COLUMNS =
            List.of("step", "parent", "depth", "rule", "subject", "predicate", "object", "graph");

    private static final int BYTES_PER_ROW = 640;

    private record Line(Derivation step, int parent, int depth) {}

    private ProofRows() {}

    static List<MapBindingSet> of(Derivation proof, Terms terms, Guard guard) {
        List<MapBindingSet> rows = new ArrayList<>();
        Map<Derivation, Integer> numbers = new HashMap<>();
        Deque<Line> pending = new ArrayDeque<>(List.of(new Line(proof, 0, 0)));
        while (!pending.isEmpty()) {
            guard.tick();
            guard.charge(BYTES_PER_ROW);
            Line line = pending.removeLast();
            Integer number = numbers.get(line.step);
            if (number == null) {
                number = numbers.size() + 1;
                numbers.put(line.step, number);
                List<Derivation> premises = line.step.premises();
                for (int i = premises.size() - 1; i >= 0; i--) {
                    pending.addLast(new Line(premises.get(i), number, line.depth + 1));
                }
            }
            rows.add(row(line, number, terms));
        }
        return rows;
    }

    private static MapBindingSet row(Line line, int number, Terms terms) {
        Fact fact = line.step.fact;
        List<@Nullable Value> values = Arrays.asList(
                integer(number),
                line.depth == 0 ? null : integer(line.parent),
                integer(line.depth),
                Values.literal(line.step.rule),
                fact == null ? null : terms.value(fact.subject()),
                fact == null ? null : terms.value(fact.predicate()),
                fact == null ? null : terms.value(fact.object()),
                terms.valueOrNull(line.step.context));
        MapBindingSet row = new MapBindingSet();
        for (int i = 0; i < values.size(); i++) {
            Value value = values.get(i);
            if (value != null) {
                row.addBinding(COLUMNS.get(i), value);
            }
        }
        return row;
    }

    static Value integer(int number) {
        return Values.literal(BigInteger.valueOf(number));
    }
}

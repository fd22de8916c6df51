package io.github.rdf4jepp.internal.web.plan;

import io.github.rdf4jepp.internal.graph.Guard;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.jspecify.annotations.Nullable;

/**
 * A pattern that the host evaluates once, on its own, because values from outside would change its solutions: a
 * sub-select, say. The rows are kept and found by the variables that the join knows.
 */
record LocalTable(TupleExpr pattern, Set<String> certain, Set<String> keys) implements Plan {
    private static final int BYTES_PER_VALUE = 96;

    @Override
    public List<Var> firstLookUps() {
        return List.of();
    }

    @Override
    public Solutions compile(Evaluator evaluator) {
        QueryEvaluationStep step = evaluator.strategy().precompile(pattern, evaluator.context());
        Guard memory = evaluator.guard().child();
        return new Solutions() {
            private Map<List<Value>, List<BindingSet>> table = Map.of();
            private @Nullable BindingSet builtFor;

            @Override
            public CloseableIteration<BindingSet> compatibleWith(BindingSet wanted, BindingSet substituted) {
                if (!substituted.equals(builtFor)) {
                    memory.releaseAll();
                    table = index(step.evaluate(substituted), memory);
                    builtFor = substituted;
                }
                return Rows.compatible(Rows.of(table.getOrDefault(keyOf(wanted), List.of())), wanted, substituted);
            }
        };
    }

    @Override
    public PlanLine describe() {
        return new PlanLine("Table" + Wording.given(keys), List.of(pattern));
    }

    private Map<List<Value>, List<BindingSet>> index(CloseableIteration<BindingSet> rows, Guard memory) {
        Map<List<Value>, List<BindingSet>> table = new HashMap<>();
        try (rows) {
            while (rows.hasNext()) {
                BindingSet row = rows.next();
                memory.tick();
                memory.charge((1L + row.size()) * BYTES_PER_VALUE);
                table.computeIfAbsent(keyOf(row), key -> new ArrayList<>()).add(row);
            }
        }
        return table;
    }

    private List<Value> keyOf(BindingSet row) {
        return keys.stream().map(row::getValue).toList();
    }
}

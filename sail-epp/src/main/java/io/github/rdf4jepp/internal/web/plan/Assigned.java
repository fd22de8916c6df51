package io.github.rdf4jepp.internal.web.plan;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.jspecify.annotations.Nullable;

/** {@code BIND}. */
record Assigned(Plan input, String name, ValueExpr expression) implements Plan {
    @Override
    public Set<String> certain() {
        return input.certain();
    }

    @Override
    public List<Var> firstLookUps() {
        return input.firstLookUps();
    }

    @Override
    public Plan filtered(Condition condition) {
        return input.supplies(condition)
                ? new Assigned(input.filtered(condition), name, expression)
                : new Filtered(this, condition);
    }

    @Override
    public Solutions compile(Evaluator evaluator) {
        Solutions rows = input.compile(evaluator);
        Function<BindingSet, @Nullable Value> values = Condition.valueOf(expression, evaluator);
        return (wanted, substituted) -> Rows.map(rows.compatibleWith(wanted, substituted), row -> {
            Value value = values.apply(row);
            if (value == null) {
                return row;
            }
            QueryBindingSet extended = new QueryBindingSet(row);
            extended.setBinding(name, value);
            return Rows.areCompatible(extended, wanted) ? extended : null;
        });
    }

    @Override
    public PlanLine describe() {
        return new PlanLine("Bind (?" + name + ")", List.of(input.describe(), expression));
    }
}

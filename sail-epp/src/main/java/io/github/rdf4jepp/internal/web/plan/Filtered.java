package io.github.rdf4jepp.internal.web.plan;

import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.Var;

/** {@code FILTER}. */
record Filtered(Plan input, Condition condition) implements Plan {
    @Override
    public Set<String> certain() {
        return input.certain();
    }

    @Override
    public List<Var> firstLookUps() {
        return input.firstLookUps();
    }

    @Override
    public Plan filtered(Condition further) {
        // A filter that looks things up stays behind those that were written before it.
        return input.supplies(further) && further.firstLookUps().isEmpty()
                ? new Filtered(input.filtered(further), condition)
                : new Filtered(this, further);
    }

    @Override
    public Solutions compile(Evaluator evaluator) {
        Solutions rows = input.compile(evaluator);
        var test = condition.compile(evaluator);
        List<Var> lookUps = condition.firstLookUps();
        return (wanted, substituted) -> Rows.map(
                ReadAhead.of(rows.compatibleWith(wanted, substituted), lookUps, evaluator),
                row -> test.test(row, substituted) ? row : null);
    }

    @Override
    public PlanLine describe() {
        return new PlanLine("Filter", List.of(condition.expression(), input.describe()));
    }
}

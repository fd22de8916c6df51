package io.github.rdf4jepp.internal.web.plan;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.algebra.Var;

/** {@code UNION}. */
record Alternatives(Plan left, Plan right) implements Plan {
    @Override
    public Set<String> certain() {
        return Variables.both(left.certain(), right.certain());
    }

    @Override
    public List<Var> firstLookUps() {
        return Stream.concat(left.firstLookUps().stream(), right.firstLookUps().stream())
                .distinct()
                .toList();
    }

    @Override
    public Plan filtered(Condition condition) {
        return supplies(condition)
                ? new Alternatives(left.filtered(condition), right.filtered(condition))
                : new Filtered(this, condition);
    }

    @Override
    public Solutions compile(Evaluator evaluator) {
        List<Solutions> branches = List.of(left.compile(evaluator), right.compile(evaluator));
        List<Var> lookUps = firstLookUps();
        return (wanted, substituted) -> {
            ReadAhead.prefetch(lookUps, wanted, evaluator.contexts());
            return Rows.chain(branches, branch -> branch.compatibleWith(wanted, substituted));
        };
    }

    @Override
    public PlanLine describe() {
        return new PlanLine("Union", List.of(left.describe(), right.describe()));
    }
}

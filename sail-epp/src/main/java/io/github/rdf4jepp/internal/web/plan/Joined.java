package io.github.rdf4jepp.internal.web.plan;

import io.github.rdf4jepp.internal.evaluation.NestedLoop;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.Var;

/**
 * A join that evaluates the right side for each row of the left.
 *
 * @param testInputs the left side's variables that tests in the right side's paths read
 */
record Joined(Plan left, Plan right, Set<String> testInputs) implements Plan {
    @Override
    public Set<String> certain() {
        return Variables.either(left.certain(), right.certain());
    }

    @Override
    public List<Var> firstLookUps() {
        return left.firstLookUps();
    }

    @Override
    public Plan filtered(Condition condition) {
        if (left.supplies(condition)) {
            return new Joined(left.filtered(condition), right, testInputs);
        }
        return right.supplies(condition)
                ? new Joined(left, right.filtered(condition), testInputs)
                : new Filtered(this, condition);
    }

    @Override
    public Solutions compile(Evaluator evaluator) {
        Solutions first = left.compile(evaluator);
        Solutions second = right.compile(evaluator);
        List<Var> lookUps = right.firstLookUps();
        return (wanted, substituted) ->
                new NestedLoop(ReadAhead.of(first.compatibleWith(wanted, substituted), lookUps, evaluator), row -> {
                    evaluator.guard().check();
                    return Rows.map(
                            second.compatibleWith(Rows.merge(wanted, row), Rows.extend(substituted, row, testInputs)),
                            match -> Rows.merge(row, match));
                });
    }

    @Override
    public PlanLine describe() {
        Deque<QueryModelNode> parts = new ArrayDeque<>();
        Plan rest = this;
        for (; rest instanceof Joined joined; rest = joined.left) {
            parts.push(joined.right.describe());
        }
        parts.push(rest.describe());
        return new PlanLine("Join (in this order)", List.copyOf(parts));
    }
}

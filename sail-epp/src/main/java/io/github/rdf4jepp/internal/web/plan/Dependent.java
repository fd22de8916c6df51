package io.github.rdf4jepp.internal.web.plan;

import io.github.rdf4jepp.internal.evaluation.NestedLoop;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.Var;

/**
 * {@code OPTIONAL} or {@code MINUS}. Whether a row of the left has a match must not depend on what the caller wants, so
 * the right side learns nothing but that row.
 *
 * @param conditions those of the optional's filter that need both sides
 * @param testInputs the left side's variables that tests in the right side's paths read
 */
record Dependent(Kind kind, Plan left, Plan right, List<Condition> conditions, Set<String> testInputs) implements Plan {
    /** What a match does to a row. */
    enum Kind {
        OPTIONAL,
        MINUS
    }

    @Override
    public Set<String> certain() {
        return left.certain();
    }

    @Override
    public List<Var> firstLookUps() {
        return left.firstLookUps();
    }

    @Override
    public Plan filtered(Condition condition) {
        return left.supplies(condition)
                ? new Dependent(kind, left.filtered(condition), right, conditions, testInputs)
                : new Filtered(this, condition);
    }

    @Override
    public Solutions compile(Evaluator evaluator) {
        Solutions first = left.compile(evaluator);
        Solutions second = right.compile(evaluator);
        var tests = conditions.stream()
                .map(condition -> condition.compile(evaluator))
                .toList();
        List<Var> lookUps = right.firstLookUps();
        return (wanted, substituted) ->
                new NestedLoop(ReadAhead.of(first.compatibleWith(wanted, substituted), lookUps, evaluator), row -> {
                    evaluator.guard().check();
                    CloseableIteration<BindingSet> matches =
                            Rows.map(second.compatibleWith(row, Rows.extend(substituted, row, testInputs)), match -> {
                                BindingSet merged = Rows.merge(row, match);
                                boolean counts = kind == Kind.MINUS
                                        ? shareAVariable(row, match, substituted)
                                        : tests.stream().allMatch(test -> test.test(merged, substituted));
                                return counts ? merged : null;
                            });
                    return outcome(row, matches, wanted);
                });
    }

    @Override
    public PlanLine describe() {
        List<QueryModelNode> parts = new ArrayList<>(List.of(left.describe(), right.describe()));
        conditions.forEach(condition -> parts.add(condition.expression()));
        return new PlanLine(kind == Kind.MINUS ? "Difference" : "LeftJoin", parts);
    }

    private CloseableIteration<BindingSet> outcome(
            BindingSet row, CloseableIteration<BindingSet> matches, BindingSet wanted) {
        boolean handedOn = false;
        try {
            if (!matches.hasNext()) {
                return Rows.of(List.of(row));
            }
            handedOn = kind == Kind.OPTIONAL;
            return handedOn
                    ? Rows.map(matches, match -> Rows.areCompatible(match, wanted) ? match : null)
                    : Rows.of(List.of());
        } finally {
            if (!handedOn) {
                matches.close();
            }
        }
    }

    private static boolean shareAVariable(BindingSet row, BindingSet match, BindingSet substituted) {
        return match.getBindingNames().stream().anyMatch(name -> row.hasBinding(name) && !substituted.hasBinding(name));
    }
}

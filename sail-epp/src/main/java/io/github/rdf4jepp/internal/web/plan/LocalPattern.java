package io.github.rdf4jepp.internal.web.plan;

import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;

/**
 * A pattern that the host evaluates, once for each row before it, with that row's values.
 *
 * @param passed the variables whose values it is given
 */
record LocalPattern(TupleExpr pattern, Set<String> certain, Set<String> passed) implements Plan {
    @Override
    public List<Var> firstLookUps() {
        return List.of();
    }

    @Override
    public Solutions compile(Evaluator evaluator) {
        return Solutions.of(evaluator.strategy().precompile(pattern, evaluator.context()), passed);
    }

    @Override
    public PlanLine describe() {
        return new PlanLine("Local" + Wording.given(passed), List.of(pattern));
    }
}

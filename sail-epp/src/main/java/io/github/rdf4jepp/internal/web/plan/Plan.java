package io.github.rdf4jepp.internal.web.plan;

import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.Var;

/** A pattern whose parts are in an order that is safe, given the variables that were known when it was planned. */
interface Plan {
    /** The variables that every solution binds. */
    Set<String> certain();

    /** The terms and variables whose documents an evaluation looks up first. */
    List<Var> firstLookUps();

    Solutions compile(Evaluator evaluator);

    PlanLine describe();

    /**
     * This plan with a filter on variables that it certainly binds. The filter goes as early as it can, so that what it
     * rejects is not looked up.
     */
    default Plan filtered(Condition condition) {
        return new Filtered(this, condition);
    }

    /** Whether the filter could be applied to this plan alone. */
    default boolean supplies(Condition condition) {
        return certain().containsAll(condition.reads());
    }
}

package io.github.rdf4jepp.internal.web.plan;

import java.util.Set;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;

/** A compiled {@link Plan}. */
interface Solutions {
    /**
     * The pattern's own solutions that are compatible with a row. They do not take on that row's other variables, so
     * each filter and optional sees the scope that SPARQL gives it, whatever the order of evaluation.
     *
     * @param wanted includes the substituted values
     * @param substituted values from {@code setBinding} or {@code EXISTS}, which hold everywhere, so each solution has them
     */
    CloseableIteration<BindingSet> compatibleWith(BindingSet wanted, BindingSet substituted);

    /** Those of a host's step, which gets the wanted values of some variables that it certainly binds. */
    static Solutions of(QueryEvaluationStep step, Set<String> passed) {
        return (wanted, substituted) ->
                Rows.compatible(step.evaluate(Rows.extend(substituted, wanted, passed)), wanted, substituted);
    }
}

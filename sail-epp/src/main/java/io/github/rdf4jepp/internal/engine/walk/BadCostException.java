package io.github.rdf4jepp.internal.engine.walk;

import org.eclipse.rdf4j.query.QueryEvaluationException;

/** A triple's cost is negative or no number. */
public final class BadCostException extends QueryEvaluationException {
    private static final long serialVersionUID = 1L;

    BadCostException(String triple, String value) {
        super("the COST of the triple " + triple + " is " + value
                + ", but a cost must be a number that is not negative; mend the value, or leave it out with a FILTER");
    }
}

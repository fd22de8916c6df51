package io.github.rdf4jepp.internal.value;

import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.function.Function;

/** {@code ADJUST} in RDF4J's registry of functions, for a SAIL below this one that evaluates a query itself. */
public final class AdjustFunction implements Function {
    @Override
    public String getURI() {
        return Temporal.ADJUST;
    }

    @Override
    @SuppressWarnings("deprecation")
    public Value evaluate(ValueFactory values, Value... arguments) {
        Value adjusted = arguments.length == 2 ? Temporal.adjust(arguments[0], arguments[1]) : null;
        if (adjusted == null) {
            throw new ValueExprEvaluationException("ADJUST takes a date or time, and a time zone");
        }
        return adjusted;
    }
}

package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** A function that is called with terms, row by row. It is an error wherever one of its operands is. */
final class TermCall extends Evaluator {
    private final Body body;
    private final Evaluator[] operands;
    private final ValueVector[] vectors;

    /** What the function does. */
    @FunctionalInterface
    interface Body {
        /** The value for these arguments, or null for an error. */
        @Nullable
        Value apply(Value[] arguments, int row);
    }

    TermCall(Workspace space, Evaluator[] operands, Body body) {
        super(space);
        this.body = body;
        this.operands = operands;
        this.vectors = new ValueVector[operands.length];
    }

    @Override
    ValueVector values(int[] selected, int count) {
        for (int i = 0; i < operands.length; i++) {
            vectors[i] = operands[i].values(selected, count);
        }
        ValueVector result = ownValues();
        for (int k = 0; k < count; k++) {
            result.setTerm(selected[k], call(selected[k]));
            // A function may take long, so the ticks of its row are no measure.
            space.guard.check();
        }
        return result;
    }

    private @Nullable Value call(int row) {
        Value[] arguments = new Value[vectors.length];
        for (int i = 0; i < vectors.length; i++) {
            if (vectors[i].tags[row] == Tags.NONE) {
                return null;
            }
            arguments[i] = vectors[i].term(row);
        }
        return body.apply(arguments, row);
    }
}

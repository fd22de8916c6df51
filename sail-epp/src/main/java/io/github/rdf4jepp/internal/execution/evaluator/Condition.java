package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Tags;
import org.eclipse.rdf4j.model.impl.BooleanLiteral;
import org.jspecify.annotations.Nullable;

/** A part of an expression whose value is true, false or an error. */
abstract class Condition extends Evaluator {
    /** The id for each truth value, once it has been needed. */
    private int @Nullable [] idsOfTruths;

    Condition(Workspace space) {
        super(space);
    }

    @Override
    abstract byte[] truths(int[] selected, int count);

    @Override
    final ValueVector values(int[] selected, int count) {
        byte[] truths = truths(selected, count);
        ValueVector result = ownValues();
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            result.set(row, truths[row] == ERROR ? Tags.NONE : ValueVector.BOOLEAN, truths[row]);
        }
        return result;
    }

    @Override
    final void ids(int[] selected, int count, int[] into) {
        byte[] truths = truths(selected, count);
        if (idsOfTruths == null) {
            idsOfTruths = new int[] {Graph.ANY, Graph.ANY, Graph.ANY};
        }
        int[] known = idsOfTruths;
        for (int k = 0; k < count; k++) {
            byte truth = truths[selected[k]];
            if (known[truth] == Graph.ANY && truth != ERROR) {
                known[truth] = space.execution.terms.computed(BooleanLiteral.valueOf(truth == TRUE));
            }
            into[selected[k]] = known[truth];
        }
    }
}

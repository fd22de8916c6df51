package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Tags;

/** {@code COALESCE}, with at least one operand. Each is evaluated only for the rows that have no value yet. */
final class FirstValue extends Evaluator {
    private final Evaluator[] operands;
    private int[] open = NO_INTS;

    FirstValue(Workspace space, Evaluator[] operands) {
        super(space);
        this.operands = operands;
    }

    @Override
    ValueVector values(int[] selected, int count) {
        ValueVector result = ownValues();
        open = space.room(open);
        int[] rows = selected;
        int left = count;
        for (int operand = 0; operand < operands.length && left > 0; operand++) {
            ValueVector values = operands[operand].values(rows, left);
            int failed = 0;
            for (int k = 0; k < left; k++) {
                int row = rows[k];
                result.copy(row, values, row);
                open[failed] = row;
                failed += values.tags[row] == Tags.NONE ? 1 : 0;
            }
            rows = open;
            left = failed;
        }
        return result;
    }

    @Override
    void ids(int[] selected, int count, int[] into) {
        open = space.room(open);
        int[] rows = selected;
        int left = count;
        for (int operand = 0; operand < operands.length && left > 0; operand++) {
            operands[operand].ids(rows, left, into);
            int failed = 0;
            for (int k = 0; k < left; k++) {
                int row = rows[k];
                open[failed] = row;
                failed += into[row] == Graph.ANY ? 1 : 0;
            }
            rows = open;
            left = failed;
        }
    }
}

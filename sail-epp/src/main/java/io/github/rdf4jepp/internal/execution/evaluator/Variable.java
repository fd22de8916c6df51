package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.execution.batch.Batch;

/** A variable. All its occurrences in an expression are one object, which reads a whole batch only once. */
final class Variable extends Evaluator {
    final int slot;

    private int[] repeated = NO_INTS;
    private byte[] nodeKinds = NO_BYTES;

    /** The round in which the values of all rows were last read. */
    private long wholeIn = -1;

    Variable(Workspace space, int slot) {
        super(space);
        this.slot = slot;
    }

    /** The id in each row. */
    int[] column() {
        Batch rows = space.rows;
        int index = rows.indexOf(slot);
        if (index >= 0) {
            return rows.columns[index];
        } else if (repeated.length < rows.size) {
            repeated = space.room(repeated);
        }
        int id = space.frame.row[slot];
        for (int row = 0; row < rows.size; row++) {
            repeated[row] = id;
        }
        return repeated;
    }

    /** See {@link Tags#nodeKindOf}. */
    byte[] nodeKinds(int[] selected, int count) {
        nodeKinds = space.room(nodeKinds);
        space.reader.readNodeKinds(column(), selected, count, nodeKinds);
        return nodeKinds;
    }

    @Override
    ValueVector values(int[] selected, int count) {
        ValueVector result = ownValues();
        if (wholeIn != space.round) {
            result.read(column(), selected, count);
            wholeIn = count == space.rows.size ? space.round : -1;
        }
        return result;
    }

    @Override
    void ids(int[] selected, int count, int[] into) {
        int[] column = column();
        for (int k = 0; k < count; k++) {
            into[selected[k]] = column[selected[k]];
        }
    }
}

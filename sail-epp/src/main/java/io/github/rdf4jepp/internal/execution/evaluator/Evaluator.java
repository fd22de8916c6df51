package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.value.Comparisons;
import org.jspecify.annotations.Nullable;

/**
 * A part of an expression. Each method takes the first so many indexes of a selection, which ascend, and works only on those
 * of the workspace's rows. Results stand at the rows' own indexes, and hold until the next call.
 */
abstract class Evaluator {
    static final byte FALSE = 0;
    static final byte TRUE = 1;
    static final byte ERROR = 2;

    static final int[] NO_INTS = {};
    static final byte[] NO_BYTES = {};

    final Workspace space;

    private byte[] truths = NO_BYTES;
    private @Nullable ValueVector result;

    Evaluator(Workspace space) {
        this.space = space;
    }

    static byte truthOf(boolean holds) {
        return holds ? TRUE : FALSE;
    }

    static byte truthOf(@Nullable Boolean holds) {
        return holds == null ? ERROR : truthOf(holds.booleanValue());
    }

    /** The values. */
    abstract ValueVector values(int[] selected, int count);

    /** The effective boolean values. */
    byte[] truths(int[] selected, int count) {
        ValueVector values = values(selected, count);
        byte[] into = ownTruths();
        for (int k = 0; k < count; k++) {
            into[selected[k]] = effectiveTruth(values, selected[k]);
        }
        return into;
    }

    /** Writes down the rows for which it is true, and tells how many those are. It may write over the selection. */
    int select(int[] selected, int count, int[] into) {
        byte[] found = truths(selected, count);
        int passed = 0;
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            into[passed] = row;
            passed += found[row] & TRUE;
        }
        return passed;
    }

    /** Writes the ids of the values, with {@link Graph#ANY} for an error. */
    void ids(int[] selected, int count, int[] into) {
        ValueVector values = values(selected, count);
        for (int k = 0; k < count; k++) {
            into[selected[k]] = values.id(selected[k]);
        }
    }

    /** An array of its own with a place for each row. */
    final byte[] ownTruths() {
        if (truths.length < space.rows.size) {
            truths = space.room(truths);
        }
        return truths;
    }

    /** A vector of its own with a place for each row. */
    final ValueVector ownValues() {
        if (result == null) {
            result = new ValueVector(space, false);
        }
        return result.prepared();
    }

    private static byte effectiveTruth(ValueVector values, int row) {
        int tag = values.tags[row];
        return switch (Tags.kind(tag)) {
            case Tags.BOOLEAN, Tags.INTEGER, Tags.DECIMAL -> truthOf(values.numbers[row] != 0);
            case Tags.FLOAT, Tags.DOUBLE -> truthOf(Math.abs(Double.longBitsToDouble(values.numbers[row])) > 0);
            case Tags.STRING, Tags.LANGUAGE_STRING ->
                truthOf(
                        Tags.hasLength(tag)
                                ? Tags.detail(tag) > 0
                                : !values.text(row).isEmpty());
            case Tags.OTHER -> truthOf(Comparisons.effectiveBooleanValue(values.term(row)));
            default -> ERROR;
        };
    }
}

package io.github.rdf4jepp.internal.benchmarks.engine;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a query gave, small enough to compare between JVMs.
 *
 * @param digest a hash of the values that ignores the order of rows, or none if the engine only counts
 * @param soleValue the value, if there is only one, as of {@code ASK} or {@code COUNT}
 */
public record Answer(
        long rows, @Nullable Long digest, @Nullable String soleValue) implements Serializable {
    /** The answer of an engine that builds no rows. */
    public static Answer counted(long rows) {
        return new Answer(rows, null, null);
    }

    /** An answer of one row with one value, as of {@code ASK} or {@code COUNT}. */
    public static Answer single(Object value) {
        RowReader reader = new RowReader();
        reader.value(value.toString());
        reader.endRow();
        return reader.answer();
    }

    /** Whether nothing tells the two apart. */
    public boolean agreesWith(Answer other) {
        return rows == other.rows && (digest == null || other.digest == null || digest.equals(other.digest));
    }
}

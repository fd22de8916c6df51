package io.github.rdf4jepp.internal.store;

import java.util.function.Supplier;

/**
 * What one read sees.
 *
 * @param moment asked after each read, because at the lower isolation levels a snapshot moves on with each commit
 * @param own the uncommitted writes of the reader's transaction
 * @param includeInferred whether it has the store's own inferred statements
 */
public record Snapshot(Supplier<Moment> moment, Changes own, boolean includeInferred) {
    private static final Supplier<Moment> NO_MOMENT = () -> new Moment(0, 0);

    @SuppressWarnings("ReferenceEquality")
    boolean isUnshared() {
        return moment == NO_MOMENT;
    }

    /** The snapshot of a reader that shares nothing. */
    public static Snapshot unshared() {
        return new Snapshot(NO_MOMENT, new Changes(), true);
    }
}

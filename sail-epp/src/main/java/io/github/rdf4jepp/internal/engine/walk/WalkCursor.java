package io.github.rdf4jepp.internal.engine.walk;

import org.eclipse.rdf4j.model.Literal;

/** A cursor over selected walks. Those that its caller does not tell apart may come as one, with a count. */
public abstract class WalkCursor implements AutoCloseable {
    /** The count that stands for itself and for all larger ones. */
    public static final long COUNTLESS = Long.MAX_VALUE;

    /** The end that the search did not start from. */
    public int end;

    public long length;
    public long count = 1;

    /** The cost, in a form that only {@link #costTerm} reads. Equal forms are equal terms. */
    public long cost;

    boolean isBackward;

    private final Amounts amounts;

    WalkCursor(Amounts amounts) {
        this.amounts = amounts;
    }

    /** Moves to the next walk, if there is one. */
    public abstract boolean next();

    /** How many walks between the same ends came before. Ask it once for every walk, or for none. */
    public long before() {
        return 0;
    }

    /** The current walk, from the path's start. It needs {@link Detail#CROSSINGS}. */
    public final IdWalk walk() {
        return isBackward ? found().reverse() : found();
    }

    /** The sum of the costs of the walk's triples. */
    public final Literal costTerm() {
        return amounts.literal(cost);
    }

    @Override
    public void close() {}

    /** A new copy of the current walk, from where the search started. */
    abstract IdWalk found();
}

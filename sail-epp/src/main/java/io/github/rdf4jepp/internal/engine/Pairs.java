package io.github.rdf4jepp.internal.engine;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A cursor over a path's (start, end) pairs. A pair may come again, and then its counts add up. */
public final class Pairs implements AutoCloseable {
    /** More rows than this for one pair are refused, since nobody could read them. */
    private static final long MOST_ROWS_FOR_A_PAIR = Integer.MAX_VALUE;

    private final Ends origins;
    private final IntFunction<Ends> search;
    private final boolean backward;
    private final @Nullable IntPredicate allowsLoop;
    private @Nullable Ends ends;
    private int originsPeeked;

    /**
     * The ends that a search finds from each origin.
     *
     * @param backward whether the origins are the pairs' ends
     * @param allowsLoop asked before a term is paired with itself, unless it is null
     */
    Pairs(Ends origins, IntFunction<Ends> search, boolean backward, @Nullable IntPredicate allowsLoop) {
        this.origins = origins;
        this.search = search;
        this.backward = backward;
        this.allowsLoop = allowsLoop;
    }

    /** Moves to the next pair, if there is one. */
    public boolean next() {
        while (ends != null || nextOrigin()) {
            Ends current = Objects.requireNonNull(ends);
            if (!current.next()) {
                closeEnds();
            } else if (allowsLoop == null || current.end != origins.end || allowsLoop.test(current.end)) {
                return true;
            }
        }
        return false;
    }

    /** The id of the pair's start. */
    public int start() {
        return backward ? current().end : origins.end;
    }

    /** The id of the pair's end. */
    public int end() {
        return backward ? origins.end : current().end;
    }

    /** How many rows the pair gives this time. */
    public long rows() {
        long count = current().count;
        if (count > MOST_ROWS_FOR_A_PAIR) {
            throw Counts.tooManyWalks(MOST_ROWS_FOR_A_PAIR);
        }
        return count;
    }

    /** The number of triples on the pair's shortest walk. */
    public long length() {
        return current().length();
    }

    /** Subject, predicate and object of each triple on that walk. */
    public int[] walk() {
        int[] walk = current().walk();
        return backward ? ShortestRelation.reversed(walk) : walk;
    }

    /** Copies some coming origins, if any are already known and those of the last call are past, and tells how many. */
    public int peekOrigins(int[] into) {
        if (originsPeeked > 0) {
            return 0;
        }
        int known = origins.peek(into);
        originsPeeked = known + 1;
        return known;
    }

    /** Whether the pairs that {@link #drain} takes differ in their starts, and not in their ends. */
    public boolean isBackward() {
        return backward;
    }

    /** Takes coming pairs of the current origin that are already known, as their other terms, and tells how many. */
    public int drain(int[] into) {
        return allowsLoop == null ? current().drain(into) : 0;
    }

    /** Adds the counts of all the pairs to a sum, in place of reading them. */
    public long addCountsTo(long sum) {
        long total = sum;
        while (allowsLoop != null ? next() : nextOrigin()) {
            total = Counts.add(
                    total, allowsLoop != null ? current().count : current().total());
        }
        return total;
    }

    @Override
    public void close() {
        closeEnds();
        origins.close();
    }

    private Ends current() {
        return Objects.requireNonNull(ends);
    }

    private boolean nextOrigin() {
        closeEnds();
        if (!origins.next()) {
            return false;
        }
        originsPeeked--;
        ends = search.apply(origins.end);
        return true;
    }

    private void closeEnds() {
        Ends open = ends;
        ends = null;
        if (open != null) {
            open.close();
        }
    }
}

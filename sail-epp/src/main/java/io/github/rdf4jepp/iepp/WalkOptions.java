package io.github.rdf4jepp.iepp;

import io.github.rdf4jepp.internal.path.Selection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which of the walks between two nodes are wanted, as the keywords of {@code SHORTEST} and {@code ALL} say it in a query.
 * It is immutable.
 *
 * <pre>{@code
 * WalkOptions.shortest(3).acyclic().costBy("?m { << _s _p _o >> :minutes ?m }")
 * }</pre>
 */
public final class WalkOptions {
    final Selection selection;
    final @Nullable String cost;

    private WalkOptions(Selection selection, @Nullable String cost) {
        this.selection = selection;
        this.cost = cost;
    }

    /**
     * The first so many, by cost and then by length.
     *
     * @throws IllegalArgumentException for a count below 1
     */
    public static WalkOptions shortest(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("the number of walks must be 1 or more, not " + count);
        }
        return of(Selection.Selector.SHORTEST, count);
    }

    /** All that tie for first. */
    public static WalkOptions allShortest() {
        return of(Selection.Selector.ALL_SHORTEST, 1);
    }

    /** Every one. A path with no bound on its length then needs a mode or {@link #max}. */
    public static WalkOptions all() {
        return of(Selection.Selector.ALL, 1);
    }

    /** Only the walks that repeat no statement. This replaces an earlier mode. */
    public WalkOptions trail() {
        return with(Selection.Mode.TRAIL, selection.max());
    }

    /** Only those that repeat no node. This replaces an earlier mode. */
    public WalkOptions acyclic() {
        return with(Selection.Mode.ACYCLIC, selection.max());
    }

    /** Only those that repeat no node, except that the last may be the first. This replaces an earlier mode. */
    public WalkOptions simple() {
        return with(Selection.Mode.SIMPLE, selection.max());
    }

    /**
     * Only those that cross at most so many statements.
     *
     * @throws IllegalArgumentException for a negative length
     */
    public WalkOptions max(int length) {
        if (length < 0) {
            throw new IllegalArgumentException("the greatest length must be 0 or more, not " + length);
        }
        return with(selection.mode(), length);
    }

    /**
     * Gives each statement a cost. The text is what follows {@code BY} in a query: a variable and a group that binds it.
     * It is parsed with the path's prefixes, when the walks are asked for.
     */
    public WalkOptions costBy(String variableAndGroup) {
        return new WalkOptions(selection, Objects.requireNonNull(variableAndGroup));
    }

    /** The options in the words of a query. */
    @Override
    public String toString() {
        return selection.keywords()
                + (selection.max() == null ? "" : " MAX " + selection.max())
                + (cost == null ? "" : " COST BY " + cost);
    }

    private static WalkOptions of(Selection.Selector selector, int count) {
        return new WalkOptions(new Selection(selector, count, Selection.Mode.ANY, null), null);
    }

    private WalkOptions with(Selection.Mode mode, @Nullable Integer max) {
        return new WalkOptions(new Selection(selection.selector(), selection.count(), mode, max), cost);
    }
}

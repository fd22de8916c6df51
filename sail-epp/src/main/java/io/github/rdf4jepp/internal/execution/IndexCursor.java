package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.RankRanges;
import io.github.rdf4jepp.internal.graph.ValueIndex;
import io.github.rdf4jepp.internal.plan.Location;
import io.github.rdf4jepp.internal.plan.Node;

/** The objects of a triple pattern that may meet a condition, in value order from either end. */
public final class IndexCursor {
    private final ValueIndex index;
    private final RankRanges ranks;
    private final boolean isAscending;
    private int rangesBegun;
    private int leftInRange;
    private int rank;

    /** A cursor before the first of these ranks. */
    public IndexCursor(ValueIndex index, RankRanges ranks, boolean isAscending) {
        this.index = index;
        this.ranks = ranks;
        this.isAscending = isAscending;
    }

    /** The triples of a local pattern's constant predicate, in all graphs that the pattern may be matched in. */
    public static Links linksOf(Node.Triple pattern, Frame frame) {
        Location place = pattern.place();
        ActiveGraphs graphs = frame.execution.graphs(place);
        Graph graph =
                frame.slots.constantAt(place.graph()) == null ? graphs.union() : graphs.graph(frame.row[place.graph()]);
        return graph.links(frame.row[pattern.predicate()]);
    }

    /** Whether an object is left. */
    public boolean hasNext() {
        if (leftInRange == 0 && rangesBegun < ranks.count()) {
            int range = isAscending ? rangesBegun : ranks.count() - 1 - rangesBegun;
            rangesBegun++;
            leftInRange = ranks.to(range) - ranks.from(range);
            rank = isAscending ? ranks.from(range) : ranks.to(range) - 1;
        }
        return leftInRange > 0;
    }

    /** The next object, once {@link #hasNext} has said that there is one. */
    public int peek() {
        return index.object(rank);
    }

    /**
     * Writes the next objects to the start of an array, and tells how many.
     *
     * @param enoughTriples it stops once the objects have so many triples
     */
    public int read(int[] into, int mostObjects, long enoughTriples) {
        int size = 0;
        for (long triples = 0; size < mostObjects && triples < enoughTriples && hasNext(); leftInRange--) {
            into[size++] = index.object(rank);
            triples += index.triples(rank, rank + 1);
            rank += isAscending ? 1 : -1;
        }
        return size;
    }
}

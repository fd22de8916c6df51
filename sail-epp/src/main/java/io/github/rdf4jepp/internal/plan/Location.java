package io.github.rdf4jepp.internal.plan;

import org.eclipse.rdf4j.query.algebra.Service;
import org.jspecify.annotations.Nullable;

/**
 * Where a triple pattern or a path is matched.
 *
 * @param graph the slot of the graph's name, or {@link Slots#NONE}
 * @param isNamed whether it is among the dataset's named graphs, and not in its default graph
 * @param web the Web service that it stands in, if any
 */
public record Location(int graph, boolean isNamed, @Nullable Service web) {
    public static final Location DEFAULT = new Location(Slots.NONE, false, null);

    Location inGraph(int slot) {
        return new Location(slot, true, web);
    }
}

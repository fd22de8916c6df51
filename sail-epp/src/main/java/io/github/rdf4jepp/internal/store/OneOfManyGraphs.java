package io.github.rdf4jepp.internal.store;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.PredicateSet;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.tuning.Caching;
import org.jspecify.annotations.Nullable;

/** A named graph of a query that visits many. It searches the triples of all graphs, and so needs no arrays of its own. */
final class OneOfManyGraphs implements Graph {
    private final Graph all;
    private final int context;
    private final Graph alone;
    private final IntObjectHashMap<Links> links = new IntObjectHashMap<>();

    /** The graph of the context among all. {@code alone} has the same triples, and may build arrays of them. */
    OneOfManyGraphs(Graph all, int context, Graph alone) {
        this.all = all;
        this.context = context;
        this.alone = alone;
    }

    @Override
    public Links links(int predicate) {
        Links found = links.get(predicate);
        if (found == null) {
            Links view = viewOf(all.links(predicate));
            found = view == null ? alone.links(predicate) : view;
            links.put(predicate, found);
        }
        return found;
    }

    @Override
    public @Nullable Links linksOfAll(PredicateSet predicates) {
        Links view = viewOf(all.linksOfAll(predicates));
        return view == null ? alone.linksOfAll(predicates) : view;
    }

    @Override
    public Terms terms() {
        return all.terms();
    }

    @Override
    public boolean isLocal() {
        return true;
    }

    @Override
    public boolean findsByObject() {
        return all.findsByObject();
    }

    private @Nullable Links viewOf(@Nullable Links inAll) {
        Links view = inAll == null ? null : inAll.within(context);
        boolean isLarge = inAll != null
                && view != null
                && inAll.adjacency() != null
                && view.estimate(ANY, ANY) >= Caching.LEAST_TRIPLES_FOR_ARRAYS_OF_GRAPH;
        return isLarge ? null : view;
    }
}

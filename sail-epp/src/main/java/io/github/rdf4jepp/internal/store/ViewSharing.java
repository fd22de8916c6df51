package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.TermColumns;
import io.github.rdf4jepp.internal.graph.TermTable;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.Sharing;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import java.util.HashSet;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** Lets one query share the conclusions of some contexts, through the arrays of the cache. */
record ViewSharing(StoreView view, List<@Nullable Resource> contexts, List<@Nullable Resource> schemaGraphs)
        implements Sharing {
    /** The moment is null if the reader's transaction has written anything. */
    private record Stamp(Object reader, @Nullable Moment moment) {}

    @Override
    public Object key() {
        return new HashSet<>(contexts);
    }

    @Override
    public AdjacencyPolicy policy() {
        return view.policy;
    }

    @Override
    public long room() {
        return view.cache.room() - view.generation.terms.bytes();
    }

    @Override
    public Terms terms() {
        if (view.shared.hasStoreIds()) {
            return view.terms;
        }
        TermTable table = view.generation.terms;
        return new Terms() {
            @Override
            public int id(Value term) {
                return table.reserve(term);
            }

            @Override
            public Value value(int id) {
                return id < FIRST_LOCAL ? table.value(id) : view.terms.value(id);
            }

            @Override
            public TermColumns columns() {
                return table.columns();
            }
        };
    }

    @Override
    public boolean agreesOnIds() {
        return view.terms.agreesWithShared();
    }

    @Override
    public @Nullable Adjacency arrays(boolean ofSchema, int predicate, boolean isNeeded) {
        Value term = view.terms.valueOrNull(predicate);
        if (term != null && !term.isIRI()) {
            return new Adjacency(new EdgeBuffer(), view.guard);
        }
        Scan scan = new Scan((IRI) term, ofSchema ? schemaGraphs : contexts, view.snapshot.includeInferred());
        StoreLinks links = new StoreLinks(view, scan, predicate);
        if (predicate >= Terms.FIRST_LOCAL) {
            return links.readForArrays(null, null).exists() ? null : new Adjacency(new EdgeBuffer(), view.guard);
        }
        return new AdjacencySource(view, scan, links).inSharedIds(isNeeded);
    }

    @Override
    public Object stamp() {
        return new Stamp(
                view.identity,
                view.snapshot.own().isEmpty() ? view.snapshot.moment().get() : null);
    }

    @Override
    public boolean matches(Object stamp) {
        Moment moment = ((Stamp) stamp).moment;
        return ((Stamp) stamp).reader.equals(view.identity)
                || (moment != null
                        && view.snapshot.own().isEmpty()
                        && view.cache
                                .log()
                                .between(moment, view.snapshot.moment().get())
                                .isEmpty());
    }
}

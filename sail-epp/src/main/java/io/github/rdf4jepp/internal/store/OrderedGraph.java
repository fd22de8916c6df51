package io.github.rdf4jepp.internal.store;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.reasoning.ruleset.WholeSchema;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * A graph of a snapshot in which the order of each look-up's triples depends on the data alone, so that the pages of a
 * query fit together. See {@link OrderedLinks} for that order.
 */
public final class OrderedGraph implements Graph {
    private final StoreView view;
    private final List<@Nullable Resource> contexts;
    private final @Nullable ClosureSource closure;
    private final Graph unordered;
    private final boolean isApart;
    private final IntObjectHashMap<Links> links = new IntObjectHashMap<>();
    private final IntObjectHashMap<StandIn> standIns = new IntObjectHashMap<>();
    private @Nullable Graph stated;

    /** The predicate of the step at an index of the path that {@link #unfold} gives for another predicate. */
    private record StandIn(IRI unfolded, int index) {}

    /** The stored statements of some contexts, or their closure if one is given. */
    public OrderedGraph(
            StoreView view, List<@Nullable Resource> contexts, @Nullable ClosureSource closure, boolean isApart) {
        this.view = view;
        this.contexts = new ArrayList<>(contexts);
        this.closure = closure;
        this.unordered = closure == null ? view.stored(contexts) : view.closure(contexts, isApart);
        this.isApart = isApart;
    }

    @Override
    public Links links(int predicate) {
        Links found = links.get(predicate);
        if (found == null) {
            found = order(predicate);
            links.put(predicate, found);
        }
        return found;
    }

    @Override
    public @Nullable Path unfold(int predicate) {
        Path path = unordered.unfold(predicate);
        List<Value> steps = path == null ? List.of() : predicatesIn(path);
        for (int index = 0; index < steps.size(); index++) {
            standIns.put(terms().id(steps.get(index)), new StandIn((IRI) terms().value(predicate), index));
        }
        return path;
    }

    @Override
    public Graph stated() {
        if (stated == null) {
            stated = closure == null ? this : new OrderedGraph(view, contexts, null, false);
        }
        return stated;
    }

    @Override
    public Terms terms() {
        return view.terms;
    }

    @Override
    public boolean isOrdered() {
        return true;
    }

    @Override
    public Graph unordered() {
        return unordered;
    }

    @Override
    public boolean isLocal() {
        return true;
    }

    @Override
    public boolean findsByObject() {
        return unordered.findsByObject();
    }

    private Links order(int predicate) {
        StandIn standIn = standIns.get(predicate);
        Value term = standIn == null ? terms().valueOrNull(predicate) : standIn.unfolded;
        if (term != null && !term.isIRI()) {
            return Links.NONE;
        }
        Scan scan = new Scan((IRI) term, contexts, view.snapshot.includeInferred());
        OrderedSource source;
        if (closure != null && view.schema() instanceof WholeSchema) {
            source = new SortedOrder(view, scan, unordered.links(predicate), isApart);
        } else if (standIn != null) {
            source = new DerivedOrder(view, scan, predicate, standIn.index, graph -> linksOf(standIn, graph));
        } else if (closure != null && closure.derives((IRI) term)) {
            source = new DerivedOrder(
                    view,
                    scan,
                    predicate,
                    -1,
                    graph -> graph.links(graph.terms().idOrAny(term)));
        } else {
            source = new StoredOrder(view, scan, predicate);
        }
        return new OrderedLinks(view, scan, unordered.links(predicate), source);
    }

    /** Each closure has stand-ins of its own. */
    private static Links linksOf(StandIn standIn, Graph closure) {
        Path path = Objects.requireNonNull(closure.unfold(closure.terms().id(standIn.unfolded)));
        return closure.links(closure.terms().id(predicatesIn(path).get(standIn.index)));
    }

    private static List<Value> predicatesIn(Path path) {
        List<Value> predicates = new ArrayList<>();
        Paths.forEachOutsideTests(path, part -> {
            if (part instanceof Path.Step step && step.test() instanceof TripleTest.Is is) {
                predicates.add(is.term());
            }
        });
        return predicates;
    }
}

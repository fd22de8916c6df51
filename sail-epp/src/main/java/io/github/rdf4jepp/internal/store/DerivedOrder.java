package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * Triples of the closure, in the order in which reasoning finds them when it starts afresh. That order depends on ids and on
 * what was derived before, so each look-up gets a {@link StoreView#detached} view.
 */
final class DerivedOrder implements OrderedSource {
    private final StoreView view;
    private final Key key;
    private final int predicate;
    private final Function<Graph, Links> chooser;
    private @Nullable StoreView forEstimates;

    private record Key(Scan scan, int step, SharedCache.SchemaKey schema) {}

    /**
     * A source.
     *
     * @param step which step of the scan's predicate, once unfolded; -1 for that predicate itself
     * @param chooser finds the triples in a closure
     */
    DerivedOrder(StoreView view, Scan scan, int predicate, int step, Function<Graph, Links> chooser) {
        this.view = view;
        this.key = new Key(scan, step, view.schemaKey(true));
        this.predicate = predicate;
        this.chooser = chooser;
    }

    @Override
    public Triples read(int subject, int object, ToIntFunction<Value> ids) {
        StoreView own = view.detached();
        IntUnaryOperator outside = id -> id < 0 ? id : ids.applyAsInt(own.terms.value(id));
        return linksIn(own)
                .match(inside(subject, own), inside(object, own))
                .filter(
                        triple -> {
                            triple.subject = subject == Graph.ANY ? outside.applyAsInt(triple.subject) : subject;
                            triple.predicate =
                                    predicate == Graph.ANY ? outside.applyAsInt(triple.predicate) : predicate;
                            triple.object = object == Graph.ANY ? outside.applyAsInt(triple.object) : object;
                            triple.context = outside.applyAsInt(triple.context);
                            return true;
                        },
                        own.guard::releaseAll);
    }

    @Override
    public double estimate(int subject, int object) {
        if (forEstimates == null) {
            forEstimates = view.detached();
        }
        return linksIn(forEstimates).estimate(inside(subject, forEstimates), inside(object, forEstimates));
    }

    @Override
    public Object key() {
        return key;
    }

    private Links linksIn(StoreView own) {
        return chooser.apply(own.closure(key.scan.contexts(), false));
    }

    private int inside(int id, StoreView own) {
        return own.terms.idOrAny(view.terms.valueOrNull(id));
    }
}

package io.github.rdf4jepp.internal.store;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.sorting.IndirectSort;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.ToIntFunction;
import org.eclipse.rdf4j.model.Value;

/** Triples of a closure that is derived whole, subject by subject in the order of their terms. */
final class SortedOrder implements OrderedSource {
    private static final int BYTES_PER_TRIPLE = 32;

    private final StoreView view;
    private final Scan scan;
    private final Links links;
    private final Object key;

    SortedOrder(StoreView view, Scan scan, Links links, boolean isApart) {
        this.view = view;
        this.scan = scan;
        this.links = links;
        this.key = List.of(scan, view.schemaKey(false), isApart);
    }

    @Override
    public Triples read(int subject, int object, ToIntFunction<Value> ids) {
        if (subject != Graph.ANY || object != Graph.ANY) {
            return sorted(subject, object);
        }
        IdSet found = new IdSet(view.guard);
        links.sample(Graph.ANY, Graph.ANY, Position.SUBJECT).forEach(triple -> found.add(triple.subject));
        int[] order =
                IndirectSort.mergesort(0, found.size(), (one, other) -> compare(found.get(one), found.get(other)));
        int[] next = {0};
        return Triples.chain(() -> next[0] == order.length ? null : sorted(found.get(order[next[0]++]), Graph.ANY))
                .filter(triple -> true, found::release);
    }

    /** The closure's own sizes may come from arrays or from the store, as the cache has it. */
    @Override
    public double estimate(int subject, int object) {
        return 1 + view.estimate(scan, subject, object);
    }

    @Override
    public Object key() {
        return key;
    }

    private Triples sorted(int subject, int object) {
        Guard memory = view.guard.child();
        IntArrayList quads = new IntArrayList();
        links.match(subject, object).forEach(triple -> {
            memory.charge(BYTES_PER_TRIPLE);
            quads.add(subject == Graph.ANY ? triple.subject : subject, triple.predicate);
            quads.add(object == Graph.ANY ? triple.object : object, triple.context);
        });
        EdgeBuffer edges = new EdgeBuffer();
        int[] ids = quads.buffer;
        IntBinaryOperator byTerms = (one, other) -> {
            int sign = 0;
            for (int i = 0; sign == 0 && i < 4; i++) {
                sign = compare(ids[4 * one + i], ids[4 * other + i]);
            }
            return sign;
        };
        for (int at : IndirectSort.mergesort(0, quads.size() / 4, byTerms)) {
            edges.add(ids[4 * at], ids[4 * at + 1], ids[4 * at + 2], ids[4 * at + 3]);
        }
        return edges.triples().filter(triple -> true, memory::releaseAll);
    }

    private int compare(int one, int other) {
        view.guard.tick();
        return view.terms.compareStably(one, other);
    }
}

package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.tuning.Caching;

/**
 * Gives each look-up one order, whatever is cached. A few matches come from wherever is quickest, and are sorted. More,
 * and a scan of more than one graph, come as the {@link OrderedSource} reads them, so that a reader who stops early has read little.
 */
final class OrderedLinks implements Links {
    private static final int WIDTH = 4;

    private final StoreView view;
    private final Links unordered;
    private final OrderedSource source;
    private final MatchLists lists;
    private final boolean isOneGraph;
    private final int[] found = new int[Caching.MOST_SORTED_FOR_A_PAGE * WIDTH];

    OrderedLinks(StoreView view, Scan scan, Links unordered, OrderedSource source) {
        this.view = view;
        this.unordered = unordered;
        this.source = source;
        this.isOneGraph = scan.contexts().size() == 1;
        this.lists = new MatchLists(view, scan, source);
    }

    @Override
    public Triples match(int subject, int object) {
        if (subject == Graph.ANY && object == Graph.ANY && !isOneGraph) {
            return lists.match(subject, object);
        }
        int size = 0;
        boolean hasMore;
        try (Triples triples = unordered.match(subject, object)) {
            for (hasMore = triples.next(); hasMore && size < found.length; hasMore = triples.next()) {
                found[size++] = subject == Graph.ANY ? triples.subject : subject;
                found[size++] = triples.predicate;
                found[size++] = object == Graph.ANY ? triples.object : object;
                found[size++] = triples.context;
            }
        }
        return hasMore ? lists.match(subject, object) : size == 0 ? Triples.none() : cursor(sorted(size));
    }

    @Override
    public double estimate(int subject, int object) {
        return source.estimate(subject, object);
    }

    @Override
    public void prefetch(Position position, int[] terms, int from, int to) {
        unordered.prefetch(position, terms, from, to);
    }

    /** By insertion, with a binary search, since a comparison may read text. */
    private int[] sorted(int size) {
        int[] sorted = new int[size];
        for (int next = 0; next < size; next += WIDTH) {
            int low = 0;
            for (int high = next / WIDTH; low < high; ) {
                int middle = (low + high) >>> 1;
                if (compare(next, sorted, middle * WIDTH) < 0) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            int at = low * WIDTH;
            System.arraycopy(sorted, at, sorted, at + WIDTH, next - at);
            System.arraycopy(found, next, sorted, at, WIDTH);
        }
        return sorted;
    }

    private int compare(int at, int[] others, int otherAt) {
        int sign = 0;
        for (int i = 0; sign == 0 && i < WIDTH; i++) {
            sign = view.terms.compareStably(found[at + i], others[otherAt + i]);
        }
        return sign;
    }

    private static Triples cursor(int[] quads) {
        return new Triples() {
            private int at;

            @Override
            public boolean next() {
                if (at == quads.length) {
                    return false;
                }
                subject = quads[at++];
                predicate = quads[at++];
                object = quads[at++];
                context = quads[at++];
                return true;
            }
        };
    }
}

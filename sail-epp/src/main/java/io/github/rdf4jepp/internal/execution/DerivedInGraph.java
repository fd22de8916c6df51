package io.github.rdf4jepp.internal.execution;

import com.carrotsearch.hppc.LongHashSet;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.tuning.Searching;
import java.util.function.Supplier;

/**
 * The conclusions that one of many graphs has for a predicate. Reasoning on a graph alone has to be set up for each, so a
 * term is first looked up in all graphs together. Once that has proved dear, the term is looked up graph by graph.
 *
 * @param inAll the conclusions of all graphs
 * @param alone gives those of this graph
 * @param hubs the look-ups of this query that have proved dear
 */
record DerivedInGraph(Links inAll, int context, Supplier<Links> alone, LongHashSet hubs, Guard guard) implements Links {
    private static final int BYTES_PER_HUB = 24;

    @Override
    public Triples match(int subject, int object) {
        long key = (long) subject << Integer.SIZE | Integer.toUnsignedLong(object);
        if ((subject == Graph.ANY && object == Graph.ANY) || hubs.contains(key)) {
            return alone.get().match(subject, object);
        }
        long start = guard.work();
        Triples all = inAll.match(subject, object);
        long opening = guard.work() - start;
        return new Triples() {
            private long work = opening;

            @Override
            public boolean next() {
                long before = guard.work();
                boolean found = all.next();
                while (found && all.context != DerivedInGraph.this.context) {
                    guard.tick();
                    found = all.next();
                }
                work += guard.work() - before;
                if (work > Searching.WORK_OF_REASONING_IN_A_GRAPH && hubs.add(key)) {
                    guard.charge(BYTES_PER_HUB);
                }
                return found && copy(all);
            }

            @Override
            public void close() {
                all.close();
            }
        };
    }
}

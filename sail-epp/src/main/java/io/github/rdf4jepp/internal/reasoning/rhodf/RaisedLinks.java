package io.github.rdf4jepp.internal.reasoning.rhodf;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All triples of the closure, by rewriting. One look-up of the stored triples finds those of every super-property,
 * however many the schema has. Only the few predicates that the rules conclude by name get look-ups of their own.
 */
final class RaisedLinks implements Links {
    private final Graph closure;
    private final Links stored;
    private final RhoDfSchema schema;
    private final Guard guard;

    /** The derived ones among {@code rdf:type}, the two hierarchies and their super-properties. */
    private final List<Integer> concluded;

    private final IntObjectHashMap<Fate> fates = new IntObjectHashMap<>();

    /**
     * What becomes of a predicate's stored triples.
     *
     * @param passes whether they are all that the closure has for the predicate
     * @param raisedTo the derived predicates that they count for, those in {@link #concluded} aside
     */
    private record Fate(boolean passes, int[] raisedTo) {}

    RaisedLinks(Graph closure, Links stored, RhoDfSchema schema, Guard guard) {
        this.closure = closure;
        this.stored = stored;
        this.schema = schema;
        this.guard = guard;
        this.concluded = schema.derivedFrom(Set.of(), closure.terms());
    }

    @Override
    public Triples match(int subject, int object) {
        List<Supplier<Triples>> parts = List.of(
                () -> subject == Graph.ANY && object == Graph.ANY ? scan() : new Raising(subject, object, true),
                () -> Triples.chain(
                        concluded, predicate -> closure.links(predicate).match(subject, object)));
        return Triples.chain(parts, Supplier::get);
    }

    @Override
    public double estimate(int subject, int object) {
        return stored.estimate(subject, object);
    }

    @Override
    public void prefetch(Position position, int[] terms, int from, int to) {
        if (closure.isLocal()) {
            return;
        }
        stored.prefetch(position, terms, from, to);
        concluded.forEach(predicate -> closure.links(predicate).prefetch(position, terms, from, to));
    }

    /** The raised triples come last and subject by subject, so that memory grows with the subjects only. */
    private Triples scan() {
        IdSet subjects = new IdSet(guard);
        int[] next = {-1};
        Triples all = Triples.chain(() -> {
            int index = next[0]++;
            if (index >= 0) {
                return index < subjects.size() ? new Raising(subjects.get(index), Graph.ANY, false) : null;
            }
            return stored.match(Graph.ANY, Graph.ANY).filter(triple -> {
                Fate fate = fate(triple.predicate);
                if (fate.raisedTo.length > 0) {
                    subjects.add(triple.subject);
                }
                return fate.passes;
            });
        });
        return all.filter(triple -> true, subjects::release);
    }

    private Fate fate(int predicate) {
        guard.tick();
        Fate fate = fates.get(predicate);
        if (fate == null) {
            IntArrayList raisedTo = new IntArrayList();
            for (int above : schema.above(predicate)) {
                if (schema.derives(above)
                        && !concluded.contains(above)
                        && closure.terms().value(above).isIRI()) {
                    raisedTo.add(above);
                }
            }
            fate = new Fate(!schema.derives(predicate), raisedTo.toArray());
            fates.put(predicate, fate);
        }
        return fate;
    }

    /** The matching stored triples under each predicate that they are raised to, and if wanted those that pass. */
    private final class Raising extends Triples {
        private final Triples source;
        private final boolean withPassing;
        private @Nullable QuadSet seen;
        private int[] raisedTo = Multimap.NO_IDS;
        private int index;

        Raising(int wantedSubject, int wantedObject, boolean withPassing) {
            this.source = stored.match(wantedSubject, wantedObject);
            this.withPassing = withPassing;
        }

        @Override
        public boolean next() {
            while (!raise()) {
                if (!source.next()) {
                    return false;
                }
                copy(source);
                Fate fate = fate(predicate);
                raisedTo = fate.raisedTo;
                index = 0;
                if (withPassing && fate.passes) {
                    break;
                }
            }
            return true;
        }

        @Override
        public void close() {
            source.close();
            if (seen != null) {
                seen.release();
            }
        }

        private boolean raise() {
            while (index < raisedTo.length) {
                if (seen == null) {
                    seen = new QuadSet(guard);
                }
                copy(source);
                predicate = raisedTo[index++];
                if (seen.add(subject, predicate, object, context)) {
                    return true;
                }
            }
            return false;
        }
    }
}

package io.github.rdf4jepp.internal.reasoning.ruleset;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.reasoning.Seen;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** The triples of a type or a hierarchy that have no third term between their ends. They may repeat. */
final class DirectLinks implements Links {
    private static final int MOST_REMEMBERED = 1 << 18;

    private final Links general;
    private final Links hierarchy;
    private final boolean isType;
    private final Guard guard;
    private final IntObjectHashMap<int[]> ancestors = new IntObjectHashMap<>();
    private int remembered;

    DirectLinks(Graph closure, IRI predicate, Guard guard) {
        this.isType = predicate.equals(RDF.TYPE);
        this.general = closure.links(closure.terms().id(predicate));
        this.hierarchy = isType ? closure.links(closure.terms().id(RDFS.SUBCLASSOF)) : general;
        this.guard = guard;
    }

    @Override
    public Triples match(int subject, int object) {
        if (subject == Graph.ANY) {
            return Seen.bySubject(general.match(subject, object), (found, any) -> match(found, object), guard);
        }
        int[] all = objects(general, subject);
        IntHashSet indirect = isType ? new IntHashSet() : IntHashSet.from(subject);
        for (int between : all) {
            for (int above : isType || between != subject ? ancestors(between) : new int[0]) {
                guard.tick();
                if (above != between) {
                    indirect.add(above);
                }
            }
        }
        return Triples.of(all, Position.OBJECT).filter(triple -> {
            triple.subject = subject;
            return !indirect.contains(triple.object) && (object == Graph.ANY || triple.object == object);
        });
    }

    @Override
    public double estimate(int subject, int object) {
        return subject == Graph.ANY ? general.estimate(subject, object) : 1;
    }

    private int[] ancestors(int term) {
        int[] found = ancestors.get(term);
        if (found == null) {
            if (remembered > MOST_REMEMBERED) {
                ancestors.clear();
                remembered = 0;
            }
            found = objects(hierarchy, term);
            remembered += found.length + 8;
            ancestors.put(term, found);
        }
        return found;
    }

    private int[] objects(Links links, int subject) {
        IdSet objects = new IdSet(guard);
        links.match(subject, Graph.ANY).forEach(triple -> objects.add(triple.object));
        objects.release();
        return objects.toArray();
    }
}

package io.github.rdf4jepp.internal.reasoning.owl;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.reasoning.Hierarchy;
import io.github.rdf4jepp.internal.reasoning.relation.RuleRelation;
import io.github.rdf4jepp.internal.reasoning.relation.Tables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The properties and classes of one graph, as one query derives them. */
final class Reasoner {
    /** With more properties to try than this, it is cheaper to read a term's triples and look their predicates up. */
    static final int MOST_TO_TRY = 48;

    final Graph stored;
    final Graph schemaGraph;
    final Ontology ontology;
    final Overview overview;
    final Tables tables;
    final Properties properties;

    private final boolean mayScan;
    private final IntObjectHashMap<Set<Integer>> above = new IntObjectHashMap<>();
    private @Nullable Reasoner ofSchema;
    private @Nullable Types types;

    /** {@code mayScan} says whether look-ups may leave the predicate open. */
    Reasoner(Graph stored, Graph schemaGraph, Ontology ontology, Overview overview, boolean mayScan, Guard guard) {
        this.stored = stored;
        this.schemaGraph = schemaGraph;
        this.ontology = ontology;
        this.overview = overview;
        this.mayScan = mayScan;
        this.tables = new Tables(stored.terms(), guard);
        this.properties = new Properties(this);
    }

    /** The reasoner of the graph that holds the schema. */
    Reasoner ofSchema() {
        if (ofSchema == null) {
            ofSchema = stored == schemaGraph
                    ? this
                    : new Reasoner(schemaGraph, schemaGraph, ontology, overview, mayScan, tables.guard);
        }
        return ofSchema;
    }

    Types types() {
        if (types == null) {
            types = new Types(this);
        }
        return types;
    }

    /** The hierarchy of {@code rdfs:subPropertyOf} or {@code rdfs:subClassOf}, with some more pairs. */
    Hierarchy hierarchy(int property, List<Ontology.Pairs> more) {
        List<Ontology.Pairs> listed = new ArrayList<>(more);
        RuleRelation stated = null;
        if (property == ontology.vocabulary.subPropertyOf()) {
            listed.add(ontology.subProperties);
        } else {
            listed.add(ontology.subClasses);
            stated = ofSchema().properties.premises(property);
        }
        return new Hierarchy(new Parents(stated != null && stated.isPlain() ? stated : null, listed), tables.guard);
    }

    /** Those of the wanted properties, at least, that have the term as a subject, or else as an object. */
    Collection<Integer> propertiesAt(int term, boolean asSubject, Set<Integer> wanted) {
        if (wanted.size() <= MOST_TO_TRY || !scans(asSubject)) {
            return wanted;
        }
        Set<Integer> found = new LinkedHashSet<>(overview.computed);
        addAbove(term, asSubject, found);
        if (overview.turned.size() > MOST_TO_TRY && scans(!asSubject)) {
            addAbove(term, !asSubject, found);
        } else {
            found.addAll(overview.turned);
        }
        found.retainAll(wanted);
        return found;
    }

    private boolean scans(boolean bySubject) {
        return mayScan
                && (bySubject
                        || stored.findsByObject()
                        || stored.links(Graph.ANY).adjacency() != null);
    }

    private void addAbove(int term, boolean asSubject, Set<Integer> into) {
        IntHashSet seen = new IntHashSet();
        stored.links(Graph.ANY)
                .match(asSubject ? term : Graph.ANY, asSubject ? Graph.ANY : term)
                .forEach(triple -> {
                    tables.guard.tick();
                    if (seen.add(triple.predicate)) {
                        if (!above.containsKey(triple.predicate)) {
                            above.put(triple.predicate, ontology.above(List.of(triple.predicate)));
                        }
                        into.addAll(above.get(triple.predicate));
                    }
                });
    }
}

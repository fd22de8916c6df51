package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.Multimap;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** The OWL triples of a schema, read as they are stated. */
final class Axioms {
    private static final int BYTES_PER_TRIPLE = 400;

    /** {@link Graph#ANY} if no triple has it. */
    final int equivalentClass;

    /** The same. */
    final int equivalentProperty;

    final int inverseOf;
    final int thing;

    /** Both ways. */
    final Multimap inverses = new Multimap();

    final Set<Integer> symmetric = new LinkedHashSet<>();
    final Set<Integer> transitive = new LinkedHashSet<>();
    final List<Listing> chains = new ArrayList<>();
    final List<Listing> intersections = new ArrayList<>();
    final List<Listing> unions = new ArrayList<>();
    final List<Restriction> restrictions = new ArrayList<>();
    final List<String> faults = new ArrayList<>();

    private long bytes;

    /**
     * A property or class, and the list that defines it.
     *
     * @param cells the nodes of the list, and then {@code rdf:nil}
     */
    record Listing(int defined, List<Integer> members, List<Integer> cells) {}

    /** What a restriction asks of its property. */
    enum Kind {
        SOME(OWL.SOMEVALUESFROM),
        ALL(OWL.ALLVALUESFROM),
        VALUE(OWL.HASVALUE);

        private final String iri;

        Kind(IRI predicate) {
            this.iri = predicate.stringValue();
        }

        IRI predicate() {
            return Values.iri(iri);
        }
    }

    /** {@code filler} is a class, or for {@link Kind#VALUE} any term. */
    record Restriction(int node, int property, Kind kind, int filler) {
        /** The class that it puts terms in. */
        int concluded() {
            return kind == Kind.ALL ? filler : node;
        }

        /** Whether those terms are subjects of the property, or else objects. */
        boolean typesSubjects() {
            return kind != Kind.ALL;
        }
    }

    Axioms(Graph graph, Guard guard) {
        Terms terms = graph.terms();
        Guard memory = guard.child();
        inverseOf = terms.id(OWL.INVERSEOF);
        thing = terms.id(OWL.THING);
        Reading reading = new Reading(graph, memory);
        reading.forEachPair(OWL.INVERSEOF, (one, other) -> {
            inverses.put(one, other);
            inverses.put(other, one);
        });
        reading.addMembers(OWL.SYMMETRICPROPERTY, symmetric);
        reading.addMembers(OWL.TRANSITIVEPROPERTY, transitive);
        reading.addListings(OWL.PROPERTYCHAINAXIOM, chains);
        reading.addListings(OWL.INTERSECTIONOF, intersections);
        reading.addListings(OWL.UNIONOF, unions);
        for (Kind kind : Kind.values()) {
            reading.addRestrictions(kind);
        }
        memory.releaseAll();
        equivalentClass = reading.ifUsed(OWL.EQUIVALENTCLASS);
        equivalentProperty = reading.ifUsed(OWL.EQUIVALENTPROPERTY);
    }

    boolean isEmpty() {
        return bytes == 0 && equivalentClass == Graph.ANY && equivalentProperty == Graph.ANY;
    }

    long bytes() {
        return bytes;
    }

    private final class Reading {
        private final Graph graph;
        private final Terms terms;
        private final Guard memory;

        Reading(Graph graph, Guard memory) {
            this.graph = graph;
            this.terms = graph.terms();
            this.memory = memory;
        }

        int ifUsed(IRI predicate) {
            int id = terms.id(predicate);
            return graph.links(id).match(Graph.ANY, Graph.ANY).exists() ? id : Graph.ANY;
        }

        void forEachPair(IRI predicate, BiConsumer<Integer, Integer> action) {
            Multimap pairs = new Multimap();
            graph.links(terms.id(predicate)).match(Graph.ANY, Graph.ANY).forEach(triple -> {
                count();
                pairs.put(triple.subject, triple.object);
            });
            pairs.keys().forEach(subject -> pairs.get(subject).forEach(object -> action.accept(subject, object)));
        }

        void addMembers(IRI type, Set<Integer> into) {
            graph.links(terms.id(RDF.TYPE)).match(Graph.ANY, terms.id(type)).forEach(triple -> {
                count();
                into.add(triple.subject);
            });
        }

        void addListings(IRI predicate, List<Listing> into) {
            forEachPair(predicate, (defined, head) -> {
                Set<Integer> cells = new LinkedHashSet<>();
                List<Integer> members = new ArrayList<>();
                String fault = readList(head, cells, members);
                if (fault == null) {
                    into.add(new Listing(defined, List.copyOf(members), List.copyOf(cells)));
                } else {
                    skip(predicate, defined, "its list " + fault);
                }
            });
        }

        void addRestrictions(Kind kind) {
            forEachPair(kind.predicate(), (node, filler) -> {
                Set<Integer> properties = objects(node, OWL.ONPROPERTY);
                properties.removeIf(property -> !terms.isResource(property));
                if (properties.isEmpty()) {
                    skip(kind.predicate(), node, "it has no owl:onProperty that is a property");
                }
                properties.forEach(property -> restrictions.add(new Restriction(node, property, kind, filler)));
            });
        }

        /** What is wrong with the list, or null. */
        private @Nullable String readList(int head, Set<Integer> cells, List<Integer> members) {
            int nil = terms.id(RDF.NIL);
            int cell = head;
            while (cells.add(cell) && cell != nil) {
                count();
                Set<Integer> first = objects(cell, RDF.FIRST);
                Set<Integer> rest = objects(cell, RDF.REST);
                if (first.size() != 1 || rest.size() != 1) {
                    return "has " + first.size() + " rdf:first and " + rest.size() + " rdf:rest at " + name(cell);
                }
                int member = first.iterator().next();
                if (!terms.isResource(member)) {
                    return "has the literal " + name(member);
                }
                members.add(member);
                cell = rest.iterator().next();
            }
            if (cell != nil) {
                return "runs in a circle";
            }
            return members.isEmpty() ? "is empty" : null;
        }

        private Set<Integer> objects(int subject, IRI predicate) {
            Set<Integer> objects = new LinkedHashSet<>();
            graph.links(terms.id(predicate)).match(subject, Graph.ANY).forEach(triple -> objects.add(triple.object));
            return objects;
        }

        private void skip(IRI predicate, int subject, String reason) {
            faults.add("Skipped the owl:" + predicate.getLocalName() + " of " + name(subject) + ": " + reason);
        }

        private String name(int id) {
            Value term = terms.value(id);
            return term.isIRI() ? "<" + term + ">" : term.toString();
        }

        private void count() {
            memory.tick();
            memory.charge(BYTES_PER_TRIPLE);
            bytes += BYTES_PER_TRIPLE;
        }
    }
}

package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.Schema;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An ontology that has OWL axioms. */
public final class OwlSchema implements Schema {
    final Ontology ontology;
    final Overview overview;

    /** The properties, blank ones too, that may have triples beyond the stored ones. */
    private final Set<Integer> derived = new LinkedHashSet<>();

    /** The IRIs among them. */
    final Set<Integer> derivedPredicates = new LinkedHashSet<>();

    private final Set<Integer> sources;

    private OwlSchema(OntologyReader reader, Ontology ontology) {
        this.ontology = ontology;
        this.overview = new Overview(ontology);
        derived.addAll(overview.computed);
        derived.addAll(overview.turned);
        derived.addAll(ontology.subProperties.subjects.keys());
        derived.addAll(ontology.axioms.transitive);
        derived.stream().filter(id -> reader.terms().value(id).isIRI()).forEach(derivedPredicates::add);
        this.sources = reader.sources();
    }

    /**
     * Reads the schema from the graph that holds it.
     *
     * @param withoutAxioms makes the schema of a graph that has no OWL axioms, given the predicates that could bring some
     */
    public static Schema read(Graph graph, Guard guard, Function<Set<Integer>, Schema> withoutAxioms) {
        OntologyReader reader = new OntologyReader(graph, guard);
        Axioms axioms = new Axioms(reader, guard);
        return axioms.isEmpty() ? withoutAxioms.apply(reader.sources()) : new OwlSchema(reader, reader.read(axioms));
    }

    @Override
    public boolean isEmpty() {
        return false;
    }

    @Override
    public Set<Integer> sources() {
        return sources;
    }

    @Override
    public long bytes() {
        return ontology.bytes();
    }

    @Override
    public boolean derives(int predicate) {
        return derived.contains(predicate);
    }

    @Override
    public List<Integer> derivedFrom(Set<Integer> storedPredicates, Terms terms) {
        Set<Integer> possible = ontology.above(storedPredicates);
        return derivedPredicates.stream()
                .filter(predicate -> possible.contains(predicate) || overview.computed.contains(predicate))
                .toList();
    }

    /** Chains and transitivity join graphs, so only sub-properties are that simple. */
    @Override
    public @Nullable Set<Integer> merged(int predicate) {
        Set<Integer> below = ontology.subProperties.subjects.closure(predicate);
        boolean isSimple = !overview.computed.contains(predicate)
                && !overview.turned.contains(predicate)
                && Collections.disjoint(below, ontology.axioms.transitive);
        return isSimple ? below : null;
    }

    @Override
    public List<String> faults() {
        return Collections.unmodifiableList(ontology.axioms.faults);
    }

    @Override
    public Graph closure(Graph stored, Graph schemaGraph, boolean hasNullContext, Guard guard) {
        return new OwlGraph(this, new Reasoner(stored, schemaGraph, ontology, overview, true, guard));
    }
}

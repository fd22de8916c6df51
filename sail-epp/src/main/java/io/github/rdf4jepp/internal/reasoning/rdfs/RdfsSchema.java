package io.github.rdf4jepp.internal.reasoning.rdfs;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.Schema;
import io.github.rdf4jepp.internal.reasoning.SchemaTerms;
import io.github.rdf4jepp.internal.reasoning.rhodf.RhoDfSchema;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The schema under RDFS. As in RDF4J's inferencer, only stated triples and axioms declare anything. */
public final class RdfsSchema implements Schema {
    final RdfsTerms vocabulary;
    final AxiomaticTriples.Table axioms;
    final RhoDfSchema properties;

    /** The predicates that gain triples whatever the data is. */
    private final Set<Integer> concluded = new LinkedHashSet<>();

    /** Reads the schema from the graph that holds it. */
    public RdfsSchema(Graph graph, Guard guard) {
        Terms terms = graph.terms();
        vocabulary = RdfsTerms.in(terms);
        axioms = AxiomaticTriples.table(terms, guard);
        SchemaTerms named = vocabulary.properties();
        properties = new RhoDfSchema(declarations(graph), guard, Set.of(named.type()), false);
        concluded.addAll(List.of(
                named.type(),
                named.subClassOf(),
                named.subPropertyOf(),
                named.domain(),
                named.range(),
                vocabulary.member()));
    }

    @Override
    public boolean isEmpty() {
        return false;
    }

    @Override
    public Set<Integer> sources() {
        return properties.sources();
    }

    @Override
    public long bytes() {
        return properties.bytes() + axioms.bytes();
    }

    @Override
    public boolean derives(int predicate) {
        return concluded.contains(predicate) || properties.hasSubProperties(predicate);
    }

    @Override
    public List<Integer> derivedFrom(Set<Integer> storedPredicates, Terms terms) {
        Set<Integer> derived = new LinkedHashSet<>(concluded);
        storedPredicates.forEach(predicate -> derived.addAll(properties.above(predicate)));
        derived.removeIf(
                predicate -> !derives(predicate) || !terms.value(predicate).isIRI());
        return List.copyOf(derived);
    }

    @Override
    public @Nullable Set<Integer> merged(int predicate) {
        return concluded.contains(predicate) ? null : properties.below(predicate);
    }

    @Override
    public Graph closure(Graph stored, Graph schemaGraph, boolean hasNullContext, Guard guard) {
        return new RdfsGraph(stored, declarations(schemaGraph), this, hasNullContext, guard);
    }

    Declarations declarations(Graph schemaGraph) {
        return new Declarations(schemaGraph, new AxiomaticTriples(axioms, schemaGraph.terms()), vocabulary);
    }
}

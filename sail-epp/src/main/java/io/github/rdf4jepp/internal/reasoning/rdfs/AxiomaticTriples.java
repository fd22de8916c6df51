package io.github.rdf4jepp.internal.reasoning.rdfs;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** The triples that describe the RDF and RDFS vocabularies, with what follows from them. They have no context. */
final class AxiomaticTriples implements Graph {
    private static final int BYTES_PER_TRIPLE = 64;

    private final Terms terms;
    private final Map<Integer, Links> links;

    /** The axioms in one dictionary's ids. */
    record Table(Map<Integer, Links> links) {
        long bytes() {
            return (long) links.getOrDefault(ANY, Links.NONE).estimate(ANY, ANY) * BYTES_PER_TRIPLE;
        }
    }

    AxiomaticTriples(Table table, Terms terms) {
        this.terms = terms;
        this.links = table.links;
    }

    static Table table(Terms terms, Guard guard) {
        Set<List<IRI>> triples = new LinkedHashSet<>();
        for (IRI type : List.of(RDFS.RESOURCE, RDFS.CLASS, RDFS.LITERAL, RDFS.CONTAINER)) {
            addClass(triples, type, RDFS.RESOURCE);
        }
        List.of(RDF.PROPERTY, RDF.LIST, RDF.STATEMENT).forEach(type -> addClass(triples, type, RDFS.RESOURCE));
        List.of(RDF.ALT, RDF.BAG, RDF.SEQ).forEach(type -> addClass(triples, type, RDFS.CONTAINER));
        addClass(triples, RDFS.DATATYPE, RDFS.CLASS);
        addClass(triples, RDFS.CONTAINERMEMBERSHIPPROPERTY, RDF.PROPERTY);
        addClass(triples, RDF.XMLLITERAL, RDFS.LITERAL);
        triples.add(List.of(RDF.XMLLITERAL, RDF.TYPE, RDFS.DATATYPE));
        triples.add(List.of(RDF.NIL, RDF.TYPE, RDF.LIST));
        triples.add(List.of(RDF.NIL, RDF.TYPE, RDFS.RESOURCE));
        triples.add(List.of(RDFS.ISDEFINEDBY, RDFS.SUBPROPERTYOF, RDFS.SEEALSO));
        addProperties(triples, RDFS.RESOURCE, RDFS.RESOURCE, RDFS.SEEALSO, RDFS.ISDEFINEDBY, RDFS.MEMBER, RDF.VALUE);
        addProperties(triples, RDFS.RESOURCE, RDFS.LITERAL, RDFS.LABEL, RDFS.COMMENT);
        addProperties(triples, RDFS.RESOURCE, RDFS.CLASS, RDF.TYPE);
        addProperties(triples, RDF.PROPERTY, RDFS.CLASS, RDFS.DOMAIN, RDFS.RANGE);
        addProperties(triples, RDF.PROPERTY, RDF.PROPERTY, RDFS.SUBPROPERTYOF);
        addProperties(triples, RDFS.CLASS, RDFS.CLASS, RDFS.SUBCLASSOF);
        addProperties(triples, RDF.STATEMENT, RDFS.RESOURCE, RDF.SUBJECT, RDF.PREDICATE, RDF.OBJECT);
        addProperties(triples, RDF.LIST, RDFS.RESOURCE, RDF.FIRST);
        addProperties(triples, RDF.LIST, RDF.LIST, RDF.REST);
        Map<Integer, EdgeBuffer> buffers = new HashMap<>();
        for (List<IRI> triple : triples) {
            int predicate = terms.id(triple.get(1));
            for (int key : new int[] {predicate, ANY}) {
                buffers.computeIfAbsent(key, absent -> new EdgeBuffer())
                        .add(terms.id(triple.get(0)), predicate, terms.id(triple.get(2)), NO_CONTEXT);
            }
        }
        Map<Integer, Links> links = new HashMap<>();
        buffers.forEach((predicate, edges) -> links.put(predicate, new Adjacency(edges, guard)));
        return new Table(links);
    }

    @Override
    public Terms terms() {
        return terms;
    }

    @Override
    public Links links(int predicate) {
        return links.getOrDefault(predicate, Links.NONE);
    }

    private static void addClass(Set<List<IRI>> triples, IRI type, IRI parent) {
        Stream.of(RDFS.RESOURCE, RDFS.CLASS).forEach(kind -> triples.add(List.of(type, RDF.TYPE, kind)));
        Stream.of(RDFS.RESOURCE, parent, type).forEach(above -> triples.add(List.of(type, RDFS.SUBCLASSOF, above)));
    }

    private static void addProperties(Set<List<IRI>> triples, IRI domain, IRI range, IRI... properties) {
        for (IRI property : properties) {
            Stream.of(RDFS.RESOURCE, RDF.PROPERTY).forEach(kind -> triples.add(List.of(property, RDF.TYPE, kind)));
            triples.add(List.of(property, RDFS.DOMAIN, domain));
            triples.add(List.of(property, RDFS.RANGE, range));
            triples.add(List.of(property, RDFS.SUBPROPERTYOF, property));
        }
    }
}

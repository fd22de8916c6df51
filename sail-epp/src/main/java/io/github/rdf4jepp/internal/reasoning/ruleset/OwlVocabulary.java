package io.github.rdf4jepp.internal.reasoning.ruleset;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.settings.Rules;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/** The terms of OWL that state an axiom, and whether the rule set {@code owl} applies them. */
public final class OwlVocabulary {
    /** A count stops here, since {@code owl:sameAs} can be most of the data. */
    private static final int MOST_COUNTED = 1000;

    private static final List<IRI> APPLIED = terms("equivalentClass equivalentProperty inverseOf SymmetricProperty"
            + " TransitiveProperty propertyChainAxiom intersectionOf unionOf someValuesFrom allValuesFrom hasValue");

    private static final List<IRI> NEVER_APPLIED = terms("sameAs differentFrom AllDifferent FunctionalProperty"
            + " InverseFunctionalProperty hasKey cardinality minCardinality maxCardinality qualifiedCardinality"
            + " minQualifiedCardinality maxQualifiedCardinality oneOf complementOf hasSelf withRestrictions disjointWith"
            + " disjointUnionOf AllDisjointClasses propertyDisjointWith AllDisjointProperties ReflexiveProperty"
            + " IrreflexiveProperty AsymmetricProperty NegativePropertyAssertion");

    private OwlVocabulary() {}

    /** Whether {@link Rules#OWL} applies the axioms that the term states. */
    public static boolean isApplied(IRI term) {
        return APPLIED.contains(term);
    }

    /** How many stated triples use each term that the rules ignore, for those that any does. */
    public static Map<IRI, Integer> ignored(Rules rules, Evidence evidence) {
        Map<IRI, Integer> counts = new LinkedHashMap<>();
        if (rules != Rules.OWL) {
            APPLIED.forEach(term -> counts.put(term, count(term, evidence.schemaGraph())));
        }
        NEVER_APPLIED.forEach(term -> counts.put(term, count(term, evidence.stored())));
        counts.values().removeIf(count -> count == 0);
        return counts;
    }

    private static int count(IRI term, Graph graph) {
        Terms terms = graph.terms();
        boolean isClass = Character.isUpperCase(term.getLocalName().charAt(0));
        int count = 0;
        try (Triples triples = graph.links(terms.id(isClass ? RDF.TYPE : term))
                .match(Graph.ANY, isClass ? terms.id(term) : Graph.ANY)) {
            while (count < MOST_COUNTED && triples.next()) {
                count++;
            }
        }
        return count;
    }

    private static List<IRI> terms(String names) {
        return Stream.of(names.split(" "))
                .map(name -> Values.iri(OWL.NAMESPACE, name))
                .toList();
    }
}

package io.github.rdf4jepp.internal.reasoning.ruleset;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.rule.Datatypes;
import io.github.rdf4jepp.internal.reasoning.rule.RdfList;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.SHACL;

/** The terms that state an axiom or a rule, and the settings that apply them. */
public final class OwlVocabulary {
    /** What states a SHACL rule. */
    public static final IRI SHACL_RULE = Values.iri(SHACL.NAMESPACE, "rule");

    /** A count stops here, since {@code owl:sameAs} can be most of the data. */
    static final int MOST_COUNTED = 1000;

    private static final List<IRI> OF_OWL = terms("equivalentClass equivalentProperty inverseOf SymmetricProperty"
            + " TransitiveProperty propertyChainAxiom intersectionOf unionOf someValuesFrom allValuesFrom hasValue");

    /** OWL 2 RL has these for the numbers zero and one. */
    private static final List<IRI> MAXIMA = terms("maxCardinality maxQualifiedCardinality");

    private static final List<IRI> OF_OWL_RL = terms("sameAs differentFrom AllDifferent FunctionalProperty"
            + " InverseFunctionalProperty hasKey oneOf complementOf disjointWith AllDisjointClasses propertyDisjointWith"
            + " AllDisjointProperties IrreflexiveProperty AsymmetricProperty NegativePropertyAssertion");

    private static final List<IRI> OF_NONE =
            terms("cardinality minCardinality qualifiedCardinality minQualifiedCardinality"
                    + " hasSelf withRestrictions disjointUnionOf ReflexiveProperty");

    private OwlVocabulary() {}

    /** Whether the rule set applies the axioms that the term states. */
    public static boolean isApplied(IRI term, Rules rules) {
        return rules == Rules.OWL_RL
                ? OF_OWL.contains(term) || OF_OWL_RL.contains(term) || MAXIMA.contains(term)
                : rules == Rules.OWL && OF_OWL.contains(term);
    }

    /** How many stated triples use each term that the settings ignore, for those that any does. */
    static Map<IRI, Integer> ignored(Settings settings, Evidence evidence) {
        Rules rules = settings.get(Settings.RULES);
        Terms terms = evidence.stored().terms();
        Map<IRI, Integer> counts = new LinkedHashMap<>();
        for (IRI term : Stream.of(OF_OWL, OF_OWL_RL, MAXIMA, OF_NONE)
                .flatMap(List::stream)
                .toList()) {
            Graph graph = OF_OWL.contains(term) ? evidence.schemaGraph() : evidence.stored();
            if (!isApplied(term, rules)) {
                counts.put(term, count(term, graph, any -> true));
            } else if (MAXIMA.contains(term)) {
                counts.put(
                        term,
                        count(
                                term,
                                graph,
                                triple -> Stream.of(0, 1)
                                        .noneMatch(number -> Datatypes.areSame(
                                                terms.value(triple.object), Values.literal(number)))));
            }
        }
        counts.put(
                SHACL_RULE,
                settings.get(Settings.SHACL_RULES) ? 0 : count(SHACL_RULE, evidence.schemaGraph(), any -> true));
        counts.values().removeIf(count -> count == 0);
        return counts;
    }

    /** A sentence for the log about each restriction that names no property. */
    static List<String> brokenRestrictions(Graph graph) {
        Terms terms = graph.terms();
        Links properties = graph.links(terms.id(OWL.ONPROPERTY));
        List<String> faults = new ArrayList<>();
        for (IRI kind : List.of(OWL.SOMEVALUESFROM, OWL.ALLVALUESFROM, OWL.HASVALUE)) {
            graph.links(terms.id(kind)).match(Graph.ANY, Graph.ANY).forEach(restriction -> {
                if (!properties
                        .match(restriction.subject, Graph.ANY)
                        .filter(triple -> terms.isResource(triple.object))
                        .exists()) {
                    faults.add(
                            "Skipped the owl:" + kind.getLocalName() + " of " + RdfList.name(restriction.subject, terms)
                                    + ": it has no owl:onProperty that is a property");
                }
            });
        }
        return faults;
    }

    private static int count(IRI term, Graph graph, Predicate<Triples> counts) {
        Terms terms = graph.terms();
        boolean isClass = Character.isUpperCase(term.getLocalName().charAt(0));
        int count = 0;
        try (Triples triples = graph.links(terms.id(isClass ? RDF.TYPE : term))
                .match(Graph.ANY, isClass ? terms.id(term) : Graph.ANY)
                .filter(counts)) {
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

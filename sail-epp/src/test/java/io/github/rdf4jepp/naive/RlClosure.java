package io.github.rdf4jepp.naive;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/**
 * The closure under the tables of OWL 2 RL and some users' rules, by applying every rule to all triples until nothing is
 * new. Each rule is its premises on the schema, those on the data, and its conclusions.
 */
public final class RlClosure {
    private static final List<String> RULES = """
            | ?x sameAs ?y, resources ?x ?y | ?y sameAs ?x
            | ?x sameAs ?y, ?y sameAs ?z, resources ?x ?y, resources ?y ?z | ?x sameAs ?z
            | ?s sameAs ?t, resources ?s ?t, ?s ?p ?o | ?t ?p ?o
            | ?p sameAs ?q, resources ?p ?q, ?s ?p ?o | ?s ?q ?o
            | ?o sameAs ?t, resources ?o ?t, ?s ?p ?o | ?s ?p ?t
            ?p domain ?c | ?x ?p ?y | ?x type ?c
            ?p range ?c | ?x ?p ?y | ?y type ?c
            ?p type FunctionalProperty | ?x ?p ?y, ?x ?p ?z, differ ?y ?z | ?y sameAs ?z
            ?p type InverseFunctionalProperty | ?x ?p ?v, ?y ?p ?w, alike ?v ?w, differ ?x ?y | ?x sameAs ?y
            ?p type SymmetricProperty | ?x ?p ?y | ?y ?p ?x
            ?p type TransitiveProperty | ?x ?p ?y, ?y ?p ?z | ?x ?p ?z
            ?p subPropertyOf ?q | ?x ?p ?y | ?x ?q ?y
            ?p inverseOf ?q | ?x ?p ?y | ?y ?q ?x
            ?p inverseOf ?q | ?x ?q ?y | ?y ?p ?x
            ?r someValuesFrom ?d, ?r onProperty ?p | ?x ?p ?y, ?y type ?d | ?x type ?r
            ?r someValuesFrom Thing, ?r onProperty ?p | ?x ?p ?y | ?x type ?r
            ?r allValuesFrom ?d, ?r onProperty ?p | ?x type ?r, ?x ?p ?y | ?y type ?d
            ?r hasValue ?v, ?r onProperty ?p | ?x type ?r | ?x ?p ?v
            ?r hasValue ?v, ?r onProperty ?p | ?x ?p ?y, alike ?y ?v | ?x type ?r
            ?r maxCardinality ?n, ?r onProperty ?p | ?x type ?r, ?x ?p ?y, ?x ?p ?z, differ ?y ?z | ?y sameAs ?z
            ?r maxQualifiedCardinality ?n, ?r onProperty ?p, ?r onClass ?c | \
            ?x type ?r, ?x ?p ?y, ?y type ?c, ?x ?p ?z, ?z type ?c, differ ?y ?z | ?y sameAs ?z
            ?r maxQualifiedCardinality ?n, ?r onProperty ?p, ?r onClass Thing | \
            ?x type ?r, ?x ?p ?y, ?x ?p ?z, differ ?y ?z | ?y sameAs ?z
            ?c subClassOf ?d | ?x type ?c | ?x type ?d
            ?r someValuesFrom integer | ?x ?p ?y, whole ?y ?y | ?y type integer
            | ?c type Class | ?c subClassOf ?c, ?c equivalentClass ?c, ?c subClassOf Thing, Nothing subClassOf ?c
            ?d subClassOf ?e | ?c subClassOf ?d | ?c subClassOf ?e
            ?q subPropertyOf ?r | ?p subPropertyOf ?q | ?p subPropertyOf ?r
            ?d subClassOf ?c | ?c subClassOf ?d | ?c equivalentClass ?d
            ?q subPropertyOf ?p | ?p subPropertyOf ?q | ?p equivalentProperty ?q
            | ?p type ObjectProperty | ?p subPropertyOf ?p, ?p equivalentProperty ?p
            | ?p type DatatypeProperty | ?p subPropertyOf ?p, ?p equivalentProperty ?p
            ?c subClassOf ?d | ?p domain ?c | ?p domain ?d
            ?p subPropertyOf ?q | ?q domain ?c | ?p domain ?c
            ?c subClassOf ?d | ?p range ?c | ?p range ?d
            ?p subPropertyOf ?q | ?q range ?c | ?p range ?c
            ?r onProperty ?p, ?p subPropertyOf ?q, ?s onProperty ?q, ?s hasValue ?w | \
            ?r hasValue ?v, alike ?v ?w | ?r subClassOf ?s
            ?r onProperty ?p, ?s onProperty ?p, ?s someValuesFrom ?d, ?c subClassOf ?d | \
            ?r someValuesFrom ?c | ?r subClassOf ?s
            ?r onProperty ?p, ?p subPropertyOf ?q, ?s onProperty ?q, ?s someValuesFrom ?c | \
            ?r someValuesFrom ?c | ?r subClassOf ?s
            ?r onProperty ?p, ?s onProperty ?p, ?s allValuesFrom ?d, ?c subClassOf ?d | \
            ?r allValuesFrom ?c | ?r subClassOf ?s
            ?r onProperty ?p, ?p subPropertyOf ?q, ?s onProperty ?q, ?s allValuesFrom ?c | \
            ?r allValuesFrom ?c | ?s subClassOf ?r
            """.lines().toList();

    /** These read only the equivalences that are stated, or they would move conclusions from graph to graph. */
    private static final Map<IRI, IRI> EQUIVALENCES =
            Map.of(OWL.EQUIVALENTCLASS, RDFS.SUBCLASSOF, OWL.EQUIVALENTPROPERTY, RDFS.SUBPROPERTYOF);

    private static final String DATATYPES = "string normalizedString token language Name NCName NMTOKEN decimal integer"
            + " nonNegativeInteger nonPositiveInteger positiveInteger negativeInteger long int short byte unsignedLong"
            + " unsignedInt unsignedShort unsignedByte float double boolean hexBinary base64Binary anyURI dateTime"
            + " dateTimeStamp Literal PlainLiteral XMLLiteral";
    private static final String ANNOTATIONS =
            "label comment seeAlso isDefinedBy deprecated versionInfo priorVersion backwardCompatibleWith incompatibleWith";
    private static final Map<String, IRI> WORDS = new ConcurrentHashMap<>();

    private final List<List<Value>> statedSchema;
    private final List<RandomRules.Written> usersRules;
    private final Set<List<Value>> schema = new LinkedHashSet<>();

    private RlClosure(List<List<Value>> statedSchema, List<RandomRules.Written> usersRules) {
        this.statedSchema = statedSchema;
        this.usersRules = usersRules;
        close(statedSchema, true, schema);
    }

    /** The statements that a query sees in some graphs together. No graphs, and no schema graphs, means all. */
    public static Model of(
            Collection<Statement> data,
            List<IRI> schemaGraphs,
            List<Resource> graphs,
            List<RandomRules.Written> usersRules) {
        RlClosure rules = new RlClosure(facts(data, new ArrayList<>(schemaGraphs)), usersRules);
        boolean hasUnnamed = graphs.isEmpty() || graphs.contains(null);
        Set<Resource> contexts = new LinkedHashSet<>(hasUnnamed ? Collections.singleton(null) : Set.of());
        data.stream()
                .map(Statement::getContext)
                .filter(name -> graphs.isEmpty() || graphs.contains(name))
                .forEach(contexts::add);
        Set<List<Value>> together = graphs.isEmpty() && schemaGraphs.isEmpty()
                ? rules.schema
                : rules.close(facts(data, graphs), hasUnnamed, new LinkedHashSet<>());
        Set<List<Value>> rest = new LinkedHashSet<>(together);
        Model closure = new LinkedHashModel();
        for (Resource context : contexts.size() == 1 ? Set.<Resource>of() : contexts) {
            Set<List<Value>> alone = rules.close(
                    facts(data, Collections.singletonList(context)), context == null, new LinkedHashSet<>());
            alone.retainAll(together);
            rest.removeAll(alone);
            addVisible(alone, context, closure);
        }
        addVisible(rest, contexts.size() == 1 ? contexts.iterator().next() : null, closure);
        return closure;
    }

    private static List<List<Value>> facts(Collection<Statement> data, List<Resource> graphs) {
        return data.stream()
                .filter(quad -> graphs.isEmpty() || graphs.contains(quad.getContext()))
                .map(quad -> List.<Value>of(quad.getSubject(), quad.getPredicate(), quad.getObject()))
                .distinct()
                .toList();
    }

    private static void addVisible(Collection<List<Value>> facts, Resource context, Model into) {
        for (List<Value> fact : facts) {
            if (fact.get(0) instanceof Resource subject && fact.get(1) instanceof IRI predicate) {
                into.add(subject, predicate, fact.get(2), context);
            }
        }
    }

    private Set<List<Value>> close(List<List<Value>> stated, boolean hasAxioms, Set<List<Value>> facts) {
        facts.addAll(stated);
        if (hasAxioms) {
            Stream.of(DATATYPES.split(" ")).forEach(name -> facts.add(List.of(word(name), RDF.TYPE, RDFS.DATATYPE)));
            Stream.of(ANNOTATIONS.split(" "))
                    .forEach(name -> facts.add(List.of(word(name), RDF.TYPE, OWL.ANNOTATIONPROPERTY)));
            Stream.of(OWL.THING, OWL.NOTHING).forEach(type -> facts.add(List.of(type, RDF.TYPE, OWL.CLASS)));
        }
        stated.stream().filter(fact -> EQUIVALENCES.containsKey(fact.get(1))).forEach(fact -> {
            facts.add(List.of(fact.get(0), EQUIVALENCES.get(fact.get(1)), fact.get(2)));
            facts.add(List.of(fact.get(2), EQUIVALENCES.get(fact.get(1)), fact.get(0)));
        });
        RandomRules.applyInRounds(usersRules, facts, () -> saturate(facts));
        return facts;
    }

    private void saturate(Set<List<Value>> facts) {
        for (boolean grew = true; grew; ) {
            Map<Value, List<List<Value>>> ofSchema =
                    schema.stream().collect(Collectors.groupingBy(fact -> fact.get(1)));
            Map<Value, List<List<Value>>> ofData = facts.stream().collect(Collectors.groupingBy(fact -> fact.get(1)));
            List<List<Value>> conclusions = new ArrayList<>();
            RULES.forEach(rule -> apply(rule, Map.of(), ofSchema, ofData, conclusions));
            for (List<Value> axiom : schema) {
                List<Value> members = axiom.get(2).isBNode() ? list(axiom.get(2)) : List.of();
                Map<String, Value> given = new HashMap<>(Map.of("?c", axiom.get(0), "?list", axiom.get(2)));
                IntStream.range(0, members.size()).forEach(i -> given.put("?m" + i, members.get(i)));
                rulesOfList(axiom.get(1), members.size())
                        .forEach(rule -> apply(rule, given, ofSchema, ofData, conclusions));
            }
            grew = facts.addAll(conclusions);
        }
    }

    private static List<String> rulesOfList(Value predicate, int size) {
        Function<String, String> all = text -> IntStream.range(0, size)
                .mapToObj(i -> text.replace("#", "" + i).replace("+", "" + (i + 1)))
                .collect(Collectors.joining(", "));
        return switch (size == 0 || !predicate.isIRI() ? "" : ((IRI) predicate).getLocalName()) {
            case "propertyChainAxiom" -> List.of("| " + all.apply("?x# ?m# ?x+") + " | ?x0 ?c ?x" + size);
            case "intersectionOf" ->
                List.of(
                        "| " + all.apply("?x type ?m#") + " | ?x type ?c",
                        "| ?c intersectionOf ?list | " + all.apply("?c subClassOf ?m#"));
            case "unionOf" -> List.of("| ?c unionOf ?list | " + all.apply("?m# subClassOf ?c"));
            case "oneOf" -> List.of("| ?c oneOf ?list | " + all.apply("?m# type ?c"));
            case "hasKey" ->
                List.of("| ?x type ?c, ?y type ?c, differ ?x ?y, " + all.apply("?x ?m# ?v#, ?y ?m# ?w#, alike ?v# ?w#")
                        + " | ?x sameAs ?y");
            default -> List.of();
        };
    }

    private static void apply(
            String rule,
            Map<String, Value> given,
            Map<Value, List<List<Value>>> ofSchema,
            Map<Value, List<List<Value>>> ofData,
            List<List<Value>> conclusions) {
        String[] parts = rule.split("\\|");
        for (Map<String, Value> row : match(parts[1], ofData, match(parts[0], ofSchema, List.of(given)))) {
            for (String triple : parts[2].split(",")) {
                conclusions.add(Stream.of(triple.strip().split(" "))
                        .map(term -> valueOf(term, row))
                        .toList());
            }
        }
    }

    private static List<Map<String, Value>> match(
            String patterns, Map<Value, List<List<Value>>> facts, List<Map<String, Value>> given) {
        List<Map<String, Value>> rows = given;
        for (String pattern : patterns.isBlank() ? new String[0] : patterns.split(",")) {
            String[] terms = pattern.strip().split(" ");
            List<Map<String, Value>> longer = new ArrayList<>();
            for (Map<String, Value> row : rows) {
                if (!terms[0].startsWith("?")) {
                    longer.addAll(passes(terms[0], row.get(terms[1]), row.get(terms[2])) ? List.of(row) : List.of());
                    continue;
                }
                Value[] known = Stream.of(terms).map(term -> valueOf(term, row)).toArray(Value[]::new);
                (known[1] == null
                                ? facts.values().stream().flatMap(List::stream)
                                : facts.getOrDefault(known[1], List.of()).stream())
                        .filter(fact -> (known[0] == null || known[0].equals(fact.get(0)))
                                && (known[2] == null || known[2].equals(fact.get(2))))
                        .forEach(fact -> {
                            Map<String, Value> extended = new HashMap<>(row);
                            IntStream.range(0, 3)
                                    .filter(i -> known[i] == null)
                                    .forEach(i -> extended.put(terms[i], fact.get(i)));
                            longer.add(extended);
                        });
            }
            rows = longer;
        }
        return rows;
    }

    private static boolean passes(String test, Value one, Value other) {
        boolean areWhole = Stream.of(one, other)
                .allMatch(term ->
                        term instanceof Literal number && number.getLabel().matches("\\d+"));
        return switch (test) {
            case "resources" -> one.isResource() && other.isResource() && !one.equals(other);
            case "differ" -> !one.equals(other);
            case "whole" -> areWhole;
            default -> one.equals(other) || (areWhole && one.stringValue().equals(other.stringValue()));
        };
    }

    private static Value valueOf(String term, Map<String, Value> row) {
        return term.startsWith("?") ? row.get(term) : word(term);
    }

    private static IRI word(String name) {
        return WORDS.computeIfAbsent(name, absent -> {
            if (name.matches("type|PlainLiteral|XMLLiteral")) {
                return Values.iri(RDF.NAMESPACE, name);
            } else if (name.matches("domain|range|sub.*Of|Literal|label|comment|seeAlso|isDefinedBy")) {
                return Values.iri(RDFS.NAMESPACE, name);
            }
            return Values.iri(List.of(DATATYPES.split(" ")).contains(name) ? XSD.NAMESPACE : OWL.NAMESPACE, name);
        });
    }

    /** The members of a stated list, or none if it is broken. */
    private List<Value> list(Value head) {
        List<Value> members = new ArrayList<>();
        for (Value cell = head;
                !cell.equals(RDF.NIL);
                cell = stated(cell, RDF.REST).get(0)) {
            if (stated(cell, RDF.FIRST).size() != 1 || stated(cell, RDF.REST).size() != 1) {
                return List.of();
            }
            members.add(stated(cell, RDF.FIRST).get(0));
        }
        return members;
    }

    private List<Value> stated(Value subject, IRI predicate) {
        return statedSchema.stream()
                .filter(fact -> fact.get(0).equals(subject) && fact.get(1).equals(predicate))
                .map(fact -> fact.get(2))
                .toList();
    }
}

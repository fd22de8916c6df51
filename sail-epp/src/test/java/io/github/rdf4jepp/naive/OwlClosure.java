package io.github.rdf4jepp.naive;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** The closure under the OWL rules, materialized by applying every rule until nothing is new. */
public final class OwlClosure {
    private final Set<Fact> axioms;
    private final Set<Fact> schema;

    /** A triple whose predicate may be any term. */
    private record Fact(Value subject, Value predicate, Value object) {}

    private OwlClosure(Set<Fact> statedSchema) {
        axioms = statedSchema;
        schema = new LinkedHashSet<>(statedSchema);
        close(schema);
    }

    /** The statements that a query sees in some graphs together. No graphs, and no schema graphs, means all. */
    public static Model of(Collection<Statement> data, List<IRI> schemaGraphs, List<Resource> graphs) {
        OwlClosure rules = new OwlClosure(facts(data, new ArrayList<>(schemaGraphs)));
        Set<Resource> contexts = new LinkedHashSet<>(graphs);
        if (graphs.isEmpty()) {
            data.forEach(quad -> contexts.add(quad.getContext()));
        }
        Model closure = new LinkedHashModel();
        Set<Fact> together = rules.close(facts(data, graphs));
        for (Resource context : contexts) {
            Set<Fact> alone = rules.close(facts(data, Collections.singletonList(context)));
            together.removeAll(alone);
            addVisible(alone, context, closure);
        }
        addVisible(together, null, closure);
        return closure;
    }

    private static Set<Fact> facts(Collection<Statement> data, List<Resource> graphs) {
        return data.stream()
                .filter(quad -> graphs.isEmpty() || graphs.contains(quad.getContext()))
                .map(quad -> new Fact(quad.getSubject(), quad.getPredicate(), quad.getObject()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static void addVisible(Set<Fact> facts, Resource context, Model into) {
        for (Fact fact : facts) {
            if (fact.predicate() instanceof IRI predicate) {
                into.add((Resource) fact.subject(), predicate, fact.object(), context);
            }
        }
    }

    private Set<Fact> close(Set<Fact> facts) {
        for (Fact stated : List.copyOf(facts)) {
            Value hierarchy = Map.of(OWL.EQUIVALENTCLASS, RDFS.SUBCLASSOF, OWL.EQUIVALENTPROPERTY, RDFS.SUBPROPERTYOF)
                    .get(stated.predicate());
            if (hierarchy != null && axioms.contains(stated)) {
                facts.add(new Fact(stated.subject(), hierarchy, stated.object()));
                facts.add(new Fact(stated.object(), hierarchy, stated.subject()));
            }
        }
        facts.removeIf(fact -> !fact.subject().isResource());
        for (boolean grew = true; grew; ) {
            Round round = new Round(facts);
            List.copyOf(schema).forEach(round::applyRdfs);
            axioms.forEach(round::applyOwl);
            grew = facts.addAll(round.conclusions);
        }
        return facts;
    }

    private List<Value> stated(Value subject, IRI predicate) {
        return axioms.stream()
                .filter(fact ->
                        fact.subject().equals(subject) && fact.predicate().equals(predicate))
                .map(Fact::object)
                .toList();
    }

    /** The members of a list, or none if it is broken. */
    private List<Value> list(Value head) {
        List<Value> members = new ArrayList<>();
        for (Value cell = head;
                !cell.equals(RDF.NIL);
                cell = stated(cell, RDF.REST).get(0)) {
            List<Value> first = stated(cell, RDF.FIRST);
            if (first.size() != 1 || stated(cell, RDF.REST).size() != 1 || members.size() > axioms.size()) {
                return List.of();
            }
            members.add(first.get(0));
        }
        return members.stream().allMatch(Value::isResource) ? members : List.of();
    }

    /** One application of every rule. */
    private final class Round {
        final List<Fact> conclusions = new ArrayList<>();
        private final Set<Fact> facts;
        private final Map<Value, List<Fact>> byPredicate;

        Round(Set<Fact> facts) {
            this.facts = facts;
            this.byPredicate = facts.stream().collect(Collectors.groupingBy(Fact::predicate));
        }

        void applyRdfs(Fact rule) {
            Value left = rule.subject();
            Value right = rule.object();
            if (rule.predicate().equals(RDFS.SUBCLASSOF)) {
                subjects(RDF.TYPE, left).forEach(x -> conclude(x, RDF.TYPE, right));
                subjects(RDFS.SUBCLASSOF, left).forEach(x -> conclude(x, RDFS.SUBCLASSOF, right));
            } else if (rule.predicate().equals(RDFS.SUBPROPERTYOF)) {
                subjects(RDFS.SUBPROPERTYOF, left).forEach(x -> conclude(x, RDFS.SUBPROPERTYOF, right));
                with(left).forEach(fact -> conclude(fact.subject(), right, fact.object()));
            } else if (rule.predicate().equals(RDFS.DOMAIN)) {
                with(left).forEach(fact -> conclude(fact.subject(), RDF.TYPE, right));
            } else if (rule.predicate().equals(RDFS.RANGE)) {
                with(left).forEach(fact -> conclude(fact.object(), RDF.TYPE, right));
            }
        }

        void applyOwl(Fact axiom) {
            Value left = axiom.subject();
            Value right = axiom.object();
            if (axiom.predicate().equals(OWL.INVERSEOF)) {
                with(left).forEach(fact -> conclude(fact.object(), right, fact.subject()));
                with(right).forEach(fact -> conclude(fact.object(), left, fact.subject()));
            } else if (axiom.equals(new Fact(left, RDF.TYPE, OWL.SYMMETRICPROPERTY))) {
                with(left).forEach(fact -> conclude(fact.object(), left, fact.subject()));
            } else if (axiom.equals(new Fact(left, RDF.TYPE, OWL.TRANSITIVEPROPERTY))) {
                chain(left, List.of(left, left));
            } else if (axiom.predicate().equals(OWL.PROPERTYCHAINAXIOM)) {
                chain(left, list(right));
            } else if (axiom.predicate().equals(OWL.UNIONOF)) {
                list(right).forEach(part -> subjects(RDF.TYPE, part).forEach(x -> conclude(x, RDF.TYPE, left)));
            } else if (axiom.predicate().equals(OWL.INTERSECTIONOF)) {
                List<Value> parts = list(right);
                for (Value part : parts) {
                    subjects(RDF.TYPE, left).forEach(x -> conclude(x, RDF.TYPE, part));
                    subjects(RDF.TYPE, part)
                            .filter(x -> parts.stream().allMatch(each -> isA(x, each)))
                            .forEach(x -> conclude(x, RDF.TYPE, left));
                }
            } else if (axiom.predicate().equals(OWL.ONPROPERTY) && right.isResource()) {
                restrict(left, right);
            }
        }

        private void restrict(Value restriction, Value property) {
            for (Value filler : stated(restriction, OWL.SOMEVALUESFROM)) {
                with(property).stream()
                        .filter(fact -> filler.equals(OWL.THING) || isA(fact.object(), filler))
                        .forEach(fact -> conclude(fact.subject(), RDF.TYPE, restriction));
            }
            for (Value filler : stated(restriction, OWL.ALLVALUESFROM)) {
                with(property).stream()
                        .filter(fact -> isA(fact.subject(), restriction))
                        .forEach(fact -> conclude(fact.object(), RDF.TYPE, filler));
            }
            for (Value value : stated(restriction, OWL.HASVALUE)) {
                subjects(property, value).forEach(x -> conclude(x, RDF.TYPE, restriction));
                subjects(RDF.TYPE, restriction).forEach(x -> conclude(x, property, value));
            }
        }

        private void chain(Value property, List<Value> steps) {
            Collection<Fact> walks = steps.isEmpty() ? List.of() : with(steps.get(0));
            for (int step = 1; step < steps.size(); step++) {
                Map<Value, List<Fact>> next =
                        with(steps.get(step)).stream().collect(Collectors.groupingBy(Fact::subject));
                walks = walks.stream()
                        .flatMap(walk -> next.getOrDefault(walk.object(), List.of()).stream()
                                .map(last -> new Fact(walk.subject(), property, last.object())))
                        .collect(Collectors.toSet());
            }
            walks.forEach(walk -> conclude(walk.subject(), property, walk.object()));
        }

        private boolean isA(Value term, Value type) {
            return facts.contains(new Fact(term, RDF.TYPE, type));
        }

        private List<Fact> with(Value predicate) {
            return byPredicate.getOrDefault(predicate, List.of());
        }

        private Stream<Value> subjects(Value predicate, Value object) {
            return with(predicate).stream()
                    .filter(fact -> fact.object().equals(object))
                    .map(Fact::subject);
        }

        private void conclude(Value subject, Value predicate, Value object) {
            if (subject.isResource()) {
                conclusions.add(new Fact(subject, predicate, object));
            }
        }
    }
}

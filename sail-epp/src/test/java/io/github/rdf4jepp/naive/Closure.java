package io.github.rdf4jepp.naive;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** The ρdf closure, materialized by applying every rule until nothing is new. */
public final class Closure {
    private Closure() {}

    /** A statement whose predicate may be any term. */
    private record Fact(Resource subject, Value predicate, Value object, Resource graph) {}

    /** The statements that a query sees. No schema graphs means the whole repository. */
    public static Model of(Collection<Statement> data, List<IRI> schemaGraphs) {
        Set<Fact> facts = new LinkedHashSet<>();
        data.forEach(quad ->
                facts.add(new Fact(quad.getSubject(), quad.getPredicate(), quad.getObject(), quad.getContext())));
        boolean grew = true;
        while (grew) {
            Map<Value, List<Fact>> schema = facts.stream()
                    .filter(fact ->
                            schemaGraphs.isEmpty() || fact.graph() != null && schemaGraphs.contains(fact.graph()))
                    .collect(Collectors.groupingBy(Fact::subject));
            List<Fact> conclusions = new ArrayList<>();
            for (Fact fact : facts) {
                schema.getOrDefault(fact.object(), List.of()).forEach(rule -> byObject(rule, fact, conclusions));
                schema.getOrDefault(fact.predicate(), List.of()).forEach(rule -> byPredicate(rule, fact, conclusions));
            }
            grew = facts.addAll(conclusions);
        }
        Model closure = new LinkedHashModel();
        for (Fact fact : facts) {
            if (fact.predicate() instanceof IRI predicate) {
                closure.add(fact.subject(), predicate, fact.object(), fact.graph());
            }
        }
        return closure;
    }

    private static void byObject(Fact rule, Fact fact, List<Fact> conclusions) {
        boolean upClasses = rule.predicate().equals(RDFS.SUBCLASSOF)
                && (fact.predicate().equals(RDF.TYPE) || fact.predicate().equals(RDFS.SUBCLASSOF));
        boolean upProperties =
                rule.predicate().equals(RDFS.SUBPROPERTYOF) && fact.predicate().equals(RDFS.SUBPROPERTYOF);
        if (upClasses || upProperties) {
            conclusions.add(new Fact(fact.subject(), fact.predicate(), rule.object(), fact.graph()));
        }
    }

    private static void byPredicate(Fact rule, Fact fact, List<Fact> conclusions) {
        if (rule.predicate().equals(RDFS.SUBPROPERTYOF)) {
            conclusions.add(new Fact(fact.subject(), rule.object(), fact.object(), fact.graph()));
        } else if (rule.predicate().equals(RDFS.DOMAIN)) {
            conclusions.add(new Fact(fact.subject(), RDF.TYPE, rule.object(), fact.graph()));
        } else if (rule.predicate().equals(RDFS.RANGE) && fact.object() instanceof Resource object) {
            conclusions.add(new Fact(object, RDF.TYPE, rule.object(), fact.graph()));
        }
    }
}

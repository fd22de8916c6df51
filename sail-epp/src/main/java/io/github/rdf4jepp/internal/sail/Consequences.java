package io.github.rdf4jepp.internal.sail;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** What follows from one statement. Each ρdf rule has one premise besides the schema, so no other data matters. */
final class Consequences {
    private final BiFunction<Resource, IRI, List<Value>> schema;
    private final Map<List<Value>, List<Value>> known = new HashMap<>();

    /** A triple whose predicate may be a blank super-property. */
    private record Fact(Resource subject, Value predicate, Value object) {}

    /** {@code schema} gives the objects of a subject and predicate in the schema's closure, which must not change. */
    Consequences(BiFunction<Resource, IRI, List<Value>> schema) {
        this.schema = schema;
    }

    /** The statement and all that follows from it. */
    List<Statement> of(Statement stated) {
        List<Fact> facts = new ArrayList<>();
        facts.add(new Fact(stated.getSubject(), stated.getPredicate(), stated.getObject()));
        Set<Fact> seen = new LinkedHashSet<>(facts);
        for (int i = 0; i < facts.size(); i++) {
            conclusions(facts.get(i)).stream().filter(seen::add).forEach(facts::add);
        }
        List<Statement> statements = new ArrayList<>();
        for (Fact fact : facts) {
            if (fact.predicate instanceof IRI predicate) {
                statements.add(Statements.statement(fact.subject, predicate, fact.object, stated.getContext()));
            }
        }
        return statements;
    }

    private List<Fact> conclusions(Fact fact) {
        List<Fact> found = new ArrayList<>();
        boolean byClass = fact.predicate.equals(RDF.TYPE) || fact.predicate.equals(RDFS.SUBCLASSOF);
        if (byClass || fact.predicate.equals(RDFS.SUBPROPERTYOF)) {
            objects(fact.object, byClass ? RDFS.SUBCLASSOF : RDFS.SUBPROPERTYOF)
                    .forEach(parent -> found.add(new Fact(fact.subject, fact.predicate, parent)));
        }
        objects(fact.predicate, RDFS.SUBPROPERTYOF)
                .forEach(parent -> found.add(new Fact(fact.subject, parent, fact.object)));
        objects(fact.predicate, RDFS.DOMAIN).forEach(type -> found.add(new Fact(fact.subject, RDF.TYPE, type)));
        if (fact.object instanceof Resource object) {
            objects(fact.predicate, RDFS.RANGE).forEach(type -> found.add(new Fact(object, RDF.TYPE, type)));
        }
        return found;
    }

    private List<Value> objects(Value term, IRI property) {
        return term instanceof Resource subject
                ? known.computeIfAbsent(List.of(subject, property), absent -> schema.apply(subject, property))
                : List.of();
    }
}

package io.github.rdf4jepp.internal.endpoint;

import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.reasoning.Schema;
import io.github.rdf4jepp.internal.translation.Entailment;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;

/** Expands a predicate into its sub-properties, which is all that reasoning does for most predicates. */
record KnownSchema(Schema schema, Terms terms) implements Entailment {
    private static final Set<IRI> CONCLUDED = Set.of(RDF.TYPE, RDFS.SUBCLASSOF, RDFS.SUBPROPERTYOF);

    @Override
    public @Nullable Path stated(Value predicate) {
        int id = terms.id(predicate);
        if (!schema.derives(id)) {
            return Entailment.step(predicate);
        }
        List<Value> below =
                schema.below(id).stream().map(terms::value).filter(Value::isIRI).toList();
        if (schema.isTangled() || !Collections.disjoint(below, CONCLUDED)) {
            return null;
        }
        return new Path.Alternative(below.stream().map(Entailment::step).toList());
    }
}

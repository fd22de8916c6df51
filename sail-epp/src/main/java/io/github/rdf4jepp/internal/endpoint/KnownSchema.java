package io.github.rdf4jepp.internal.endpoint;

import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.reasoning.Schema;
import io.github.rdf4jepp.internal.translation.Entailment;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** Expands a predicate into its sub-properties, which is all that reasoning does for most predicates. */
record KnownSchema(Schema schema, Terms terms) implements Entailment {
    @Override
    public @Nullable Path stated(Value predicate) {
        int id = terms.id(predicate);
        if (!schema.derives(id)) {
            return Entailment.step(predicate);
        }
        List<IRI> below = schema.merged(id, terms);
        return below == null
                ? null
                : new Path.Alternative(below.stream().map(Entailment::step).toList());
    }
}

package io.github.rdf4jepp.internal.translation;

import io.github.rdf4jepp.internal.path.Bounds;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;

/** What a translation assumes about the schema. */
public interface Entailment {
    /** No reasoning, or a schema from which nothing follows. */
    Entailment NONE = new Entailment() {
        @Override
        public Path stated(Value predicate) {
            return step(predicate);
        }
    };

    /** The paper's Φ: the translated query reads the schema as it runs. */
    Entailment PHI = new Entailment() {
        @Override
        public @Nullable Path stated(Value predicate) {
            if (predicate.equals(RDFS.SUBCLASSOF) || predicate.equals(RDFS.SUBPROPERTYOF)) {
                return new Path.Repeat(step(predicate), Bounds.PLUS, false);
            }
            return predicate.equals(RDFS.DOMAIN) || predicate.equals(RDFS.RANGE) ? step(predicate) : null;
        }
    };

    /** A standard path over stated triples that joins the pairs which the predicate does in the closure, if any. */
    @Nullable
    Path stated(Value predicate);

    /** The step over one predicate. */
    static Path step(Value predicate) {
        return Path.Step.forward(new TripleTest.Is(Position.PREDICATE, predicate));
    }
}

package io.github.rdf4jepp.internal.graph;

import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;

/** Triples of ids as statements. */
public final class GraphStatements extends Pull<Statement> {
    private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

    private final Triples triples;
    private final Terms terms;
    private final Guard guard;

    // Triples mostly come by subject and predicate, and a term takes longer to fetch than its id to compare.
    private int subjectId = Graph.ANY;
    private int predicateId = Graph.ANY;
    private @Nullable Resource subject;
    private @Nullable IRI predicate;

    /** The statements of the cursor. */
    public GraphStatements(Triples triples, Terms terms, Guard guard) {
        this.triples = triples;
        this.terms = terms;
        this.guard = guard;
    }

    /** The statements of the graph that match. Null matches any term. */
    public static GraphStatements of(
            Graph graph, @Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object, Guard guard) {
        Terms terms = graph.terms();
        return new GraphStatements(
                graph.links(terms.idOrAny(predicate)).match(terms.idOrAny(subject), terms.idOrAny(object)),
                terms,
                guard);
    }

    @Override
    protected @Nullable Statement pull() {
        guard.tick();
        if (!triples.next()) {
            return null;
        }
        if (subject == null || triples.subject != subjectId) {
            subjectId = triples.subject;
            subject = (Resource) terms.value(subjectId);
        }
        if (predicate == null || triples.predicate != predicateId) {
            predicateId = triples.predicate;
            predicate = (IRI) terms.value(predicateId);
        }
        return VALUES.createStatement(
                subject, predicate, terms.value(triples.object), (Resource) terms.valueOrNull(triples.context));
    }

    @Override
    protected void release() {
        triples.close();
    }
}

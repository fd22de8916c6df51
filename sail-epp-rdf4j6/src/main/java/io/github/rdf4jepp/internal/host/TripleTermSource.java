package io.github.rdf4jepp.internal.host;

import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.TripleTerm;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.evaluation.NativeTripleTermSource;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.jspecify.annotations.Nullable;

/** A source of statements in which RDF4J's operators can also look up {@link TripleTerms}. */
public interface TripleTermSource extends NativeTripleTermSource {
    /** The triple terms of a store's own source that match. */
    static CloseableIteration<? extends Value> findIn(
            TripleSource store, @Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object) {
        return ((NativeTripleTermSource) store).getTripleTerms(subject, predicate, object);
    }

    /** The triple terms that match. Null matches any part. */
    CloseableIteration<? extends Value> findTripleTerms(
            @Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object);

    @Override
    @SuppressWarnings("unchecked")
    default CloseableIteration<? extends TripleTerm> getTripleTerms(
            @Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object) {
        return (CloseableIteration<? extends TripleTerm>) findTripleTerms(subject, predicate, object);
    }
}

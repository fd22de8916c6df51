package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.jspecify.annotations.Nullable;

/** The graphs that one query reads, and the guard that it runs under. */
public interface QueryScope extends AutoCloseable {
    /** What RDF4J's own operators read. */
    TripleSource triples();

    /** What the engine reads: the triples of some contexts. None means all, and a null context is the unnamed one. */
    Graph graph(List<@Nullable Resource> contexts);

    /** The scope that {@code GRAPH} reads. It differs where the default graph is not the union of all graphs. */
    default QueryScope underGraph() {
        return this;
    }

    /** The query's guard. */
    Guard guard();

    /** The estimates for statement patterns whose predicate {@link #derives} nothing. */
    EvaluationStatistics statistics();

    /** Whether reasoning may add triples of the predicate, or of any for null. */
    boolean derives(@Nullable IRI predicate);

    /** Stops the query and frees what it holds. Any thread may call it. */
    @Override
    void close();
}

package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.jspecify.annotations.Nullable;

/** The graphs that one query reads, and the guard that it runs under. */
public interface QueryScope extends AutoCloseable {
    /** What RDF4J's own operators and functions read. */
    TripleSource triples();

    /** The triples of some contexts. None means all, and a null context is the unnamed one. */
    Graph graph(List<@Nullable Resource> contexts);

    /** The same with {@link Graph#isOrdered ordered} graphs. Where queries share no cache, it may be this scope itself. */
    default QueryScope ordered() {
        return this;
    }

    /** The dictionary of all its graphs. */
    Terms terms();

    /** The scope that {@code GRAPH} reads. It differs where the default graph is not the union of all graphs. */
    default QueryScope underGraph() {
        return this;
    }

    /**
     * The Web, as one pattern reads it.
     *
     * @param leading predicates whose objects will be looked up without being announced
     */
    default Graph web(boolean silent, Set<Value> leading) {
        throw new QueryEvaluationException("SERVICE <urn:rdf4j-epp:web> is not available in this repository");
    }

    /** Whether the query has the Web service. */
    default boolean hasWeb() {
        return false;
    }

    /** Throws a failure that an expression has swallowed, if there was one. */
    default void rethrowFailure() {}

    /** Whether look-ups are cheap, and reading more than the answer needs is harmless. */
    boolean mayExplore();

    /** The query's guard. */
    Guard guard();

    /** Stops the query and frees what it holds. Any thread may call it. */
    @Override
    void close();
}

package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.GraphStatements;
import io.github.rdf4jepp.internal.graph.Pull;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.host.TripleTermSource;
import io.github.rdf4jepp.internal.reasoning.Schema;
import io.github.rdf4jepp.internal.reasoning.ruleset.DirectGraph;
import io.github.rdf4jepp.internal.reasoning.ruleset.WholeSchema;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.jspecify.annotations.Nullable;

/** The closure of a snapshot, for RDF4J's own operators. What reasoning cannot add to is read from the store. */
public final class ClosureSource implements TripleTermSource {

    private final StoreView view;
    private final TripleSource stored;
    private final Schema schema;
    private final Terms terms;
    private final Function<List<@Nullable Resource>, Graph> graphs;
    private final Map<IRI, Boolean> derived = new HashMap<>();

    /** The closure of the view's snapshot. */
    public ClosureSource(StoreView view) {
        this(view, contexts -> view.closure(contexts, false));
    }

    /** The same, where the function gives the closure of some contexts. */
    public ClosureSource(StoreView view, Function<List<@Nullable Resource>, Graph> graphs) {
        this.view = view;
        this.graphs = graphs;
        this.stored = view.backing().triples();
        this.schema = view.schema();
        this.terms = view.terms();
    }

    /** Whether the closure may have statements of the predicate, or of any for null, that the store has not. */
    public boolean derives(@Nullable IRI predicate) {
        if (predicate == null) {
            return !schema.isEmpty();
        }
        Boolean known = derived.get(predicate);
        if (known == null) {
            known = DirectGraph.isDirect(predicate) || (!schema.isEmpty() && schema.derives(terms.id(predicate)));
            derived.put(predicate, known);
        }
        return known;
    }

    @Override
    public CloseableIteration<? extends Statement> getStatements(
            @Nullable Resource subject,
            @Nullable IRI predicate,
            @Nullable Value object,
            @Nullable Resource... contexts) {
        if (!derives(predicate)) {
            return stored.getStatements(subject, predicate, object, contexts);
        }
        Graph closure = graphs.apply(Arrays.asList(contexts));
        if (subject == null && predicate == null && object == null && !(schema instanceof WholeSchema)) {
            return new Everything(closure, contexts);
        }
        return GraphStatements.of(closure, subject, predicate, object, view.guard);
    }

    @Override
    public CloseableIteration<? extends Value> findTripleTerms(
            @Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object) {
        return TripleTermSource.findIn(stored, subject, predicate, object);
    }

    @Override
    public ValueFactory getValueFactory() {
        return stored.getValueFactory();
    }

    /** The whole closure. Statements that reasoning does not touch pass by the dictionary, so a large store fits. */
    private final class Everything extends Pull<Statement> {
        private final Graph closure;
        private final CloseableIteration<? extends Statement> all;
        private final Set<IRI> predicates = new HashSet<>();
        private @Nullable GraphStatements conclusions;

        Everything(Graph closure, @Nullable Resource[] contexts) {
            this.closure = closure;
            this.all = view.statements(null, null, null, contexts);
        }

        @Override
        protected @Nullable Statement pull() {
            while (conclusions == null && all.hasNext()) {
                view.guard.tick();
                Statement statement = all.next();
                predicates.add(statement.getPredicate());
                if (!derives(statement.getPredicate()) || DirectGraph.isDirect(statement.getPredicate())) {
                    return statement;
                }
            }
            if (conclusions == null) {
                view.guard.check();
                Set<Integer> ids = predicates.stream().map(terms::id).collect(Collectors.toSet());
                schema.expectAll(closure);
                conclusions = new GraphStatements(
                        Triples.chain(
                                schema.derivedFrom(ids, terms),
                                predicate -> closure.links(predicate).match(Graph.ANY, Graph.ANY)),
                        terms,
                        view.guard);
            }
            return conclusions.hasNext() ? conclusions.next() : null;
        }

        @Override
        protected void release() {
            view.release(all);
            if (conclusions != null) {
                conclusions.close();
            }
        }
    }
}

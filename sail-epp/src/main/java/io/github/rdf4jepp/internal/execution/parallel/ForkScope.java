package io.github.rdf4jepp.internal.execution.parallel;

import io.github.rdf4jepp.internal.execution.NotShareable;
import io.github.rdf4jepp.internal.execution.QueryScope;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.TermColumns;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.jspecify.annotations.Nullable;

/**
 * What a helper sees of a query's graphs: their arrays, and the terms that all queries share. It learns where those are
 * while the query's own thread tries it out. For all else it throws {@link NotShareable}.
 */
final class ForkScope implements QueryScope {
    private final QueryScope origin;
    private final Guard guard;

    private final Terms terms;
    private final Map<List<@Nullable Resource>, Graph> graphs = new HashMap<>();
    private boolean isLearning = true;

    ForkScope(QueryScope origin, TermColumns shared, Guard guard) {
        this.origin = origin;
        this.guard = guard;
        this.terms = new ForkTerms(shared);
    }

    /** From now on other threads use it. */
    void stopLearning() {
        isLearning = false;
    }

    @Override
    public TripleSource triples() {
        throw new NotShareable();
    }

    @Override
    public Graph graph(List<@Nullable Resource> contexts) {
        return learn(graphs, contexts, () -> new ForkGraph(origin.graph(contexts)));
    }

    @Override
    public Terms terms() {
        return terms;
    }

    @Override
    public boolean mayExplore() {
        return true;
    }

    @Override
    public Guard guard() {
        return guard;
    }

    @Override
    public void close() {
        guard.cancel();
    }

    private <K, V> V learn(Map<K, V> known, K key, Supplier<V> source) {
        V value = known.get(key);
        if (value == null) {
            value = ask(source);
            known.put(key, value);
        }
        return value;
    }

    private <V> V ask(Supplier<V> source) {
        if (!isLearning) {
            throw new NotShareable();
        }
        return source.get();
    }

    private Links arraysOf(Links links) {
        Adjacency arrays = links.adjacency();
        if (arrays != null || links.equals(Links.NONE)) {
            return arrays == null ? links : arrays;
        }
        List<Links> parts = links.parts();
        List<Links> ownParts = parts.contains(links)
                ? List.of()
                : parts.stream().map(this::arraysOf).toList();
        return new Links() {
            @Override
            public Triples match(int subject, int object) {
                throw new NotShareable();
            }

            @Override
            public double estimate(int subject, int object) {
                return ask(() -> links.estimate(subject, object));
            }

            @Override
            public List<Links> parts() {
                return ownParts.isEmpty() ? List.of(this) : ownParts;
            }
        };
    }

    private final class ForkGraph implements Graph {
        private final Graph source;
        private final boolean findsByObject;
        private final boolean isLocal;
        private final Map<Integer, Links> links = new HashMap<>();
        private final Map<Integer, Optional<Path>> unfolded = new HashMap<>();
        private @Nullable Graph stated;

        ForkGraph(Graph source) {
            this.source = source;
            this.findsByObject = source.findsByObject();
            this.isLocal = source.isLocal();
        }

        @Override
        public Terms terms() {
            return terms;
        }

        @Override
        public Links links(int predicate) {
            return learn(links, predicate, () -> arraysOf(source.links(predicate)));
        }

        @Override
        public Graph stated() {
            if (stated == null) {
                Graph stored = ask(source::stated);
                stated = stored.equals(source) ? this : new ForkGraph(stored);
            }
            return stated;
        }

        @Override
        public Links nodes() {
            return learn(links, Integer.MIN_VALUE, () -> arraysOf(source.nodes()));
        }

        @Override
        public boolean findsByObject() {
            return findsByObject;
        }

        @Override
        public boolean isLocal() {
            return isLocal;
        }

        @Override
        public @Nullable Path unfold(int predicate) {
            return learn(unfolded, predicate, () -> Optional.ofNullable(source.unfold(predicate)))
                    .orElse(null);
        }
    }

    private final class ForkTerms implements Terms {
        private final TermColumns shared;
        private final Map<Value, Integer> ids = new HashMap<>();
        private final Map<Integer, Value> locals = new HashMap<>();

        ForkTerms(TermColumns shared) {
            this.shared = shared;
        }

        @Override
        public int id(Value term) {
            return learn(ids, term, () -> origin.terms().id(term));
        }

        @Override
        public TermColumns columns() {
            return shared;
        }

        @Override
        public int computed(Value term) {
            throw new NotShareable();
        }

        @Override
        public Value value(int id) {
            return id < FIRST_LOCAL
                    ? shared.term(id)
                    : learn(locals, id, () -> origin.terms().value(id));
        }

    }
}

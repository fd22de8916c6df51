package io.github.rdf4jepp.internal.execution.parallel;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Position;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A query's graph as a worker reads it: its arrays directly, and all else under the query's lock. */
final class WorkerGraph implements Graph {
    private final Graph origin;
    private final WorkerScope scope;
    private final IntObjectHashMap<Links> links = new IntObjectHashMap<>();

    WorkerGraph(Graph origin, WorkerScope scope) {
        this.origin = origin;
        this.scope = scope;
    }

    @Override
    public Terms terms() {
        return scope.terms();
    }

    @Override
    public Links links(int predicate) {
        Links found = links.get(predicate);
        if (found == null) {
            found = scope.locked(() -> own(origin.links(predicate)));
            links.put(predicate, found);
        }
        return found;
    }

    @Override
    public Graph stated() {
        return own(scope.locked(origin::stated));
    }

    @Override
    public Graph unordered() {
        return own(origin.unordered());
    }

    @Override
    public int canonical(int term) {
        return scope.locked(() -> origin.canonical(term));
    }

    @Override
    public Links nodes() {
        return scope.locked(() -> own(origin.nodes()));
    }

    @Override
    public boolean findsByObject() {
        return origin.findsByObject();
    }

    @Override
    public boolean isLocal() {
        return origin.isLocal();
    }

    @Override
    public boolean isOrdered() {
        return origin.isOrdered();
    }

    @Override
    public @Nullable Path unfold(int predicate) {
        return scope.<@Nullable Path>locked(() -> origin.unfold(predicate));
    }

    private Graph own(Graph other) {
        return other.equals(origin) ? this : new WorkerGraph(other, scope);
    }

    private Links own(Links theirs) {
        Adjacency arrays = theirs.adjacency();
        return arrays != null ? arrays : theirs.equals(Links.NONE) ? theirs : new LockedLinks(theirs);
    }

    private final class LockedLinks implements Links {
        private final Links source;

        LockedLinks(Links source) {
            this.source = source;
        }

        @Override
        public Triples match(int subject, int object) {
            return open(() -> source.match(subject, object));
        }

        @Override
        public Triples sample(int subject, int object, Position position) {
            return open(() -> source.sample(subject, object, position));
        }

        @Override
        public double estimate(int subject, int object) {
            return scope.locked(() -> source.estimate(subject, object));
        }

        @Override
        public @Nullable Links within(int context) {
            return scope.<@Nullable Links>locked(() -> {
                Links within = source.within(context);
                return within == null ? null : new LockedLinks(within);
            });
        }

        @Override
        public List<Links> parts() {
            return scope.locked(() -> source.parts().stream()
                    .map(part -> part.equals(source) ? this : own(part))
                    .toList());
        }

        private Triples open(Supplier<Triples> lookUp) {
            Triples cursor = scope.locked(lookUp);
            return new Triples() {
                @Override
                public boolean next() {
                    return scope.locked(() -> cursor.next() && copy(cursor));
                }

                @Override
                public void close() {
                    scope.locked(() -> {
                        cursor.close();
                        return cursor;
                    });
                }
            };
        }
    }
}

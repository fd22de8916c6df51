package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.algebra.QueryCache;
import io.github.rdf4jepp.internal.algebra.SharedTree;
import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.planner.PreparedQuery;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.jspecify.annotations.Nullable;

/** The plans of the queries that one SAIL has lately run. It holds no ids and no results. */
public final class PreparedQueries {
    private final QueryCache<Key, PreparedQuery> plans = new QueryCache<>();

    /** The place of one query's plans. */
    public final class Place {
        final SharedTree tree;
        private final Object view;

        private Place(SharedTree tree, Object view) {
            this.tree = tree;
            this.view = view;
        }

        @Nullable
        PreparedQuery get(Execution run) {
            return plans.get(keyOf(run));
        }

        void put(Execution run, PreparedQuery prepared) {
            plans.put(keyOf(run), prepared, tree.length());
        }

        private Key keyOf(Execution run) {
            BindingSet given = run.reading.given();
            Set<String> names = given.isEmpty() ? Set.of() : new HashSet<>(given.getBindingNames());
            if (!names.isEmpty()) {
                names.removeIf(name -> given.getValue(name) == null);
            }
            Dataset dataset = run.context.getDataset();
            List<Set<IRI>> graphs = dataset == null
                    ? List.of()
                    : List.of(new HashSet<>(dataset.getDefaultGraphs()), new HashSet<>(dataset.getNamedGraphs()));
            return new Key(tree, view, names, graphs, run.reading.rewrites(), run.mayReadAhead());
        }
    }

    private record Key(
            SharedTree tree,
            Object view,
            Set<String> given,
            List<Set<IRI>> graphs,
            boolean rewrites,
            boolean mayReadAhead) {}

    /** The place for a query on some view of the store, such as that with inferences. Views that differ must not be equal. */
    public Place of(SharedTree tree, Object view) {
        return new Place(tree, view);
    }

    /** Forgets all plans. */
    public void clear() {
        plans.clear();
    }
}

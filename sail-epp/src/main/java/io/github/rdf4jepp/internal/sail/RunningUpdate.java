package io.github.rdf4jepp.internal.sail;

import io.github.rdf4jepp.internal.algebra.StandardModify;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.store.StoreView;
import io.github.rdf4jepp.settings.Settings;
import java.util.function.Function;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.Add;
import org.eclipse.rdf4j.query.algebra.Clear;
import org.eclipse.rdf4j.query.algebra.Copy;
import org.eclipse.rdf4j.query.algebra.Create;
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.algebra.Move;
import org.eclipse.rdf4j.query.algebra.UpdateExpr;
import org.eclipse.rdf4j.sail.UpdateContext;
import org.jspecify.annotations.Nullable;

/**
 * An operation that reads the data. RDF4J writes solution by solution, so a later deletion would undo an earlier
 * insertion, and without isolation the pattern would match its own results. The writes wait here until all is read.
 */
final class RunningUpdate implements AutoCloseable {
    final UpdateContext context;
    final PendingWrites deletions;
    final PendingWrites insertions;

    private final Guard guard;
    private volatile boolean isCutShort;

    RunningUpdate(UpdateContext context, Settings settings) {
        this.context = context;
        this.guard = StoreView.guardFor(settings);
        this.deletions = new PendingWrites(guard);
        this.insertions = new PendingWrites(guard);
        if (context.getUpdateExpr() instanceof StandardModify modify) {
            modify.claim();
        }
    }

    static boolean readsData(UpdateContext update) {
        UpdateExpr operation = update.getUpdateExpr();
        return operation instanceof Modify
                || operation instanceof Create
                || operation instanceof Clear
                || transfersGraph(operation);
    }

    boolean transfersGraph() {
        return transfersGraph(context.getUpdateExpr());
    }

    /** Whether these are the arguments of the operation's own {@code WHERE}, and not of a query by a SAIL above. */
    @SuppressWarnings("ReferenceEquality")
    boolean asks(@Nullable Dataset dataset, BindingSet bindings) {
        return dataset == context.getDataset() && bindings.equals(context.getBindingSet());
    }

    /** Evaluates the {@code WHERE} on the dataset that the standard gives it. */
    CloseableIteration<BindingSet> solutions(Function<Dataset, CloseableIteration<? extends BindingSet>> evaluate) {
        isCutShort = true;
        Dataset merged = context.getDataset();
        return new Solutions(evaluate.apply(
                context.getUpdateExpr() instanceof StandardModify modify ? modify.dataset(merged) : merged));
    }

    /** Whether an error or a time limit stopped the solutions. RDF4J ends the update all the same, before it throws. */
    boolean isCutShort() {
        return isCutShort;
    }

    @Override
    public void close() {
        if (context.getUpdateExpr() instanceof StandardModify modify) {
            modify.release();
        }
        guard.closeResources();
    }

    private static boolean transfersGraph(UpdateExpr operation) {
        return operation instanceof Copy || operation instanceof Move || operation instanceof Add;
    }

    private final class Solutions implements CloseableIteration<BindingSet> {
        private final CloseableIteration<? extends BindingSet> rows;
        private volatile boolean isClosed;

        Solutions(CloseableIteration<? extends BindingSet> rows) {
            this.rows = rows;
        }

        @Override
        public boolean hasNext() {
            boolean hasNext = rows.hasNext();
            if (!hasNext && !isClosed) {
                isCutShort = false;
            }
            return hasNext;
        }

        @Override
        public BindingSet next() {
            return rows.next();
        }

        @Override
        public void remove() {
            rows.remove();
        }

        @Override
        public void close() {
            isClosed = true;
            rows.close();
        }
    }
}

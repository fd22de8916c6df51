package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.store.Pull;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.jspecify.annotations.Nullable;

/** The rows that a step gives for each row of an iteration. */
public final class NestedLoop extends Pull<BindingSet> {
    private final CloseableIteration<BindingSet> outer;
    private final QueryEvaluationStep step;
    private volatile @Nullable CloseableIteration<BindingSet> inner;

    /** Takes over the iteration, and closes it with itself. */
    public NestedLoop(CloseableIteration<BindingSet> outer, QueryEvaluationStep step) {
        this.outer = outer;
        this.step = step;
    }

    @Override
    protected @Nullable BindingSet pull() {
        CloseableIteration<BindingSet> current = inner;
        while (current == null || !current.hasNext()) {
            if (current != null) {
                current.close();
            }
            if (!outer.hasNext()) {
                return null;
            }
            current = step.evaluate(outer.next());
            inner = current;
        }
        return current.next();
    }

    @Override
    protected void release() {
        try (outer) {
            CloseableIteration<BindingSet> current = inner;
            if (current != null) {
                current.close();
            }
        }
    }
}

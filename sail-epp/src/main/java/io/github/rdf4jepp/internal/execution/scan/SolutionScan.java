package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.Map;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.jspecify.annotations.Nullable;

/** Joins the row with solutions that come from outside the engine, as they come. */
public abstract class SolutionScan extends Cursor {
    protected final Execution execution;

    private final String[] names;
    private final int[] slots;
    private @Nullable CloseableIteration<BindingSet> stream;

    protected SolutionScan(Frame frame, Map<String, Integer> variables) {
        super(frame);
        execution = frame.execution;
        names = variables.keySet().toArray(new String[0]);
        slots = Slots.of(variables);
    }

    /** Opens the solutions, given the values that the row has for the variables. */
    protected abstract CloseableIteration<BindingSet> solutions(BindingSet known);

    @Override
    public final void open() {
        guard.check();
        QueryBindingSet known = new QueryBindingSet();
        for (int i = 0; i < names.length; i++) {
            if (row[slots[i]] != Graph.ANY) {
                known.setBinding(names[i], execution.terms.value(row[slots[i]]));
            }
        }
        stream = guard.rememberStream(solutions(known));
    }

    @Override
    public final boolean next() {
        CloseableIteration<BindingSet> open = stream;
        unbind();
        while (open != null && open.hasNext()) {
            guard.tick();
            BindingSet solution = open.next();
            boolean fits = true;
            for (int i = 0; fits && i < slots.length; i++) {
                Value term = solution.getValue(names[i]);
                fits = term == null || bind(slots[i], execution.terms.computed(term));
            }
            if (fits) {
                return true;
            }
            unbind();
        }
        // RDF4J's operators end quietly when they are closed or interrupted, and that must not pass for the end.
        guard.check();
        close();
        return false;
    }

    @Override
    public final void close() {
        unbind();
        CloseableIteration<BindingSet> open = stream;
        stream = null;
        if (open != null) {
            guard.forget(open);
            open.close();
        }
    }
}

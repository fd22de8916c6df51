package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.engine.VariableRange;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.plan.Node;
import java.util.List;
import java.util.Objects;
import org.eclipse.rdf4j.query.QueryEvaluationException;

/** Chooses each value of one path variable. */
public final class PathVariable extends Choice {
    private static final long MOST_COMBINATIONS = 100_000;

    private final Programs programs;
    private final int index;
    private final int slot;
    private final VariableRange range;

    /** The choice for a variable of the path. */
    public PathVariable(Frame frame, Programs programs, String name, Position position) {
        super(frame);
        PathSpec spec = programs.path.spec();
        this.programs = programs;
        this.index = List.copyOf(programs.path.variables().keySet()).indexOf(name);
        this.slot = Objects.requireNonNull(programs.path.variables().get(name));
        this.range = new VariableRange(name, position, spec.path(), spec.grammar());
    }

    @Override
    int[] choices() {
        Node.PathMatch path = programs.path;
        Graph graph = programs.graph();
        int[] values;
        if (row[slot] == Graph.ANY) {
            values = range.values(graph, row[path.start()], row[path.end()], guard);
        } else {
            values = range.contains(graph, row[slot]) ? new int[] {row[slot]} : NOTHING;
        }
        programs.combinations[index] = values.length * (index == 0 ? 1 : programs.combinations[index - 1]);
        if (index > 0 && programs.combinations[index] > MOST_COMBINATIONS) {
            throw new QueryEvaluationException("the combinations of values for the path variables "
                    + path.spec().outputs() + " are beyond the limit of " + MOST_COMBINATIONS
                    + "; bind some of them first");
        }
        return values;
    }

    @Override
    boolean take(int term) {
        return bind(slot, term);
    }
}

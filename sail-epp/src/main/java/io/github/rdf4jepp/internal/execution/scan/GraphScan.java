package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.execution.ActiveGraphs;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Location;
import io.github.rdf4jepp.internal.plan.Node;

/** Chooses each named graph in turn, for a pattern that is evaluated once in each. */
public final class GraphScan extends Choice {
    private final ActiveGraphs graphs;
    private final int name;
    private final int parameter;
    private final boolean mayTakeNullContext;

    /** A scan of the dataset's named graphs. */
    public GraphScan(Frame frame, Node.GraphNames node) {
        super(frame);
        graphs = frame.execution.graphs(new Location(node.parameter(), true, null));
        name = node.name();
        parameter = node.parameter();
        mayTakeNullContext = frame.execution.reading.namesNullContext() && frame.slots.isVariable(name);
    }

    @Override
    int[] choices() {
        if (row[name] == Graph.ANY || mayTakeNullContext) {
            return graphs.names();
        }
        return graphs.has(row[name], true) ? new int[] {row[name]} : NOTHING;
    }

    @Override
    boolean take(int term) {
        return bind(parameter, term) && ((mayTakeNullContext && graphs.isNullContext(term)) || bind(name, term));
    }
}

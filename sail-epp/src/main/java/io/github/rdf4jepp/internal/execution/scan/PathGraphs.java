package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.engine.FirstSteps;
import io.github.rdf4jepp.internal.execution.ActiveGraphs;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.plan.Node;
import java.util.Set;

/** Chooses each graph in which a path might match. */
public final class PathGraphs extends Choice {
    private final Node.PathMatch path;
    private final ActiveGraphs graphs;
    private final int slot;
    private final boolean mayBeEmpty;
    private final boolean startsAtTriple;
    private final Set<Position> startPositions;
    private final Set<Position> endPositions;

    /** The choice for a path under {@code GRAPH}. */
    public PathGraphs(Frame frame, Node.PathMatch path) {
        super(frame);
        PathSpec spec = path.spec();
        this.path = path;
        graphs = frame.execution.graphs(path.place());
        slot = path.place().graph();
        mayBeEmpty = spec.grammar().mayBeEmpty(spec.path());
        startsAtTriple = !mayBeEmpty && !spec.grammar().visitsPredicates(spec.path());
        startPositions = FirstSteps.origins(Paths.normalize(spec.path()), spec.grammar());
        endPositions = FirstSteps.origins(Paths.invert(spec.path()), spec.grammar());
    }

    @Override
    int[] choices() {
        if (row[slot] != Graph.ANY) {
            return graphs.has(row[slot], mayBeEmpty) ? new int[] {row[slot]} : NOTHING;
        } else if (!startsAtTriple) {
            return graphs.names();
        }
        boolean fromStart = row[path.start()] != Graph.ANY;
        Set<Position> positions = fromStart ? startPositions : endPositions;
        return graphs.namesWith(
                row[fromStart ? path.start() : path.end()],
                positions.contains(Position.SUBJECT),
                positions.contains(Position.OBJECT));
    }

    @Override
    boolean take(int term) {
        return bind(slot, term);
    }
}

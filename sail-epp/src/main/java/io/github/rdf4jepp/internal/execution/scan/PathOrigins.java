package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.engine.PathProgram;
import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Node;

/** Where neither end of a path is bound, binds one to each term that a walk might have there. */
public final class PathOrigins extends Operator {
    private final Programs programs;
    private final int slot;
    private final boolean backward;
    private Ends origins = Ends.none();
    private boolean lists;

    /** An operator that lists the path's starts, or its ends. */
    public PathOrigins(Frame frame, Programs programs, boolean backward) {
        super(frame);
        this.programs = programs;
        this.backward = backward;
        this.slot = backward ? programs.path.end() : programs.path.start();
    }

    @Override
    public void open() {
        Node.PathMatch path = programs.path;
        lists = row[path.start()] == Graph.ANY && row[path.end()] == Graph.ANY;
        if (lists) {
            PathProgram program = programs.current();
            origins = path.start() == path.end() ? program.loopCandidates() : program.origins(backward);
        } else {
            origins = Ends.one(0, 1);
        }
    }

    @Override
    public boolean next() {
        guard.tick();
        if (!origins.next()) {
            close();
            return false;
        } else if (lists) {
            row[slot] = origins.end;
        }
        return true;
    }

    @Override
    public void announce() {
        programs.announce();
    }

    @Override
    public void close() {
        if (lists) {
            lists = false;
            row[slot] = Graph.ANY;
            origins.close();
        }
    }
}

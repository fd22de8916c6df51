package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.engine.PathProgram;
import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Node;
import org.jspecify.annotations.Nullable;

/** Where neither end of a path is bound, binds one to each term that a walk might have there. */
public final class PathOrigins extends EndScan {
    private final Programs programs;
    private final boolean backward;
    private @Nullable Ends origins;

    /** Whether the row has an end already, and is yet to be passed on as it is. */
    private boolean passes;

    /** An operator that lists the path's starts, or its ends. */
    public PathOrigins(Frame frame, PathPlan plan, boolean backward) {
        super(frame);
        this.programs = new Programs(frame, plan);
        this.backward = backward;
        this.target = backward ? programs.path.end() : programs.path.start();
    }

    @Override
    public void open() {
        Node.PathMatch path = programs.path;
        passes = row[path.start()] != Graph.ANY || row[path.end()] != Graph.ANY;
        if (!passes) {
            PathProgram program = programs.current();
            origins = path.start() == path.end() ? program.loopCandidates() : program.origins(backward);
        }
    }

    @Override
    public boolean next() {
        guard.tick();
        boolean found = origins == null ? passes : advance(origins, false);
        passes = false;
        if (!found) {
            close();
        }
        return found;
    }

    @Override
    public void announce() {
        programs.announce();
    }

    @Override
    public void close() {
        Ends open = origins;
        origins = null;
        if (open != null) {
            finish(open);
        }
    }
}

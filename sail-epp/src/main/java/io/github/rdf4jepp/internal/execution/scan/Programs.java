package io.github.rdf4jepp.internal.execution.scan;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.engine.PathProgram;
import io.github.rdf4jepp.internal.engine.fixpoint.FinishedTables;
import io.github.rdf4jepp.internal.execution.ActiveGraphs;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Watch;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.rdf4j.query.algebra.Service;
import org.jspecify.annotations.Nullable;

/** The compiled forms of a path: one for each graph and each value of its variables. */
final class Programs {
    private static final int MOST_PROGRAMS = 64;

    final Node.PathMatch path;

    private final boolean listsAll;

    private final Frame frame;
    private final PathProgram.Answer answer;
    private final @Nullable Graph web;
    private final int[] lookedUp;
    final TestJudge judge;
    private final Watch watch;
    private final @Nullable FinishedTables finished;
    private final Map<IntArrayList, PathProgram> compiled = new HashMap<>();
    private @Nullable PathProgram current;

    Programs(Frame frame, PathPlan plan) {
        this.frame = frame;
        this.path = plan.path();
        this.lookedUp = plan.lookedUp().toArray();
        this.listsAll = plan.listsAll();
        this.web = webOf(frame, path);
        this.judge = new TestJudge(frame, plan);
        this.watch = new Watch(frame, PathPlan.settings(path));
        // A path with several programs drops some to save memory, which it could not while other threads hold their
        // tables.
        this.finished = PathPlan.settings(path).isEmpty() ? frame.execution.finishedTables(path) : null;
        if (path.walks() != null) {
            answer = PathProgram.Answer.WALKS;
        } else {
            answer = plan.repeatsMatter() ? PathProgram.Answer.COUNTS : PathProgram.Answer.PAIRS;
        }
        if (answer != PathProgram.Answer.PAIRS) {
            frame.execution.noteWalks();
        }
    }

    private static @Nullable Graph webOf(Frame frame, Node.PathMatch path) {
        Service service = path.place().web();
        return service == null
                ? null
                : frame.execution.web(path, service.isSilent(), LeadingPredicates.of(path.spec()));
    }

    boolean countsWalks() {
        return answer == PathProgram.Answer.COUNTS;
    }

    Graph graph() {
        if (web != null) {
            return web;
        }
        ActiveGraphs graphs = frame.execution.graphs(path.place());
        return path.place().graph() == Slots.NONE
                ? graphs.union()
                : graphs.graph(frame.row[path.place().graph()]);
    }

    /** The program for a row in which every choice is made. */
    PathProgram current() {
        PathProgram program = current;
        if (watch.hasChanged() || program == null) {
            program = find(watch.values());
            current = program;
        }
        return program;
    }

    /** Whether a known end may be matched by zero repetitions. */
    boolean admits(PathProgram program, int term) {
        return listsAll || program.admits(term);
    }

    boolean listsAll() {
        return listsAll;
    }

    /** Starts the look-ups that a search on the Web begins with. */
    void announce() {
        for (int slot : lookedUp) {
            if (web != null && frame.row[slot] != Graph.ANY) {
                web.links(Graph.ANY).prefetch(Position.SUBJECT, frame.row, slot, slot + 1);
            }
        }
    }

    private PathProgram find(IntArrayList key) {
        PathProgram program = compiled.get(key);
        if (program == null) {
            Guard guard = frame.execution.guard;
            if (compiled.size() == MOST_PROGRAMS || guard.available() < guard.limit() / 2) {
                compiled.values().forEach(PathProgram::release);
                compiled.clear();
            }
            PathSpec spec = path.spec();
            program = new PathProgram(spec.path(), spec.grammar(), answer, graph(), judge, guard, finished);
            compiled.put(key, program);
        }
        return program;
    }
}

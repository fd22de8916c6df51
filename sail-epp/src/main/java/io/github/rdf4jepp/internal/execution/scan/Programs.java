package io.github.rdf4jepp.internal.execution.scan;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.engine.PathProgram;
import io.github.rdf4jepp.internal.execution.ActiveGraphs;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.OperatorFactory;
import io.github.rdf4jepp.internal.execution.Watch;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the operators of one path share: its program for the row's graph and variables. */
public final class Programs {
    private static final int MOST_PROGRAMS = 64;

    final Node.PathMatch path;

    /** How many ways there are to give values to the variables up to each. */
    final long[] combinations;

    /** Whether every origin comes from {@link PathOrigins}, and so need not be asked about. */
    private boolean listsAll;

    private final Frame frame;
    private final PathProgram.Answer answer;
    private final @Nullable Graph web;
    private final int[] lookedUp;
    final TestJudge judge;
    private final Watch watch;
    private final Map<IntArrayList, PathProgram> compiled = new HashMap<>();
    private @Nullable PathProgram current;

    /** Nothing is compiled yet. A path in the Web service gets the Web's graph, and the ends that its search starts from. */
    public Programs(
            Frame frame,
            Node.PathMatch path,
            boolean repeatsMatter,
            @Nullable Graph web,
            int[] lookedUp,
            OperatorFactory patterns) {
        this.lookedUp = lookedUp;
        this.frame = frame;
        this.path = path;
        this.web = web;
        this.combinations = new long[path.variables().size()];
        this.judge = new TestJudge(frame, path, patterns);
        this.watch = new Watch(frame, settings(path));
        if (path.walks() != null) {
            answer = PathProgram.Answer.WALKS;
        } else {
            answer = repeatsMatter ? PathProgram.Answer.COUNTS : PathProgram.Answer.PAIRS;
        }
    }

    /** The slots whose values make a path another one: its graph, its variables and what its tests read. */
    public static SlotSet settings(Node.PathMatch path) {
        SlotSet slots = SlotSet.of(path.place().graph());
        for (int slot : path.variables().values()) {
            slots = slots.plus(SlotSet.of(slot));
        }
        for (int slot : path.tests().inputs().values()) {
            slots = slots.plus(SlotSet.of(slot));
        }
        return slots;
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

    /** Says that no row will have an end of the path before {@link PathOrigins} gives it one. */
    public void listAll() {
        listsAll = true;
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
            program = new PathProgram(spec.path(), spec.grammar(), answer, graph(), judge, guard);
            compiled.put(key, program);
        }
        return program;
    }
}

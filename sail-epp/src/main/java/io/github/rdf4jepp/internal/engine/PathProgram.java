package io.github.rdf4jepp.internal.engine;

import io.github.rdf4jepp.internal.engine.fixpoint.FinishedTables;
import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.engine.relation.Reach;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.engine.search.AutomatonRelation;
import io.github.rdf4jepp.internal.engine.search.CycleMembers;
import io.github.rdf4jepp.internal.engine.step.Environment;
import io.github.rdf4jepp.internal.engine.walk.CostSource;
import io.github.rdf4jepp.internal.engine.walk.Detail;
import io.github.rdf4jepp.internal.engine.walk.WalkCursor;
import io.github.rdf4jepp.internal.engine.walk.WalkFinder;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.path.Bounds;
import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Selection;
import io.github.rdf4jepp.internal.tuning.Searching;
import org.jspecify.annotations.Nullable;

/** A path compiled for one graph and one value of each variable, with a method for each shape of known ends. */
public final class PathProgram {
    private final Compiler compiler;
    private final Path path;
    private final Answer answer;
    private final boolean mayBeEmpty;
    private final Relation[] relations = new Relation[2];
    private final Starts[] starts = new Starts[2];
    private int lastStart = Graph.ANY;
    private int lastEnd = Graph.ANY;
    private @Nullable WalkFinder walkFinder;
    private long pairWork;
    private double priceOfBackward = Double.NaN;

    /** What the caller needs to know of each pair. */
    public enum Answer {
        /** How many walks give it. */
        COUNTS,
        /** Only that it is one. Each pair then comes once. */
        PAIRS,
        /** Some of its walks. */
        WALKS
    }

    /** Compiles lazily, so this does not read the graph. Threads that run one path together give the same tables. */
    public PathProgram(
            Path path,
            Grammar grammar,
            Answer answer,
            Graph graph,
            Environment environment,
            Guard guard,
            @Nullable FinishedTables finished) {
        this.compiler = new Compiler(graph, guard.child(), grammar, environment, finished);
        this.path = Paths.normalize(path);
        this.answer = answer;
        this.mayBeEmpty = grammar.mayBeEmpty(path);
    }

    /** Each term once that a walk might start from, or end at. */
    public Ends origins(boolean backward) {
        return starts(backward).all();
    }

    /** Whether the term may be an end. It may not if a walk of no steps would match it although the graph lacks it. */
    public boolean admits(int term) {
        return !mayBeEmpty || starts(false).contains(term);
    }

    /** The ends of the walks from a start, or the starts of the walks to an end. */
    public Ends from(int origin, boolean backward) {
        return relation(backward).from(origin);
    }

    /** As {@link #from}, for many origins together. The answer must be {@link Answer#PAIRS}. */
    public Reach reach(boolean backward) {
        return relation(backward).reach();
    }

    /** How many walks join a pair; or, where that is not asked, whether any does. */
    public long count(int start, int end) {
        long before = compiler.guard.work();
        long count = goesBackward(start, end)
                ? relation(true).between(end, start)
                : relation(false).between(start, end);
        pairWork += compiler.guard.work() - before;
        return count;
    }

    /**
     * The selected walks between two terms, one of which may be {@link Graph#ANY}. Each call must give the same selection
     * and costs, and ends the cursor of the call before.
     */
    public WalkCursor walks(int start, int end, Selection selection, @Nullable CostSource costs, Detail detail) {
        if (walkFinder == null) {
            walkFinder = new WalkFinder(compiler, path, selection, costs);
        }
        boolean backward = start == Graph.ANY || (end != Graph.ANY && walksGoBackward(start, end));
        return backward ? walkFinder.backward(end, start, detail) : walkFinder.forward(start, end, detail);
    }

    /** Some terms among which are all that the path joins with themselves. */
    public Ends loopCandidates() {
        return findsCycles() ? new CycleMembers(compiler.move(path.operands().get(0)), origins(false)) : origins(false);
    }

    /** Whether each of the {@link #loopCandidates} is joined with itself, once. */
    public boolean findsCycles() {
        return path instanceof Path.Repeat repeat && repeat.bounds().equals(Bounds.PLUS);
    }

    /** Gives the program's memory back to the budget. */
    public void release() {
        compiler.guard.releaseAll();
    }

    /** Work is shared between pairs with one origin, so an end that stays while the start changes becomes it. */
    private boolean goesBackward(int start, int end) {
        return keepsOnlyEnd(start, end)
                && !(relation(false) instanceof AutomatonRelation)
                && compiler.searchesBothWays(path)
                && hasPaidForBackward();
    }

    private boolean walksGoBackward(int start, int end) {
        return (keepsOnlyEnd(start, end) && compiler.searchesBothWays(path)) || !compiler.canSearchWalks(path);
    }

    private boolean keepsOnlyEnd(int start, int end) {
        boolean keeps = end == lastEnd && start != lastStart;
        lastStart = start;
        lastEnd = end;
        return keeps;
    }

    /** All that leads to an end may be far more than what a few starts lead to, so those are searched first. */
    private boolean hasPaidForBackward() {
        if (Double.isNaN(priceOfBackward)) {
            Graph graph = compiler.graph;
            // The work depends on the cache, and must not sway an order that may not.
            priceOfBackward = graph.isLocal() && !graph.isOrdered()
                    ? FirstSteps.triples(Paths.invert(path), compiler.grammar, graph)
                            * Searching.SHARE_THAT_LEADS_TO_AN_END
                    : 0;
        }
        return pairWork >= priceOfBackward;
    }

    private Starts starts(boolean backward) {
        int index = backward ? 1 : 0;
        if (starts[index] == null) {
            starts[index] = new Starts(compiler, backward ? Paths.invert(path) : path);
        }
        return starts[index];
    }

    private Relation relation(boolean backward) {
        int index = backward ? 1 : 0;
        if (relations[index] == null) {
            Path directed = backward ? Paths.invert(path) : path;
            relations[index] = switch (answer) {
                case COUNTS -> compiler.pairs(directed, true);
                case PAIRS, WALKS ->
                    compiler.canSearch(directed) ? compiler.set(directed) : compiler.pairs(directed, false);
            };
        }
        return relations[index];
    }
}

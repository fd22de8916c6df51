package io.github.rdf4jepp.internal.engine.walk;

import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.engine.search.AutomatonRelation;
import io.github.rdf4jepp.internal.engine.search.BoundAutomaton;
import io.github.rdf4jepp.internal.engine.search.LevelSearch;
import io.github.rdf4jepp.internal.engine.step.Compilation;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.path.Bounds;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.Selection;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses how to find the selected walks of one path: the cheapest way that gives what the caller needs. */
public final class WalkFinder {
    private final Compilation compiler;
    private final Guard guard;
    private final Path path;
    private final Selection selection;
    private final long longest;
    private final WalkRules rules;
    private final EdgeCosts edgeCosts;

    /** For {@code +} or {@code *} over steps between subjects and objects: where those steps start. Otherwise none. */
    private final Set<Position> closureFrom = EnumSet.noneOf(Position.class);

    private final Direction[] directions = new Direction[2];

    /** The path or its inverse, with what is compiled for it so far. */
    private final class Direction {
        final Path directed;
        final WalkRules.Procedure procedure;
        final boolean hasCalls;
        final boolean searchesBothWays;
        private WalkRules.@Nullable Procedure reversed;
        private @Nullable Relation levels;

        /** The search of the last pair, which the next may share. */
        private @Nullable WalkSearch kept;

        Direction(Path directed) {
            this.directed = directed;
            this.procedure = rules.procedure(directed);
            this.hasCalls = !procedure.automaton().isPlain();
            this.searchesBothWays = compiler.searchesBothWays(directed);
        }

        WalkRules.Procedure reversed() {
            if (reversed == null) {
                reversed = rules.procedure(procedure.automaton().reversed());
            }
            return reversed;
        }

        Relation levels() {
            if (levels == null) {
                BoundAutomaton machine = new BoundAutomaton(procedure.automaton(), compiler::label);
                levels = new AutomatonRelation(
                        guard, () -> machine, null, LevelSearch.ofClosure(directed, compiler, true));
            }
            return levels;
        }

        WalkSearch search(SearchPlan plan, int origin, int target) {
            if (target == Graph.ANY) {
                return new WalkSearch(plan, procedure, origin, guard);
            } else if (kept == null || kept.start != origin || !kept.plan.equals(plan)) {
                if (kept != null) {
                    kept.release();
                }
                kept = new WalkSearch(plan, procedure, origin, guard);
            }
            return kept;
        }
    }

    /** A finder for a normalized path. Without costs, walks are ordered by their length alone. */
    public WalkFinder(Compilation compiler, Path written, Selection selection, @Nullable CostSource costs) {
        this.compiler = compiler;
        this.guard = compiler.guard;
        this.selection = selection;
        this.rules = new WalkRules(compiler);
        this.edgeCosts = new EdgeCosts(costs, compiler.graph.terms(), guard);
        long most = selection.max() == null ? SearchPlan.NO_LIMIT : selection.max();
        List<Path.Step> steps = new ArrayList<>();
        if (written instanceof Path.Repeat repeat
                && repeat.bounds().lower() <= 1
                && collectSteps(repeat.body(), steps)) {
            // Each repetition is one crossing, so one state does for any upper bound.
            path = new Path.Repeat(repeat.body(), Bounds.atLeast(repeat.bounds().lower()), false);
            longest = repeat.bounds().upper().isEmpty()
                    ? most
                    : Math.min(most, repeat.bounds().upper().getAsInt());
            if (steps.stream().allMatch(WalkFinder::joinsSubjectAndObject)) {
                steps.forEach(step -> closureFrom.add(step.from()));
            }
        } else {
            path = written;
            longest = most;
        }
    }

    /** The walks from a start to an end, or to any for {@link Graph#ANY}. */
    public WalkCursor forward(int start, int end, Detail detail) {
        return find(direction(false), start, end, detail);
    }

    /** The walks to an end from a start, or from any, searched from the end. */
    public WalkCursor backward(int end, int start, Detail detail) {
        WalkCursor walks = find(direction(true), end, start, detail);
        walks.isBackward = true;
        return walks;
    }

    private WalkCursor find(Direction direction, int origin, int target, Detail detail) {
        Selection wanted = detail == Detail.ONE
                ? new Selection(Selection.Selector.SHORTEST, 1, selection.mode(), selection.max())
                : selection;
        boolean isModeMoot = isModeMoot(wanted);
        Selection.Mode mode = isModeMoot ? Selection.Mode.ANY : wanted.mode();
        boolean needsTriple =
                isModeMoot && wanted.mode() == Selection.Mode.ACYCLIC && !compiler.grammar.mayBeEmpty(path);
        EndByEnd.Goal goal = new EndByEnd.Goal(target, needsTriple ? origin : Graph.ANY);
        boolean byCost = !edgeCosts.isFree();
        if (wanted.selector() == Selection.Selector.ALL) {
            SearchPlan plan = plan(false, SearchPlan.Keep.ALL, Integer.MAX_VALUE);
            return target == Graph.ANY
                    ? new EveryWalk(plan, direction.procedure, origin, mode, guard)
                    : new TracedWalks(direction.search(plan, origin, target), goal, mode, detail, guard);
        } else if (mode != Selection.Mode.ANY || wanted.count() > 1) {
            SearchPlan plan =
                    plan(byCost, SearchPlan.Keep.ALL, mode == Selection.Mode.ANY ? wanted.count() : Integer.MAX_VALUE);
            return new RankedWalks(direction.search(plan, origin, target), goal, wanted, direction.hasCalls, guard);
        } else if (wanted.selector() == Selection.Selector.ALL_SHORTEST) {
            SearchPlan plan = plan(byCost, SearchPlan.Keep.TIES, 1);
            return new TracedWalks(direction.search(plan, origin, target), goal, mode, detail, guard);
        }
        return best(
                direction,
                origin,
                goal,
                plan(byCost, detail == Detail.CROSSINGS ? SearchPlan.Keep.BEST : SearchPlan.Keep.NONE, 1));
    }

    private WalkCursor best(Direction direction, int origin, EndByEnd.Goal goal, SearchPlan plan) {
        int target = goal.only();
        if (target != Graph.ANY && goal.wants(target) && direction.searchesBothWays && !plan.tellsLengthsApart()) {
            return new Junction(
                    new WalkSearch(plan, direction.procedure, origin, guard),
                    new WalkSearch(plan, direction.reversed(), target, guard),
                    direction.hasCalls,
                    guard);
        } else if (plan.keep() == SearchPlan.Keep.NONE && !plan.byCost() && !direction.hasCalls) {
            return new LevelWalks(direction.levels().from(origin), goal, plan);
        }
        return new BestWalks(direction.search(plan, origin, target), goal, guard);
    }

    /**
     * Whether the best walks obey the mode by themselves. In a closure, a walk gets better when a cycle is cut out, so the
     * best are simple. Only one that turns back can then repeat a triple.
     */
    private boolean isModeMoot(Selection wanted) {
        boolean takesOnlyBest = wanted.selector() != Selection.Selector.ALL && wanted.count() == 1;
        return takesOnlyBest
                && !closureFrom.isEmpty()
                && (wanted.mode() != Selection.Mode.TRAIL || closureFrom.size() == 1);
    }

    private SearchPlan plan(boolean byCost, SearchPlan.Keep keep, int enough) {
        return new SearchPlan(rules, edgeCosts, byCost, longest, keep, enough);
    }

    private Direction direction(boolean backward) {
        int index = backward ? 1 : 0;
        if (directions[index] == null) {
            directions[index] = new Direction(backward ? Paths.invert(path) : path);
        }
        return directions[index];
    }

    /** Whether the path is a choice of single steps, which it then collects. */
    private static boolean collectSteps(Path path, List<Path.Step> steps) {
        return path instanceof Path.Step step
                ? steps.add(step)
                : path instanceof Path.Alternative
                        && path.operands().stream().allMatch(operand -> collectSteps(operand, steps));
    }

    private static boolean joinsSubjectAndObject(Path.Step step) {
        return step.from() != step.to() && step.from() != Position.PREDICATE && step.to() != Position.PREDICATE;
    }
}

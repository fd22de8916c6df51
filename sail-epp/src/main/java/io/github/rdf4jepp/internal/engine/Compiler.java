package io.github.rdf4jepp.internal.engine;

import io.github.rdf4jepp.internal.engine.automaton.Automaton;
import io.github.rdf4jepp.internal.engine.automaton.AutomatonBuilder;
import io.github.rdf4jepp.internal.engine.fixpoint.FinishedTables;
import io.github.rdf4jepp.internal.engine.fixpoint.Fixpoint;
import io.github.rdf4jepp.internal.engine.relation.FilteredRelation;
import io.github.rdf4jepp.internal.engine.relation.ProductRelation;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.engine.relation.RememberedRelation;
import io.github.rdf4jepp.internal.engine.relation.SumRelation;
import io.github.rdf4jepp.internal.engine.repetition.BoundedRelation;
import io.github.rdf4jepp.internal.engine.repetition.PowerSumRelation;
import io.github.rdf4jepp.internal.engine.search.AutomatonRelation;
import io.github.rdf4jepp.internal.engine.search.BoundAutomaton;
import io.github.rdf4jepp.internal.engine.search.LevelSearch;
import io.github.rdf4jepp.internal.engine.step.Candidates;
import io.github.rdf4jepp.internal.engine.step.Compilation;
import io.github.rdf4jepp.internal.engine.step.Environment;
import io.github.rdf4jepp.internal.engine.step.SelfRelation;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.tuning.Searching;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Chooses a {@link Relation} for each normalized path, once. */
final class Compiler extends Compilation {
    /** Set only for a forward-only graph. */
    private final @Nullable Walkability walkability;

    private final Map<Path, Relation> sets = new HashMap<>();
    private final Map<Path, Relation> labels = new HashMap<>();
    private final Map<Set<String>, Fixpoint> fixpoints = new HashMap<>();
    private final @Nullable FinishedTables finished;

    Compiler(Graph graph, Guard guard, Grammar grammar, Environment environment, @Nullable FinishedTables finished) {
        super(graph, guard, grammar, environment);
        this.finished = finished;
        this.walkability = graph.isForwardOnly() ? new Walkability(grammar) : null;
    }

    /** The path's pairs with their counts. */
    Relation bag(Path path) {
        if (path instanceof Path.Step step) {
            return step(step, true);
        } else if (path instanceof Path.Sequence) {
            return new ProductRelation(
                    guard, path.operands().stream().map(this::bag).toList(), graph.isLocal());
        } else if (path instanceof Path.Alternative) {
            return new SumRelation(
                    guard, path.operands().stream().map(this::bag).toList());
        } else if (path instanceof Path.Intersection both) {
            List<Path> operands = cheaperFirst(both);
            return new FilteredRelation(
                    bag(operands.get(0)), pairs(operands.get(1), true), FilteredRelation.Effect.MULTIPLY);
        } else if (path instanceof Path.Difference difference) {
            return new FilteredRelation(
                    bag(difference.left()), pairs(difference.right(), false), FilteredRelation.Effect.DROP);
        } else if (path instanceof Path.Repeat repeat && repeat.countsWalks()) {
            return new PowerSumRelation(remembered(repeat.body(), bag(repeat.body())), repeat.bounds());
        }
        return set(path);
    }

    /** The path's pairs, each once. */
    Relation set(Path path) {
        return once(sets, path, this::compileSet);
    }

    @Override
    public Relation move(Path path) {
        return path instanceof Path.Step ? label(path) : set(path);
    }

    @Override
    public Relation pairs(Path path, boolean countsMatter) {
        if (walkability != null && !walkability.allows(path)) {
            return new KnownEndsRelation(this, walkability, path, countsMatter);
        }
        return countsMatter ? bag(path) : move(path);
    }

    /** Whether the graph lets the path be searched from its start. */
    boolean canSearch(Path path) {
        return walkability == null || walkability.allows(path);
    }

    /** Whether the graph lets the path's shortest walks be searched from its start. */
    boolean canSearchWalks(Path path) {
        return walkability == null || walkability.obstacleToWalks(path).isEmpty();
    }

    @Override
    public Relation label(Path path) {
        return once(
                labels,
                path,
                label -> label instanceof Path.Step step ? step(step, false) : remembered(label, set(label)));
    }

    @Override
    public Automaton automaton(Path path) {
        return AutomatonBuilder.build(path, grammar, this::unfold, Searching.LARGEST_EXPANSION);
    }

    @Override
    public boolean searchesBothWays(Path path) {
        if (graph.isForwardOnly()) {
            return false;
        }
        boolean[] scans = {false};
        for (Path body : graph.findsByObject() ? List.<Path>of() : grammar.withDefinitions(path)) {
            Paths.forEachOutsideTests(
                    body,
                    part -> scans[0] |= part instanceof Path.Step step
                            && Candidates.of(step.test(), checks, graph.terms()).predicates() == null);
        }
        return !scans[0];
    }

    private Relation compileSet(Path path) {
        Path definition = AutomatonBuilder.definitionOf(path, grammar);
        if (definition != null) {
            Set<String> cycle = grammar.cycleOf(AutomatonBuilder.nameOf(path));
            return cycle.isEmpty()
                    ? set(definition)
                    : fixpoints
                            .computeIfAbsent(cycle, names -> new Fixpoint(this, names, finished))
                            .relation(path);
        } else if (path instanceof Path.Self self) {
            return new SelfRelation(guard, checks.of(self.test()));
        } else if (path instanceof Path.Intersection both) {
            List<Path> operands = cheaperFirst(both);
            return new FilteredRelation(
                    set(operands.get(0)), pairs(operands.get(1), false), FilteredRelation.Effect.KEEP);
        } else if (path instanceof Path.Difference difference) {
            return new FilteredRelation(
                    set(difference.left()), pairs(difference.right(), false), FilteredRelation.Effect.DROP);
        } else if (path instanceof Path.Repeat repeat && repeat.bounds().copies() > 1) {
            Path body = repeat.body();
            Function<Path, Relation> compile = isBounded(body) ? this::label : this::move;
            // Over a slow look-up, a request for each end would cost more than a search in batches from the start.
            boolean meets = graph.isLocal() && searchesBothWays(body);
            return new BoundedRelation(
                    compile.apply(body), repeat.bounds(), meets ? () -> compile.apply(Paths.invert(body)) : null);
        }
        return new AutomatonRelation(
                guard,
                () -> new BoundAutomaton(automaton(path), this::label),
                searchesBothWays(path)
                        ? () -> new BoundAutomaton(automaton(path).reversed(), this::label)
                        : null,
                LevelSearch.ofClosure(path, this, false));
    }

    private Path unfold(Path path) {
        if (path instanceof Path.Step step
                && checks.resolve(step.test()) instanceof TripleTest.Is is
                && is.position() == Position.PREDICATE) {
            Path unfolded = graph.unfold(graph.terms().id(is.term()));
            if (unfolded != null && step.from() == Position.SUBJECT && step.to() == Position.OBJECT) {
                return unfolded;
            } else if (unfolded != null && step.from() == Position.OBJECT && step.to() == Position.SUBJECT) {
                return Paths.invert(unfolded);
            }
        }
        return path;
    }

    private Relation remembered(Path path, Relation relation) {
        boolean keepsItsOwn = relation instanceof Fixpoint.Answers;
        return repeats(path, repeat -> true) && !keepsItsOwn ? new RememberedRelation(relation) : relation;
    }

    private List<Path> cheaperFirst(Path.Intersection both) {
        Predicate<Path.Repeat> unbounded = repeat -> repeat.bounds().upper().isEmpty();
        boolean swap = repeats(both.left(), unbounded) && !repeats(both.right(), unbounded);
        swap = swap ? canSearch(both.right()) : !canSearch(both.left());
        return swap ? List.of(both.right(), both.left()) : both.operands();
    }

    private static boolean isBounded(Path path) {
        return repeats(path, repeat -> repeat.bounds().copies() > 1);
    }

    /** Whether the path has such a repetition, or a name, which could stand for one. */
    private static boolean repeats(Path path, Predicate<Path.Repeat> kind) {
        boolean[] found = {false};
        Paths.forEachOutsideTests(
                path,
                part -> found[0] |=
                        part instanceof Path.Reference || (part instanceof Path.Repeat repeat && kind.test(repeat)));
        return found[0];
    }

    /** Not {@code computeIfAbsent}, because compiling a path compiles its parts into the same map. */
    private static Relation once(Map<Path, Relation> compiled, Path path, Function<Path, Relation> compile) {
        Relation relation = compiled.get(path);
        if (relation == null) {
            relation = compile.apply(path);
            compiled.put(path, relation);
        }
        return relation;
    }
}

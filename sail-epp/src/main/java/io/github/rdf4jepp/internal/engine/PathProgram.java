package io.github.rdf4jepp.internal.engine;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.path.Bounds;
import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import java.util.function.IntPredicate;

/** A path compiled for one graph and one value of each variable, with a method for each shape of known ends. */
public final class PathProgram {
    private final Compiler compiler;
    private final Path path;
    private final Answer answer;
    private final boolean mayBeEmpty;
    private final Starts starts;
    private final Relation[] relations = new Relation[2];
    private int lastStart = Graph.ANY;
    private int lastEnd = Graph.ANY;

    /** What the caller needs to know of each pair. */
    public enum Answer {
        /** How many walks give it. */
        COUNTS,
        /** Only that it is one. Each pair then comes once. */
        PAIRS,
        /** The length of its shortest walks. */
        LENGTHS,
        /** One of its shortest walks. */
        WALKS
    }

    /** Compiles lazily, so this does not read the graph. */
    public PathProgram(Path path, Grammar grammar, Answer answer, Graph graph, Environment environment, Guard guard) {
        this.compiler = new Compiler(graph, guard.child(), grammar, environment);
        this.path = Paths.normalize(path);
        this.answer = answer;
        this.mayBeEmpty = grammar.mayBeEmpty(path);
        this.starts = new Starts(compiler, this.path);
    }

    /**
     * The pairs with the given ends, either of which may be {@link Graph#ANY}.
     *
     * @param anchored whether a walk of no steps may start from a given end without the graph having it
     */
    public Pairs pairs(int start, int end, boolean anchored) {
        IntPredicate allowsLoop = mayBeEmpty && !anchored ? starts::contains : null;
        if (start == Graph.ANY && end == Graph.ANY) {
            return new Pairs(starts.all(), relation(false)::from, false, null);
        } else if (end == Graph.ANY) {
            return new Pairs(Ends.one(start, 1), relation(false)::from, false, allowsLoop);
        } else if (start == Graph.ANY) {
            return new Pairs(Ends.one(end, 1), relation(true)::from, true, allowsLoop);
        }
        // Work is shared between pairs with one origin, so an end that stays while the start changes becomes it.
        boolean endStays = end == lastEnd
                && start != lastStart
                && compiler.searchesBothWays(path)
                && !(relation(false) instanceof AutomatonRelation);
        boolean isShortest = answer == Answer.LENGTHS || answer == Answer.WALKS;
        boolean backward = endStays || (isShortest && !compiler.canSearchWalks(path));
        lastStart = start;
        lastEnd = end;
        int goal = backward ? start : end;
        return new Pairs(
                Ends.one(backward ? end : start, 1),
                origin -> relation(backward).to(origin, goal),
                backward,
                allowsLoop);
    }

    /** The pairs of a term with itself. */
    public Pairs loops() {
        boolean isClosure =
                path instanceof Path.Repeat repeat && repeat.bounds().equals(Bounds.PLUS);
        if (isClosure && (answer == Answer.COUNTS || answer == Answer.PAIRS)) {
            Ends members = new CycleMembers(compiler.move(path.operands().get(0)), starts.all());
            return new Pairs(members, term -> Ends.one(term, 1), false, null);
        }
        return new Pairs(starts.all(), term -> relation(false).to(term, term), false, null);
    }

    /** Announces that {@link #pairs} will be asked for each of these starts. */
    public void prefetch(int[] terms, boolean areEnds) {
        relation(areEnds).prefetch(terms, 0, terms.length);
    }

    /** Gives the program's memory back to the budget. */
    public void release() {
        compiler.guard.releaseAll();
    }

    private Relation relation(boolean backward) {
        int index = backward ? 1 : 0;
        if (relations[index] == null) {
            Path directed = backward ? Paths.invert(path) : path;
            relations[index] = switch (answer) {
                case COUNTS -> compiler.pairs(directed, true);
                case PAIRS -> compiler.canSearch(directed) ? compiler.set(directed) : compiler.pairs(directed, false);
                case LENGTHS, WALKS -> new ShortestRelation(compiler, directed, answer == Answer.WALKS);
            };
        }
        return relations[index];
    }
}

package io.github.rdf4jepp.internal.engine.step;

import io.github.rdf4jepp.internal.engine.automaton.Automaton;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;

/** One path's compilation, as its parts see it: the graph, and the relations of the paths inside them. */
public abstract class Compilation {
    public final Graph graph;
    public final Guard guard;
    public final Grammar grammar;
    public final Checks checks;
    final Environment environment;

    protected Compilation(Graph graph, Guard guard, Grammar grammar, Environment environment) {
        this.graph = graph;
        this.guard = guard;
        this.grammar = grammar;
        this.environment = environment;
        this.checks = new Checks(this);
    }

    /** The path's pairs, each at least once. */
    public abstract Relation move(Path path);

    /** The pairs of an automaton's label, which a search asks for from many starts. */
    public abstract Relation label(Path path);

    /** A relation that will only be asked about given pairs. Unless counts matter, any positive count means one. */
    public abstract Relation pairs(Path path, boolean countsMatter);

    /** The automaton of a path. */
    public abstract Automaton automaton(Path path);

    /** Whether a search may also run from the path's far end. */
    public abstract boolean searchesBothWays(Path path);

    /** The relation of one step. */
    public final StepRelation step(Path.Step step, boolean countsMatter) {
        Candidates candidates = Candidates.of(step.test(), checks, graph.terms());
        return new StepRelation(
                this, step, candidates, candidates.exact() ? null : checks.of(step.test()), countsMatter);
    }
}

package io.github.rdf4jepp.internal.engine.walk;

import io.github.rdf4jepp.internal.engine.automaton.Automaton;
import io.github.rdf4jepp.internal.engine.automaton.AutomatonBuilder;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.engine.step.Compilation;
import io.github.rdf4jepp.internal.engine.step.StepRelation;
import io.github.rdf4jepp.internal.path.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The automata of a path's walks. Here each step counts, so none is unfolded. A label that is no single step is a call
 * to that label's own automaton, so recursive names work too.
 */
final class WalkRules {
    private static final int LARGEST_EXPANSION = 4096;
    private static final PairTest ALL = (start, end) -> true;

    private final Compilation compiler;
    private final Map<Path, Rule> rules = new HashMap<>();
    private final List<State> states = new ArrayList<>();
    private final List<Move> moves = new ArrayList<>();

    /** A test of a move's two ends. */
    interface PairTest {
        boolean test(int start, int end);
    }

    /** A step, a call, or with neither a move that stays on its term. */
    record Move(
            int id, @Nullable StepRelation step, @Nullable Rule callee, PairTest allows, State to) {}

    /** An automaton, whose states have the ids from {@code firstState} on. */
    record Rule(Automaton automaton, int firstState) {
        int initial() {
            return firstState + automaton.initial();
        }
    }

    /** A state. Its edges are compiled at first use, because rules refer to each other. */
    final class State {
        final int id;
        final int index;
        final Rule rule;
        final boolean isAccepting;

        private final List<Automaton.Edge> edges;
        private Move @Nullable [] compiled;

        private State(Rule rule, int index, List<Automaton.Edge> edges) {
            this.id = rule.firstState + index;
            this.index = index;
            this.rule = rule;
            this.isAccepting = index == rule.automaton.accepting();
            this.edges = edges;
        }

        Move[] moves() {
            if (compiled == null) {
                compiled = edges.stream()
                        .map(edge -> compile(edge.label(), state(rule.firstState + edge.to())))
                        .toArray(Move[]::new);
            }
            return compiled;
        }
    }

    WalkRules(Compilation compiler) {
        this.compiler = compiler;
    }

    Rule rule(Path path) {
        return rules.computeIfAbsent(
                path,
                key -> rule(
                        AutomatonBuilder.build(key, compiler.grammar, UnaryOperator.identity(), LARGEST_EXPANSION)));
    }

    Rule rule(Automaton automaton) {
        Rule rule = new Rule(automaton, states.size());
        for (List<Automaton.Edge> edges : automaton.outgoing(edge -> edge)) {
            states.add(new State(rule, states.size() - rule.firstState, edges));
        }
        return rule;
    }

    State state(int id) {
        return states.get(id);
    }

    Move move(int id) {
        return moves.get(id);
    }

    private Move compile(@Nullable Path label, State to) {
        if (label == null) {
            return add(null, null, ALL, to);
        } else if (label instanceof Path.Step step) {
            return add(compiler.step(step, true), null, ALL, to);
        } else if (label instanceof Path.Self) {
            return add(null, null, pairsOf(label, true), to);
        } else if (label instanceof Path.Intersection || label instanceof Path.Difference) {
            PairTest right = pairsOf(label.operands().get(1), label instanceof Path.Intersection);
            return add(null, rule(label.operands().get(0)), right, to);
        }
        return add(null, rule(label), ALL, to);
    }

    private Move add(@Nullable StepRelation step, @Nullable Rule callee, PairTest allows, State to) {
        Move move = new Move(moves.size(), step, callee, allows, to);
        moves.add(move);
        return move;
    }

    private PairTest pairsOf(Path path, boolean wanted) {
        Relation relation = compiler.pairs(path, false);
        return (start, end) -> (relation.between(start, end) > 0) == wanted;
    }
}

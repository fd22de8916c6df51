package io.github.rdf4jepp.internal.engine.walk;

import io.github.rdf4jepp.internal.engine.automaton.Automaton;
import io.github.rdf4jepp.internal.engine.automaton.AutomatonBuilder;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.engine.step.Compilation;
import io.github.rdf4jepp.internal.engine.step.StepRelation;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.tuning.Searching;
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
    private static final PairTest ALL = (start, end) -> true;

    private final Compilation compiler;
    private final Map<Path, Procedure> rules = new HashMap<>();
    private final List<State> states = new ArrayList<>();
    private final List<Move> moves = new ArrayList<>();

    /** A test of a move's two ends. */
    interface PairTest {
        boolean test(int start, int end);
    }

    /** A step, a call, or with neither a move that stays on its term. */
    record Move(
            int id, @Nullable StepRelation step, @Nullable Procedure callee, PairTest allows, State to) {}

    /** An automaton, whose states have the ids from {@code firstState} on. */
    record Procedure(Automaton automaton, int firstState) {
        int initial() {
            return firstState + automaton.initial();
        }
    }

    /** A state. Its edges are compiled at first use, because rules refer to each other. */
    final class State {
        final int id;
        final int index;
        final Procedure procedure;
        final boolean isAccepting;

        private final List<Automaton.Edge> edges;
        private Move @Nullable [] compiled;

        private State(Procedure procedure, int index, List<Automaton.Edge> edges) {
            this.id = procedure.firstState + index;
            this.index = index;
            this.procedure = procedure;
            this.isAccepting = index == procedure.automaton.accepting();
            this.edges = edges;
        }

        Move[] moves() {
            if (compiled == null) {
                compiled = edges.stream()
                        .map(edge -> compile(edge.label(), state(procedure.firstState + edge.to())))
                        .toArray(Move[]::new);
            }
            return compiled;
        }
    }

    WalkRules(Compilation compiler) {
        this.compiler = compiler;
    }

    Procedure procedure(Path path) {
        return rules.computeIfAbsent(
                path,
                key -> procedure(AutomatonBuilder.build(
                        key, compiler.grammar, UnaryOperator.identity(), Searching.LARGEST_EXPANSION_FOR_WALKS)));
    }

    Procedure procedure(Automaton automaton) {
        Procedure procedure = new Procedure(automaton, states.size());
        for (List<Automaton.Edge> edges : automaton.outgoing(edge -> edge)) {
            states.add(new State(procedure, states.size() - procedure.firstState, edges));
        }
        return procedure;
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
            return add(null, procedure(label.operands().get(0)), right, to);
        }
        return add(null, procedure(label), ALL, to);
    }

    private Move add(@Nullable StepRelation step, @Nullable Procedure callee, PairTest allows, State to) {
        Move move = new Move(moves.size(), step, callee, allows, to);
        moves.add(move);
        return move;
    }

    private PairTest pairsOf(Path path, boolean wanted) {
        Relation relation = compiler.pairs(path, false);
        return (start, end) -> (relation.between(start, end) > 0) == wanted;
    }
}

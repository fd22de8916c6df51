package io.github.rdf4jepp.internal.engine.walk;

import io.github.rdf4jepp.internal.engine.automaton.Automaton;
import io.github.rdf4jepp.internal.engine.automaton.AutomatonBuilder;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.engine.step.Compilation;
import io.github.rdf4jepp.internal.engine.step.StepRelation;
import io.github.rdf4jepp.internal.path.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The automata that a {@link WalkSearch} runs. Here each step counts, so none is unfolded. */
final class WalkRules {
    private static final int LARGEST_EXPANSION = 4096;
    private static final PairTest ALL = (start, end) -> true;

    private final Compilation compiler;
    private final Map<Path, Rule> rules = new HashMap<>();

    /** A test of a move's two ends. */
    interface PairTest {
        boolean test(int start, int end);
    }

    /** A step, a call, or with neither a move that stays on its term. */
    record Move(@Nullable StepRelation step, @Nullable Rule callee, PairTest allows, int to) {}

    /** An automaton. Its edges are compiled at first use, because rules refer to each other. */
    static final class Rule {
        final Automaton automaton;
        private @Nullable List<List<Move>> moves;

        Rule(Automaton automaton) {
            this.automaton = automaton;
        }
    }

    WalkRules(Compilation compiler) {
        this.compiler = compiler;
    }

    Rule rule(Path path) {
        return rules.computeIfAbsent(
                path,
                key -> new Rule(
                        AutomatonBuilder.build(key, compiler.grammar, UnaryOperator.identity(), LARGEST_EXPANSION)));
    }

    List<Move> moves(Rule rule, int state) {
        if (rule.moves == null) {
            rule.moves = rule.automaton.outgoing(this::move);
        }
        return rule.moves.get(state);
    }

    private Move move(Automaton.Edge edge) {
        Path label = edge.label();
        if (label == null) {
            return new Move(null, null, ALL, edge.to());
        } else if (label instanceof Path.Step step) {
            return new Move(compiler.step(step, true), null, ALL, edge.to());
        } else if (label instanceof Path.Self) {
            return new Move(null, null, pairsOf(label, true), edge.to());
        } else if (label instanceof Path.Intersection || label instanceof Path.Difference) {
            PairTest right = pairsOf(label.operands().get(1), label instanceof Path.Intersection);
            return new Move(null, rule(label.operands().get(0)), right, edge.to());
        }
        return new Move(null, rule(label), ALL, edge.to());
    }

    private PairTest pairsOf(Path path, boolean wanted) {
        Relation relation = compiler.pairs(path, false);
        return (start, end) -> (relation.between(start, end) > 0) == wanted;
    }
}

package io.github.rdf4jepp.internal.engine.search;

import io.github.rdf4jepp.internal.engine.automaton.Automaton;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.path.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An {@link Automaton} whose labels are compiled, ready for a {@link Search}. */
public final class BoundAutomaton {
    public final Automaton automaton;
    /** For each state, the moves that cross triples. */
    final Move[][] steps;
    /** For each state, the moves that stay on their term. */
    final Move[][] stays;

    /** A compiled edge; one with no relation passes every term on. */
    record Move(@Nullable Relation relation, int to, boolean stays) {}

    public BoundAutomaton(Automaton automaton, Function<Path, Relation> compile) {
        this.automaton = automaton;
        List<List<Move>> outgoing = automaton.outgoing(edge -> new Move(
                edge.label() == null ? null : compile.apply(edge.label()),
                edge.to(),
                edge.label() == null || edge.label() instanceof Path.Self));
        steps = new Move[outgoing.size()][];
        stays = new Move[outgoing.size()][];
        for (int state = 0; state < steps.length; state++) {
            steps[state] = select(outgoing.get(state), false);
            stays[state] = select(outgoing.get(state), true);
        }
    }

    private static Move[] select(List<Move> moves, boolean staying) {
        List<Move> selected = new ArrayList<>();
        for (Move move : moves) {
            if (move.stays == staying) {
                selected.add(move);
            }
        }
        return selected.toArray(new Move[0]);
    }
}

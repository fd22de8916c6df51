package io.github.rdf4jepp.internal.engine.walk;

import io.github.rdf4jepp.internal.engine.step.StepRelation;
import io.github.rdf4jepp.internal.graph.Graph;

/** The moves of graph × automaton, read from the graph as they are needed. A place is a state and a term. */
record RuleMoves(WalkRules rules) implements Moves {
    static long place(int id, int term) {
        return (long) id << Integer.SIZE | term;
    }

    @Override
    public int term(long place) {
        return (int) place;
    }

    @Override
    public boolean isExit(long place) {
        return rules.state(id(place)).isAccepting;
    }

    @Override
    public void silent(long place, Silent taker) {
        int term = term(place);
        for (WalkRules.Move move : rules.state(id(place)).moves()) {
            if (move.callee() != null) {
                taker.call(place(move.callee().initial(), term), place(move.id(), term));
            } else if (move.step() == null && move.allows().test(term, term)) {
                taker.stay(place(move.to().id, term));
            }
        }
    }

    @Override
    public void crossings(long place, Crossing taker) {
        for (WalkRules.Move move : rules.state(id(place)).moves()) {
            StepRelation step = move.step();
            if (step != null) {
                step.triples(term(place), Graph.ANY)
                        .forEach(triple -> taker.cross(
                                triple.subject,
                                triple.predicate,
                                triple.object,
                                place(move.to().id, triple.at(step.destination()))));
            }
        }
    }

    @Override
    public long resume(long returnTo, long exit) {
        WalkRules.Move move = rules.move(id(returnTo));
        return move.allows().test(term(returnTo), term(exit)) ? place(move.to().id, term(exit)) : NOWHERE;
    }

    @Override
    public long cost(long place) {
        return Amounts.ZERO;
    }

    @Override
    public long length(long place) {
        return 0;
    }

    private static int id(long place) {
        return (int) (place >>> Integer.SIZE);
    }
}

package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;

/**
 * One side's time where two take turns: the engines of a pair, or one engine at two tasks. A shared machine changes
 * speed by more than a close target allows, and over seconds, so only turns of milliseconds give both the same speed.
 */
public record InTurns(Repeated subject, Repeated peer, boolean ofPeer) implements Task {
    @Override
    public Query query() {
        return own().query();
    }

    @Override
    public String manner() {
        return own().manner() + ", in turns";
    }

    @Override
    public boolean hasRows() {
        return own().hasRows();
    }

    @Override
    public Phase phase() {
        return own().phase();
    }

    @Override
    public Outcome perform(Bench bench) throws IOException {
        if (bench.tasks().contains(new InTurns(subject, peer, !ofPeer))) {
            return bench.inTurns(subject, peer).get(ofPeer ? 1 : 0);
        }
        Bench side = bench.side(ofPeer);
        side.engine().takeTurn();
        return own().perform(side);
    }

    private Repeated own() {
        return ofPeer ? peer : subject;
    }
}

package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Times two engines in alternating turns, and reports the round whose ratio is the median. */
final class Turns {
    private static final long TURN_NANOS = 10_000_000;
    private static final long MEASURING_NANOS = 500_000_000;
    private static final int LEAST_ROUNDS = 5;

    private Turns() {}

    /** One engine's part. */
    record Side(Engine engine, Repeated.Work work) {
        void prepare() {
            engine.takeTurn();
            Runnable setUp = work.setUp();
            if (setUp != null) {
                setUp.run();
            }
        }

        /** The mean time of the runs that fit in the length, or of one. */
        double turn(long lengthNanos, Answer first) {
            long end = System.nanoTime() + lengthNanos;
            long timed = 0;
            int runs = 0;
            do {
                prepare();
                long start = System.nanoTime();
                Stopwatch.runAgain(work.operation(), first);
                timed += System.nanoTime() - start;
                runs++;
            } while (System.nanoTime() < end);
            return timed / 1e6 / runs;
        }
    }

    private record Round(double subject, double peer) {}

    /** The subject's outcome, and the peer's. */
    static List<Outcome> time(Side subject, Side peer, Stopwatch stopwatch) {
        double effort = stopwatch.effort();
        List<Outcome> firsts = new ArrayList<>();
        for (Side side : List.of(subject, peer)) {
            side.prepare();
            firsts.add(stopwatch.once(side.work.operation()));
        }
        Answer subjects = firsts.get(0).answer();
        Answer peers = firsts.get(1).answer();
        if (subjects == null || peers == null) {
            return firsts;
        }
        stopwatch.warmUpInTurns(() -> {
            subject.turn(0, subjects);
            peer.turn(0, peers);
        });
        List<Round> rounds = new ArrayList<>();
        long end = System.nanoTime() + (long) (MEASURING_NANOS * effort);
        while (rounds.size() < Math.max(LEAST_ROUNDS, subject.work.samples()) * effort || System.nanoTime() < end) {
            if (rounds.size() % 2 == 0) {
                rounds.add(new Round(subject.turn(TURN_NANOS, subjects), peer.turn(TURN_NANOS, peers)));
            } else {
                double peerFirst = peer.turn(TURN_NANOS, peers);
                rounds.add(new Round(subject.turn(TURN_NANOS, subjects), peerFirst));
            }
        }
        stopwatch.profile(() -> subject.turn(0, subjects));
        rounds.sort(Comparator.comparingDouble(round -> round.subject / round.peer));
        Round median = rounds.get(rounds.size() / 2);
        return List.of(Outcome.time(median.subject, subjects), Outcome.time(median.peer, peers));
    }
}

package io.github.rdf4jepp.internal.execution.parallel;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.NotShareable;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.TermColumns;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.eclipse.rdf4j.query.QueryEvaluationException;

/**
 * The lanes of other threads. Together they take only memory that the query has to spare. A failure in one of them is no
 * failure of the query: its chunk is left to the query's own thread, which meets the same error if there is one.
 */
final class Helpers {
    private final Frame frame;
    private final Guard guard;
    private final Function<Frame, Lane> copier;
    private final List<Lane> lanes = new ArrayList<>();
    private long charged;

    Helpers(Frame frame, Function<Frame, Lane> copier) {
        this.frame = frame;
        this.guard = frame.execution.guard;
        this.copier = copier;
    }

    /** Does the round's chunks with the query's own lane, and gives the ticks of all, or -1 if the helpers are gone. */
    long run(Round round, Lane own) {
        long before = work();
        own.output.clear();
        lanes.forEach(lane -> lane.output.clear());
        boolean[] hasFailed = {!recruit(round)};
        if (!hasFailed[0]) {
            guard.workers()
                    .run(
                            lanes.size(),
                            member -> {
                                Lane lane = member == 0 ? own : lanes.get(member - 1);
                                try {
                                    boolean goesOn = true;
                                    while (goesOn) {
                                        goesOn = round.advance(lane);
                                    }
                                } catch (RuntimeException | StackOverflowError e) {
                                    if (member == 0) {
                                        throw e;
                                    }
                                    hasFailed[0] = true;
                                }
                            },
                            () -> lanes.forEach(lane -> lane.frame.execution.guard.cancel()));
        }
        guard.check();
        long spent = work() - before;
        if (hasFailed[0] || !account()) {
            dismiss();
            return -1;
        }
        return spent;
    }

    /** Drops the lanes, and gives their memory back. */
    void dismiss() {
        lanes.forEach(lane -> lane.frame.execution.guard.closeResources());
        lanes.clear();
        guard.release(charged);
        charged = 0;
    }

    /** Each new lane does its first chunk here, where it can learn what it reads. */
    private boolean recruit(Round round) {
        int wanted = Math.min(guard.workers().idle(), round.chunks());
        TermColumns shared = frame.execution.terms.isSpelledAsColumns() ? frame.execution.terms.columns() : null;
        long budget = Math.max(0, guard.available() + charged - guard.limit() / 2)
                / guard.workers().size();
        while (lanes.size() < wanted && shared != null) {
            ForkScope scope = new ForkScope(frame.execution.scope, shared, guard.fork(budget));
            try {
                Frame copy = new Frame(frame.execution.fork(scope), frame.slots);
                System.arraycopy(frame.row, 0, copy.row, 0, copy.row.length);
                lanes.add(copier.apply(copy));
                round.advance(lanes.get(lanes.size() - 1));
            } catch (NotShareable | QueryEvaluationException e) {
                return false;
            }
            scope.stopLearning();
        }
        return shared != null;
    }

    private boolean account() {
        guard.release(charged);
        long held = lanes.stream()
                .map(lane -> lane.frame.execution.guard)
                .mapToLong(own -> own.limit() - own.available())
                .sum();
        boolean fits = guard.chargeIfAmple(held);
        charged = fits ? held : 0;
        return fits;
    }

    private long work() {
        return guard.work()
                + lanes.stream()
                        .mapToLong(lane -> lane.frame.execution.guard.work())
                        .sum();
    }
}

package io.github.rdf4jepp.internal.engine;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A path where counts do not matter, evaluated by a {@link Search}. */
final class AutomatonRelation extends Relation {
    private final Machine machine;
    private final @Nullable Supplier<Machine> reversed;
    private final @Nullable PlainClosure plain;
    private @Nullable Search idle;
    private @Nullable Meeting meeting;

    /** With no reversed machine, a pair is looked for from its start alone. */
    AutomatonRelation(
            Guard guard, Machine machine, @Nullable Supplier<Machine> reversed, @Nullable PlainClosure plain) {
        super(guard);
        this.machine = machine;
        this.reversed = reversed;
        this.plain = plain;
    }

    @Override
    Ends from(int start) {
        if (plain != null && plain.isReady()) {
            return plain.from(start);
        }
        Search search = borrow();
        search.begin(start);
        return new SetEnds(search.accepted(), search::advance, () -> giveBack(search)) {
            @Override
            long length() {
                return search.level();
            }
        };
    }

    @Override
    boolean isSet() {
        return true;
    }

    @Override
    long between(int start, int end) {
        if (reversed == null) {
            return super.between(start, end);
        } else if (meeting == null) {
            meeting = new Meeting(new Search(machine, guard), new Search(reversed.get(), guard));
        }
        return meeting.joins(start, end) ? 1 : 0;
    }

    @Override
    void image(int[] starts, int from, int to, IdSet into) {
        Search search = borrow();
        search.begin(starts, from, to);
        try (Ends ends = new SetEnds(search.accepted(), search::advance, () -> giveBack(search))) {
            while (ends.next()) {
                into.add(ends.end);
            }
        }
    }

    @Override
    void prefetch(int[] starts, int from, int to) {
        IdSet visited = new IdSet(guard);
        visited.add(machine.automaton.initial());
        for (int i = 0; i < visited.size(); i++) {
            for (Machine.Move step : machine.steps[visited.get(i)]) {
                Objects.requireNonNull(step.relation()).prefetch(starts, from, to);
            }
            for (Machine.Move stay : machine.stays[visited.get(i)]) {
                if (stay.relation() == null) {
                    visited.add(stay.to());
                }
            }
        }
    }

    private Search borrow() {
        Search search = idle == null ? new Search(machine, guard) : idle;
        idle = null;
        return search;
    }

    private void giveBack(Search search) {
        search.close();
        idle = search;
    }
}

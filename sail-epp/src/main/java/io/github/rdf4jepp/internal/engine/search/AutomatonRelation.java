package io.github.rdf4jepp.internal.engine.search;

import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.engine.relation.Reach;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.engine.relation.SetEnds;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A path where counts do not matter, evaluated by a {@link Search}. */
public final class AutomatonRelation extends Relation {
    private final Supplier<BoundAutomaton> builder;
    private final @Nullable Supplier<BoundAutomaton> reversed;
    private final @Nullable LevelSearch plain;
    private @Nullable BoundAutomaton machine;
    private @Nullable Search idle;
    private @Nullable Meeting meeting;
    private @Nullable ClosureMeeting plainMeeting;

    /** With no reversed machine, a pair is looked for from its start alone. A plain search may make both needless. */
    public AutomatonRelation(
            Guard guard,
            Supplier<BoundAutomaton> builder,
            @Nullable Supplier<BoundAutomaton> reversed,
            @Nullable LevelSearch plain) {
        super(guard);
        this.builder = builder;
        this.machine = plain == null ? builder.get() : null;
        this.reversed = reversed;
        this.plain = plain;
    }

    @Override
    public Ends from(int start) {
        if (plain != null && plain.isReady()) {
            return plain.from(start);
        }
        Search search = borrow();
        search.begin(start);
        if (plain != null) {
            return new HandOver(search, plain, start, () -> giveBack(search));
        }
        return new SetEnds(search.accepted(), search::advance, () -> giveBack(search)) {
            @Override
            public long length() {
                return search.level();
            }
        };
    }

    @Override
    public Reach reach() {
        if (plain != null && plain.isReady()) {
            return plain.reach();
        }
        Search search = new Search(machine(), guard);
        search.clear();
        return new Reach() {
            private Ends ends = accepted();

            @Override
            public Ends further(int start) {
                search.extend(start);
                return ends;
            }

            @Override
            public void forget() {
                search.clear();
                ends = accepted();
            }

            private Ends accepted() {
                return new SetEnds(search.accepted(), search::advance, () -> {});
            }
        };
    }

    @Override
    public boolean isSet() {
        return true;
    }

    @Override
    public long between(int start, int end) {
        if (plainMeeting == null && plain != null && plain.isReady()) {
            plainMeeting = ClosureMeeting.of(plain, guard);
        }
        if (plainMeeting != null) {
            return plainMeeting.joins(start, end) ? 1 : 0;
        } else if (reversed == null) {
            return super.between(start, end);
        } else if (meeting == null) {
            meeting = new Meeting(new Search(machine(), guard), new Search(reversed.get(), guard));
        }
        return meeting.joins(start, end) ? 1 : 0;
    }

    @Override
    public void image(int[] starts, int from, int to, IdSet into) {
        Search search = borrow();
        search.begin(starts, from, to);
        try (Ends ends = new SetEnds(search.accepted(), search::advance, () -> giveBack(search))) {
            while (ends.next()) {
                into.add(ends.end);
            }
        }
    }

    @Override
    public void prefetch(int[] starts, int from, int to) {
        if (plain != null && plain.isReady()) {
            return;
        }
        BoundAutomaton moves = machine();
        IdSet visited = new IdSet(guard);
        visited.add(moves.automaton.initial());
        for (int i = 0; i < visited.size(); i++) {
            for (BoundAutomaton.Move step : moves.steps[visited.get(i)]) {
                Objects.requireNonNull(step.relation()).prefetch(starts, from, to);
            }
            for (BoundAutomaton.Move stay : moves.stays[visited.get(i)]) {
                if (stay.relation() == null) {
                    visited.add(stay.to());
                }
            }
        }
    }

    private BoundAutomaton machine() {
        if (machine == null) {
            machine = builder.get();
        }
        return machine;
    }

    private Search borrow() {
        Search search = idle == null ? new Search(machine(), guard) : idle;
        idle = null;
        return search;
    }

    private void giveBack(Search search) {
        search.close();
        idle = search;
    }
}

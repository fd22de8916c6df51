package io.github.rdf4jepp.internal.reasoning.backward;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The tables of one query, and the order in which they are filled. A new question is answered at once, depth first. Its
 * table is complete when nothing is left to do for it and for those that were opened after it, unless one of them waits
 * for an older table.
 */
final class TableAgenda {
    private static final int CHARGE_EVERY = 16 << 10;
    private static final int SHARE_BETWEEN_LOOK_UPS = 16;
    private static final int SHARE_OF_BUDGET = 4;

    final GraphSets sets;
    final List<RelationReader> sources = new ArrayList<>();

    private final Guard guard;
    private final Guard memory;
    private final Predicate<AnswerTable> step;
    private final List<AnswerTable> open = new ArrayList<>();
    private final List<AnswerTable> scheduled = new ArrayList<>();
    private BooleanSupplier givesUp = () -> false;
    private int oldestAwaited = Integer.MAX_VALUE;
    private int depth;
    private long nextPoll;
    private long used;
    private long charged;
    private long usedByOpenTables;

    /** Ends a question that is given up. */
    private static final class GivenUp extends RuntimeException {
        private static final long serialVersionUID = 1L;

        GivenUp() {
            super(null, null, false, false);
        }
    }

    /** {@code step} does one piece of a table's work, and tells whether there was any. */
    TableAgenda(Guard guard, Predicate<AnswerTable> step) {
        this.guard = guard;
        this.memory = guard.child();
        this.step = step;
        this.sets = new GraphSets(guard);
    }

    /** The complete table of a question from outside; or null if the supplier, which is asked now and then, gave it up. */
    @Nullable
    AnswerTable solve(RelationReader source, int term, boolean forward, int target, BooleanSupplier isGivenUp) {
        trim(Math.min(Deriving.MOST_BYTES_OF_TABLES, guard.limit() / SHARE_BETWEEN_LOOK_UPS));
        givesUp = isGivenUp;
        nextPoll = guard.work() + Deriving.WORK_OF_TRIAL;
        try {
            return ask(source, term, forward, target);
        } catch (GivenUp e) {
            return null;
        } finally {
            if (!open.isEmpty()) {
                drop(table -> !table.isComplete);
                open.clear();
                scheduled.clear();
                depth = 0;
            }
            usedByOpenTables = 0;
        }
    }

    /** The table of a question that a rule asks. It may not be complete. */
    AnswerTable ask(RelationReader source, int term, boolean forward, int target) {
        long key = keyOf(term, forward, target);
        AnswerTable table = source.tables.get(key);
        if (table == null) {
            trim(Math.max(guard.limit() / SHARE_OF_BUDGET, 2 * usedByOpenTables));
            table = new AnswerTable(source, term, forward, target, this);
            source.tables.put(key, table);
            fill(table);
        }
        oldestAwaited = table.isComplete ? oldestAwaited : Math.min(oldestAwaited, table.position);
        return table;
    }

    /** Whether all answers to the question are known. */
    boolean isKnown(RelationReader source, int term, boolean forward) {
        AnswerTable table = source.tables.get(keyOf(term, forward, Graph.ANY));
        return table != null && table.isComplete;
    }

    void schedule(AnswerTable table) {
        if (!table.isScheduled) {
            table.isScheduled = true;
            scheduled.add(table);
        }
    }

    void charge(long bytes) {
        used += bytes;
        if (used - charged >= CHARGE_EVERY) {
            memory.charge(used - charged);
            charged = used;
        } else if (charged - used >= CHARGE_EVERY) {
            memory.release(charged - used);
            charged = used;
        }
    }

    private static long keyOf(int term, boolean forward, int target) {
        return (long) (target == Graph.ANY ? (forward ? -1 : -2) : target) << Integer.SIZE | term;
    }

    private void fill(AnswerTable table) {
        int mark = scheduled.size();
        table.position = open.size();
        open.add(table);
        schedule(table);
        if (depth == Deriving.DEEPEST_QUESTION) {
            return;
        }
        int awaitedBefore = oldestAwaited;
        oldestAwaited = Integer.MAX_VALUE;
        depth++;
        while (scheduled.size() > mark) {
            AnswerTable next = scheduled.remove(scheduled.size() - 1);
            while (step.test(next)) {
                poll();
            }
            next.isScheduled = false;
        }
        depth--;
        while (oldestAwaited >= table.position && open.size() > table.position) {
            open.remove(open.size() - 1).complete();
        }
        oldestAwaited = table.isComplete ? awaitedBefore : Math.min(awaitedBefore, oldestAwaited);
    }

    private void poll() {
        guard.tick();
        if (guard.work() >= nextPoll) {
            nextPoll = guard.work() + Deriving.WORK_PER_PAYMENT;
            if (givesUp.getAsBoolean()) {
                throw new GivenUp();
            }
        }
    }

    /** A complete table only saves work, so it may go at any time. */
    private void trim(long most) {
        if (used > most) {
            drop(table -> table.isComplete);
            usedByOpenTables = used;
        }
    }

    private void drop(Predicate<AnswerTable> isDropped) {
        for (RelationReader source : sources) {
            source.tables.removeAll((long key, AnswerTable table) -> {
                boolean goes = isDropped.test(table);
                used -= goes ? table.bytes() : 0;
                return goes;
            });
        }
        charge(0);
    }
}

package io.github.rdf4jepp.internal.reasoning.forward;

import com.carrotsearch.hppc.LongObjectHashMap;
import io.github.rdf4jepp.internal.tuning.Caching;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The facts of one closure, with those that the rules have yet to see. */
final class FactStore {
    final EqualNames names = new EqualNames();
    final List<FactTable> tables = new ArrayList<>();

    /** The tables that have subjects in their {@link FactTable#changed}. */
    final List<FactTable> changed = new ArrayList<>();

    /** The tables with new facts at their end. */
    final Deque<FactTable> queue = new ArrayDeque<>();

    /** Old facts that the rules must see again. */
    final Deque<FactRef> repeated = new ArrayDeque<>();

    /** How many times {@link QueryRule}s have been applied. */
    int round;

    long clock;
    long size;
    long removed;

    private final LongObjectHashMap<FactTable> byKey = new LongObjectHashMap<>();
    private final LongConsumer memory;

    /** One fact of one table. */
    record FactRef(FactTable table, int fact) {}

    FactStore(LongConsumer memory) {
        this.memory = memory;
    }

    @Nullable
    FactTable find(long key) {
        return byKey.get(key);
    }

    FactTable table(long key) {
        FactTable table = byKey.get(key);
        if (table == null) {
            table = new FactTable(key, memory);
            byKey.put(key, table);
            tables.add(table);
        }
        return table;
    }

    boolean holds(long key, int subject, int object) {
        FactTable table = find(key);
        return table != null && table.isAlive(table.find(names.representative(subject), names.representative(object)));
    }

    /** Adds a fact, or more of the {@link FactTable#states} to one that is there, and gives its number. */
    int add(FactTable table, int subject, int object, int state) {
        int known = table.size;
        int fact = table.findOrAppend(names.representative(subject), names.representative(object));
        int old = table.states[fact];
        table.states[fact] = (old | FactTable.ALIVE | (state & (FactTable.STORED - 1))) + (state & -FactTable.STORED);
        if ((old & FactTable.ALIVE) == 0) {
            table.alive++;
            size++;
            table.setRound(fact, round);
            if ((old & FactTable.DOUBTED) == 0) {
                noteChange(table, fact);
            }
            removed -= fact < known ? 1 : 0;
        } else if (FactTable.isStated(old) || !FactTable.isStated(state)) {
            return fact;
        } else {
            noteChange(table, fact);
        }
        if (fact < table.processed) {
            repeated.add(new FactRef(table, fact));
        } else if (!table.isQueued) {
            table.isQueued = true;
            queue.add(table);
        }
        return fact;
    }

    /** Removes a fact. Its doubt stays, so that it does not count as a change if it comes back. */
    void remove(FactTable table, int fact) {
        table.states[fact] &= FactTable.DOUBTED;
        table.alive--;
        size--;
        removed++;
    }

    void noteChange(FactTable table, int fact) {
        if (table.changed.isEmpty()) {
            changed.add(table);
        }
        // Past this many, to read the whole table again is quicker than to read each subject.
        if (table.changed.size() <= Caching.MOST_CHANGED_TERMS) {
            table.changed.add(table.subjects[fact]);
        }
        table.changedAt = ++clock;
    }

    void charge(long bytes) {
        memory.accept(bytes);
    }
}

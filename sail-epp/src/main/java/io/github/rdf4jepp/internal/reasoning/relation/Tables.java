package io.github.rdf4jepp.internal.reasoning.relation;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The answers that one query has derived, and the least fixpoint of those that depend on each other. A question that
 * meets an unfinished one takes its answer so far, and is asked again when that grows. So the stack stays shallow however
 * deep the data is.
 */
public final class Tables {
    private static final int DEEPEST = 32;
    private static final int BYTES_PER_ENTRY = 112;
    private static final long MOST_BYTES_KEPT = 8 << 20;
    private static final int SHARE_OF_BUDGET = 16;
    private static final int CHARGE_EVERY = 16 << 10;

    /** The sets that answers are labelled with. */
    public final GraphSets sets;

    /** The query's guard. */
    public final Guard guard;

    /** The query's dictionary. */
    public final Terms terms;

    /** How many tabled relations are in the middle of an estimate. */
    int estimating;

    private final Guard memory;
    private final long mostKept;
    private final Reached nothing = new Reached(this);
    private final Deque<Entry> pending = new ArrayDeque<>();
    private final List<Entry> unfinished = new ArrayList<>();
    private final List<Table> inUse = new ArrayList<>();
    private @Nullable Entry current;
    private int depth;
    private long used;
    private long charged;

    /** One question about one term. */
    private static final class Entry {
        final Table table;
        final int term;
        Reached answer;
        boolean isFinal;
        boolean isPending;

        @Nullable
        List<Entry> readers;

        Entry(Table table, int term, Reached answer) {
            this.table = table;
            this.term = term;
            this.answer = answer;
        }
    }

    /** One question, and its answer for each term that it was asked about. */
    public final class Table {
        private final IntFunction<Reached> question;
        private @Nullable IntObjectHashMap<Entry> entries;

        private Table(IntFunction<Reached> question) {
            this.question = question;
        }

        /** The answer, which is whole unless the caller is itself answering a question. */
        public Reached of(int term) {
            Entry entry = entries == null ? null : entries.get(term);
            if (entry == null) {
                entry = ask(term);
            }
            if (!entry.isFinal) {
                read(entry);
            }
            return entry.answer;
        }

        /** Whether the question has been asked about the term. */
        public boolean has(int term) {
            return entries != null && entries.containsKey(term);
        }

        private Entry ask(int term) {
            trim();
            charge(BYTES_PER_ENTRY);
            if (entries == null) {
                entries = new IntObjectHashMap<>();
                inUse.add(this);
            }
            Entry entry = new Entry(this, term, nothing);
            entries.put(term, entry);
            if (depth == 0) {
                solve(entry);
            } else if (depth < DEEPEST) {
                answer(entry);
            } else {
                schedule(entry);
            }
            return entry;
        }
    }

    /** No answers yet. */
    public Tables(Terms terms, Guard guard) {
        this.terms = terms;
        this.guard = guard;
        this.memory = guard.child();
        this.mostKept = Math.min(MOST_BYTES_KEPT, guard.limit() / SHARE_OF_BUDGET);
        this.sets = new GraphSets(guard);
    }

    /** A table for a question whose answer only grows with those of the tables that it reads. */
    public Table table(IntFunction<Reached> question) {
        return new Table(question);
    }

    /** An answer with no terms, to which none may be added. */
    public Reached nothing() {
        return nothing;
    }

    /** Between two questions, forgets all answers if they have grown large. */
    public void trim() {
        if (depth == 0 && used > mostKept) {
            forget();
        }
    }

    void charge(long bytes) {
        used += bytes;
        if (used - charged >= CHARGE_EVERY) {
            memory.charge(used - charged);
            charged = used;
        }
    }

    private void forget() {
        inUse.forEach(table -> table.entries = null);
        inUse.clear();
        memory.releaseAll();
        used = 0;
        charged = 0;
    }

    private void solve(Entry goal) {
        boolean isSolved = false;
        try {
            answer(goal);
            for (Entry entry = pending.pollLast(); entry != null; entry = pending.pollLast()) {
                entry.isPending = false;
                answer(entry);
            }
            for (int i = 0; i < unfinished.size(); i++) {
                unfinished.get(i).isFinal = true;
                unfinished.get(i).readers = null;
            }
            isSolved = true;
        } finally {
            unfinished.clear();
            if (!isSolved) {
                pending.clear();
                current = null;
                depth = 0;
                forget();
            }
        }
    }

    private void answer(Entry entry) {
        guard.tick();
        Entry caller = current;
        int before = unfinished.size();
        current = entry;
        depth++;
        Reached fresh = entry.table.question.apply(entry.term);
        depth--;
        current = caller;
        entry.isFinal = unfinished.size() == before;
        List<Entry> readers = entry.readers;
        if (readers != null && !entry.answer.covers(fresh)) {
            entry.readers = null;
            readers.forEach(this::schedule);
        }
        entry.answer = fresh;
    }

    private void read(Entry entry) {
        Entry reader = Objects.requireNonNull(current);
        if (entry.readers == null) {
            entry.readers = new ArrayList<>(2);
        }
        charge(2L * Long.BYTES);
        entry.readers.add(reader);
        unfinished.add(reader);
    }

    private void schedule(Entry entry) {
        if (!entry.isPending) {
            entry.isPending = true;
            pending.addLast(entry);
        }
    }
}

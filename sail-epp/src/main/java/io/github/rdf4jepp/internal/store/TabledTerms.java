package io.github.rdf4jepp.internal.store;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.TermColumns;
import io.github.rdf4jepp.internal.graph.TermTable;
import io.github.rdf4jepp.internal.tuning.Caching;
import java.util.Map;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * A query's dictionary where the store has no ids. Terms that the store gives go into the shared table, at the query's
 * expense. The query's constants only reserve an id there. What the query computes stays local, and so does everything
 * once the table has had its share of the budget.
 */
final class TabledTerms extends QueryTerms {
    private static final int MOST_TO_COMPARE = 1 << 16;

    private final TermTable table;
    private final long room;
    private final Prefetcher prefetcher = new Prefetcher();
    private long charged;
    private boolean givesCopies = true;

    /** The table's size when it last had none of the local terms. A term only becomes local if the table lacks it. */
    private int agreedAt = -1;

    /** This query's constants whose ids another query reserved, with a language tag in other letters. */
    private @Nullable IntObjectHashMap<Value> spellings;

    /** The table is not grown beyond {@code room} bytes. */
    TabledTerms(TermTable table, long room, Guard guard) {
        super(guard);
        this.table = table;
        this.room = room;
    }

    @Override
    public int id(Value term) {
        int id = find(term);
        if (id >= 0) {
            return id;
        }
        return mayShare() ? paidFor(respelled(table.reserve(term), term)) : addLocal(term);
    }

    @Override
    public int computed(Value term) {
        int id = find(term);
        return id >= 0 ? id : addLocal(term);
    }

    @Override
    int stored(Value term) {
        int id = findLocal(term);
        if (id < 0) {
            id = table.findStored(term);
        }
        if (id >= 0) {
            return id;
        }
        return mayShare() ? paidFor(table.id(term)) : addLocal(term);
    }

    @Override
    int forArrays(Value term) {
        return table.id(term);
    }

    @Override
    void expect(Value[] terms, int count) {
        prefetcher.keep(table.expect(terms, count));
    }

    @Override
    int findShared(Value term) {
        return table.find(term);
    }

    @Override
    public TermColumns columns() {
        return table.columns();
    }

    @Override
    public void prefetch(int[] ids, int from, int to) {
        Value[] terms = new Value[to - from];
        table.peek(ids, from, to, terms);
        prefetcher.readText(terms, terms.length);
    }

    @Override
    public void fetch(int[] ids, int from, int to, @Nullable Value[] into) {
        if (!givesCopies) {
            for (int i = from; i < to; i++) {
                into[i - from] = ids[i] < 0 ? null : value(ids[i]);
            }
            return;
        }
        TermColumns columns = table.columns();
        columns.findCopies(ids, from, to, into);
        for (int i = from; i < to; i++) {
            if (into[i - from] == null && ids[i] >= 0) {
                boolean isStored = ids[i] < FIRST_LOCAL && !table.isReserved(ids[i]);
                into[i - from] = isStored ? columns.noteLeaving(ids[i], value(ids[i])) : value(ids[i]);
            }
        }
        prefetcher.readText(into, to - from);
    }

    @Override
    public Value value(int id) {
        if (id >= FIRST_LOCAL) {
            return super.value(id);
        }
        Value own = spellings != null && table.isReserved(id) ? spellings.get(id) : null;
        return own == null ? table.value(id) : own;
    }

    @Override
    @Nullable
    Map<Value, Integer> assumptions() {
        return localCount() == 0 ? Map.of() : null;
    }

    @Override
    public boolean isSpelledAsColumns() {
        return spellings == null;
    }

    @Override
    boolean agreesWithShared() {
        int size = table.size();
        for (int number = 0; size != agreedAt && number < localCount(); number++) {
            if (number == MOST_TO_COMPARE || table.find(value(FIRST_LOCAL + number)) >= 0) {
                return false;
            }
        }
        agreedAt = size;
        return true;
    }

    void giveNoCopies() {
        givesCopies = false;
    }

    private int find(Value term) {
        int id = findLocal(term);
        return id >= 0 ? id : respelled(table.find(term), term);
    }

    private int respelled(int id, Value term) {
        if (id >= 0 && table.isReserved(id) && !TermTable.isSpelledAlike(table.value(id), term)) {
            if (spellings == null) {
                spellings = new IntObjectHashMap<>();
            }
            spellings.put(id, term);
        }
        return id;
    }

    private boolean mayShare() {
        return charged < guard.limit() / Caching.SHARE_FOR_NEW_TERMS && table.bytes() < room;
    }

    private int paidFor(int id) {
        long bytes = table.bytesOf(id);
        charged += bytes;
        guard.charge(bytes);
        return id;
    }
}

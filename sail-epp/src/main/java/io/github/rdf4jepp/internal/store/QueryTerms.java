package io.github.rdf4jepp.internal.store;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IntegerTerms;
import io.github.rdf4jepp.internal.graph.TermTable;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.spill.LocalTerms;
import java.util.Objects;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * One query's dictionary. Terms that the store gives go into the shared dictionary, at the query's expense. The query's
 * constants only reserve an id there. What the query computes stays local, and so does everything once the shared
 * dictionary has had its share of the budget. A local id wins over a shared one, so a term has one id throughout.
 */
final class QueryTerms implements Terms {
    private static final int SHARE_OF_BUDGET = 4;
    private static final int MOST_TO_COMPARE = 1 << 16;

    private final TermTable shared;
    private final long room;
    private final Guard guard;
    private final IntegerTerms localIntegers = new IntegerTerms(number -> value(FIRST_LOCAL + number));
    private long charged;
    private @Nullable LocalTerms local;
    /** This query's constants whose ids another query reserved, with a language tag in other letters. */
    private @Nullable IntObjectHashMap<Value> spellings;

    /** The shared dictionary is not grown beyond {@code room} bytes. */
    QueryTerms(TermTable shared, long room, Guard guard) {
        this.shared = shared;
        this.room = room;
        this.guard = guard;
    }

    @Override
    public int id(Value term) {
        int id = find(term);
        if (id >= 0) {
            return id;
        }
        return mayShare() ? paidFor(respelled(shared.reserve(term), term)) : addLocal(term);
    }

    @Override
    public int computed(Value term) {
        int id = find(term);
        return id >= 0 ? id : addLocal(term);
    }

    /** The id of a term that the store has given. */
    int stored(Value term) {
        int id = findLocal(term);
        if (id < 0) {
            id = shared.findStored(term);
        }
        if (id >= 0) {
            return id;
        }
        return mayShare() ? paidFor(shared.id(term)) : addLocal(term);
    }

    @Override
    public Value value(int id) {
        if (id >= FIRST_LOCAL) {
            return Objects.requireNonNull(local).value(id - FIRST_LOCAL);
        }
        Value own = spellings != null && shared.isReserved(id) ? spellings.get(id) : null;
        return own == null ? shared.value(id) : own;
    }

    @Override
    public long integer(int id) {
        return id < FIRST_LOCAL ? shared.integer(id) : localIntegers.valueOf(id - FIRST_LOCAL);
    }

    /** Whether every id so far is a shared one. */
    boolean isAllShared() {
        return local == null;
    }

    /** Whether arrays of shared ids that exist now are sure to know each term by the id that this query gave it. */
    boolean agreesWithShared() {
        LocalTerms own = local;
        if (own == null) {
            return true;
        }
        for (int number = 0; number < own.size(); number++) {
            if (number == MOST_TO_COMPARE || shared.find(own.value(number)) >= 0) {
                return false;
            }
        }
        return true;
    }

    private int find(Value term) {
        int id = findLocal(term);
        return id >= 0 ? id : respelled(shared.find(term), term);
    }

    private int findLocal(Value term) {
        int number = local == null ? -1 : local.find(term);
        return number < 0 ? -1 : FIRST_LOCAL + number;
    }

    private int respelled(int id, Value term) {
        if (id >= 0 && shared.isReserved(id) && !TermTable.isSpelledAlike(shared.value(id), term)) {
            if (spellings == null) {
                spellings = new IntObjectHashMap<>();
            }
            spellings.put(id, term);
        }
        return id;
    }

    private boolean mayShare() {
        return charged < guard.limit() / SHARE_OF_BUDGET && shared.bytes() < room;
    }

    private int paidFor(int id) {
        long bytes = shared.bytesOf(id);
        charged += bytes;
        guard.charge(bytes);
        return id;
    }

    private int addLocal(Value term) {
        if (local == null) {
            local = new LocalTerms(guard);
        }
        return FIRST_LOCAL + local.add(term);
    }
}

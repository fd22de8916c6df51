package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.graph.TermColumns;
import io.github.rdf4jepp.internal.host.StoreIds;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * A query's dictionary where a term's id is the store's own number, so that no text is needed to search and join. Local
 * ids are for the terms that have none: those that the store lacks, and those that it has not yet written to disk.
 */
final class NumberedTerms extends QueryTerms {
    private static final int MOST_NAMED = 256;
    private static final int FEWEST_AT_HAND = 64;
    private static final int MOST_AT_HAND = 1 << 14;
    private static final int MOST_CHARACTERS_AT_HAND = 200;

    private final StoreIds ids;
    private final TermColumns columns;
    /** The first terms that were asked for by their text. */
    private final Map<Value, Integer> named = new LinkedHashMap<>();
    /** Terms that look-ups gave with their text, which the next look-ups will name. A place holds the latest. */
    private @Nullable Value[] atHand = new Value[FEWEST_AT_HAND];

    private int[] idsAtHand = new int[FEWEST_AT_HAND];
    private int given;

    NumberedTerms(StoreIds ids, TermColumns columns, Guard guard) {
        super(guard);
        this.ids = ids;
        this.columns = columns;
    }

    /** The store's dictionary, as its columns read it. */
    static TermColumns.Source sourceOf(StoreIds ids) {
        return new TermColumns.Source() {
            @Override
            public Value read(int id) {
                return ids.read(id);
            }

            @Override
            public boolean isOnDisk() {
                return true;
            }
        };
    }

    @Override
    public int id(Value term) {
        Integer known = named.get(term);
        if (known != null) {
            return known;
        }
        int id = computed(term);
        if (named.size() < MOST_NAMED) {
            named.put(term, id);
        }
        return id;
    }

    @Override
    public int computed(Value term) {
        int id = findLocal(term);
        return id >= 0 ? id : forArrays(term);
    }

    @Override
    int stored(Value term) {
        int id = forArrays(term);
        if (!ids.isLazy()) {
            hold(id, term);
        }
        return id;
    }

    @Override
    int forArrays(Value term) {
        int id = ids.find(term);
        if (id == StoreIds.NONE) {
            id = findLocal(term);
        } else if (!ids.isLazy()) {
            columns.noteNodeKind(id, term);
        }
        return id >= 0 ? id : addLocal(term);
    }

    @Override
    int findShared(Value term) {
        return ids.find(term);
    }

    @Override
    public TermColumns columns() {
        return columns;
    }

    /** The store keeps the text in the order of the ids, so that is the quickest order to read it in. */
    @Override
    public void prefetch(int[] wanted, int from, int to) {
        int[] missing = new int[to - from];
        int size = 0;
        for (int i = from; i < to; i++) {
            if (wanted[i] >= 0 && wanted[i] < FIRST_LOCAL && known(wanted[i]) == null) {
                missing[size++] = wanted[i];
            }
        }
        Arrays.sort(missing, 0, size);
        for (int i = 0; i < size; i++) {
            columns.term(missing[i]);
        }
    }

    @Override
    public Value value(int id) {
        if (id >= FIRST_LOCAL) {
            return super.value(id);
        }
        Value term = known(id);
        return term == null ? columns.term(id) : term;
    }

    @Override
    public Value refer(int id) {
        if (id >= FIRST_LOCAL) {
            return value(id);
        }
        Value term = ids.isLazy() ? null : known(id);
        return term == null ? ids.refer(id) : term;
    }

    /** The store's numbers last from one process to the next, and need no text. */
    @Override
    public int compareStably(int one, int other) {
        return Math.min(one, other) < FIRST_LOCAL ? Integer.compare(one, other) : super.compareStably(one, other);
    }

    @Override
    public boolean isOnDisk() {
        return true;
    }

    @Override
    public boolean isResource(int id) {
        if (id >= FIRST_LOCAL) {
            return value(id).isResource();
        }
        int kind = columns.knownNodeKind(id);
        if (kind == Tags.NONE && ids.isLazy()) {
            return refer(id).isResource();
        }
        return (kind == Tags.NONE ? columns.nodeKind(id, this::refer) : kind) != Tags.OTHER;
    }

    @Override
    boolean agreesWithShared() {
        return true;
    }

    /** A term that is in no triple that was read may lose its number, or gain one, with any commit. */
    @Override
    @Nullable
    Map<Value, Integer> assumptions() {
        if (named.size() == MOST_NAMED || localCount() > MOST_NAMED) {
            return null;
        }
        Map<Value, Integer> assumed = new LinkedHashMap<>();
        for (int id = FIRST_LOCAL; id < FIRST_LOCAL + localCount(); id++) {
            assumed.put(value(id), id);
        }
        assumed.putAll(named);
        return assumed;
    }

    private @Nullable Value known(int id) {
        int place = id & (atHand.length - 1);
        return idsAtHand[place] == id && atHand[place] != null ? atHand[place] : columns.keptTerm(id);
    }

    private void hold(int id, Value term) {
        if (++given > atHand.length / 2 && atHand.length < MOST_AT_HAND) {
            // Both halves begin as copies, so that each term is still at its place.
            int half = atHand.length;
            atHand = Arrays.copyOf(atHand, 2 * half);
            idsAtHand = Arrays.copyOf(idsAtHand, 2 * half);
            System.arraycopy(atHand, 0, atHand, half, half);
            System.arraycopy(idsAtHand, 0, idsAtHand, half, half);
        }

        if (term.stringValue().length() <= MOST_CHARACTERS_AT_HAND) {
            atHand[id & (atHand.length - 1)] = term;
            idsAtHand[id & (atHand.length - 1)] = id;
        }
    }
}

package io.github.rdf4jepp.internal.reasoning.backward;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import java.util.ArrayList;
import java.util.List;

/**
 * Sets of graphs as integers, to say which graphs give a conclusion alone. Premises join by intersection and
 * alternatives by union. A set of one graph is its context, so data in one graph costs nothing here.
 */
final class GraphSets {
    /** The conclusion does not hold. */
    static final int NONE = -1;

    /** It holds, but only in several graphs together. */
    static final int TOGETHER = -3;

    /** It needs no premise. As a bound: any graph may give it. */
    static final int EVERY = -4;

    private static final int FIRST_SET = -5;
    private static final int BYTES_PER_MEMBER = 32;

    private final Guard guard;

    /** Each set is a prefix of a list, so that adding graph after graph takes linear time and memory. */
    private final List<Members> lists = new ArrayList<>();

    private final IntArrayList sizes = new IntArrayList();

    private static final class Members {
        final IntArrayList contexts = new IntArrayList();
        final IntIntHashMap indexes = new IntIntHashMap();

        void add(int context) {
            indexes.put(context, contexts.size());
            contexts.add(context);
        }
    }

    GraphSets(Guard guard) {
        this.guard = guard;
    }

    /** For a conclusion that follows either way. */
    int either(int one, int other) {
        if (one == other || other == NONE) {
            return one;
        }
        return one == NONE ? other : union(one, other);
    }

    /** For a conclusion from both premises. */
    int both(int one, int other) {
        if (one == other || other == EVERY) {
            return one;
        }
        return one == EVERY ? other : intersection(one, other);
    }

    /** Whether the second set adds nothing to the first. */
    boolean covers(int known, int more) {
        if (known == more || more == NONE || known == EVERY) {
            return true;
        } else if (known == NONE || more == EVERY) {
            return false;
        }
        for (int i = 0; i < size(more); i++) {
            if (!has(known, get(more, i))) {
                return false;
            }
        }
        return true;
    }

    /** How often the conclusion counts. */
    int count(int set) {
        return set == TOGETHER ? 1 : size(set);
    }

    /** The context of one of the times that it counts. */
    int context(int set, int index) {
        return set == TOGETHER ? Graph.NO_CONTEXT : get(set, index);
    }

    private int union(int one, int other) {
        if (one == EVERY || other == EVERY) {
            return EVERY;
        }
        int union = size(one) >= size(other) ? one : other;
        int smaller = union == one ? other : one;
        for (int i = 0; i < size(smaller); i++) {
            union = has(union, get(smaller, i)) ? union : with(union, get(smaller, i));
        }
        return union;
    }

    private int intersection(int one, int other) {
        if (one == NONE || other == NONE) {
            return NONE;
        }
        int smaller = size(one) <= size(other) ? one : other;
        int larger = smaller == one ? other : one;
        if (covers(larger, smaller)) {
            return smaller;
        }
        int common = TOGETHER;
        for (int i = 0; i < size(smaller); i++) {
            common = has(larger, get(smaller, i)) ? with(common, get(smaller, i)) : common;
        }
        return common;
    }

    private int with(int set, int context) {
        int size = size(set);
        if (size == 0) {
            return context;
        }
        Members members = size == 1 ? null : lists.get(FIRST_SET - set);
        if (members == null || members.contexts.size() > size) {
            guard.charge((size + 8L) * BYTES_PER_MEMBER);
            members = new Members();
            for (int i = 0; i < size; i++) {
                members.add(get(set, i));
            }
        }
        guard.charge(BYTES_PER_MEMBER);
        members.add(context);
        lists.add(members);
        sizes.add(size + 1);
        return FIRST_SET + 1 - lists.size();
    }

    private int size(int set) {
        if (set <= FIRST_SET) {
            return sizes.get(FIRST_SET - set);
        }
        return set == TOGETHER || set == NONE ? 0 : 1;
    }

    private int get(int set, int index) {
        return set <= FIRST_SET ? lists.get(FIRST_SET - set).contexts.get(index) : set;
    }

    private boolean has(int set, int context) {
        guard.tick();
        return set <= FIRST_SET
                ? lists.get(FIRST_SET - set).indexes.getOrDefault(context, Integer.MAX_VALUE) < size(set)
                : set == context;
    }
}

package io.github.rdf4jepp.internal.reasoning.rhodf;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A small relation between ids. */
final class Multimap {
    /** No ids. */
    static final int[] NO_IDS = {};

    private final Map<Integer, Set<Integer>> values = new LinkedHashMap<>();
    private int size;

    /** Adds a pair, and tells whether it was new. */
    boolean put(int key, int value) {
        boolean added =
                values.computeIfAbsent(key, absent -> new LinkedHashSet<>()).add(value);
        size += added ? 1 : 0;
        return added;
    }

    /** The values of the key, in the order of their adding. */
    Set<Integer> get(int key) {
        return values.getOrDefault(key, Set.of());
    }

    /** A copy of the values of the key. */
    int[] ids(int key) {
        Set<Integer> found = values.get(key);
        return found == null
                ? NO_IDS
                : found.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The keys that have values. */
    Set<Integer> keys() {
        return values.keySet();
    }

    /** How many pairs there are. */
    int size() {
        return size;
    }

    /** The key, and all that the relation leads to from it. */
    Set<Integer> closure(int key) {
        if (!values.containsKey(key)) {
            return Set.of(key);
        }
        Set<Integer> found = new LinkedHashSet<>(List.of(key));
        Deque<Integer> pending = new ArrayDeque<>(found);
        while (!pending.isEmpty()) {
            for (int next : get(pending.poll())) {
                if (found.add(next)) {
                    pending.add(next);
                }
            }
        }
        return found;
    }
}

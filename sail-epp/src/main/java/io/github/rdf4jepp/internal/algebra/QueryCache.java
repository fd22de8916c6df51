package io.github.rdf4jepp.internal.algebra;

import io.github.rdf4jepp.internal.tuning.Caching;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps something for each of the latest queries, up to a total length of their texts. Any thread may use it.
 *
 * @param <K> what tells queries apart
 * @param <V> what is kept
 */
public final class QueryCache<K, V> {
    /** What even the shortest query takes, in characters. */
    private static final int OVERHEAD = 256;

    private final Map<K, Weighted<V>> entries = new LinkedHashMap<>(16, 0.75f, true);
    private int total;

    private record Weighted<V>(V value, int weight) {}

    /** What is kept, if anything. */
    public synchronized @Nullable V get(K key) {
        Weighted<V> entry = entries.get(key);
        return entry == null ? null : entry.value;
    }

    /** Keeps something for a query of so many characters. */
    public synchronized void put(K key, V value, int length) {
        if (length > Caching.LONGEST_CACHED_QUERY) {
            return;
        }
        Weighted<V> old = entries.put(key, new Weighted<>(value, length + OVERHEAD));
        total += length + OVERHEAD - (old == null ? 0 : old.weight);
        for (Iterator<Weighted<V>> oldest = entries.values().iterator();
                total > Caching.MOST_CACHED_CHARACTERS;
                oldest.remove()) {
            total -= oldest.next().weight;
        }
    }

    /** Forgets all. */
    public synchronized void clear() {
        entries.clear();
        total = 0;
    }
}

package io.github.rdf4jepp.internal.reasoning;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * Keeps what a schema has worked out about its properties, so that a query does not walk a large hierarchy again. Any
 * thread may use it.
 *
 * @param <T> what is worked out
 */
public final class PropertyMemo<T> {

    /** In a deep hierarchy each property has most others below it, so keeping all would take quadratic room. */
    private static final long MOST_BYTES = 16L << 20;

    private final Map<Long, T> known = new ConcurrentHashMap<>();
    private final AtomicLong bytes = new AtomicLong();
    private final ToLongFunction<T> bytesOf;

    /** An empty memo, whose entries take as much memory as the function says. */
    public PropertyMemo(ToLongFunction<T> bytesOf) {
        this.bytesOf = bytesOf;
    }

    /** What is kept for the key, or else what the supplier gives. */
    public T get(long key, Supplier<T> compute) {
        T value = known.get(key);
        if (value == null) {
            value = compute.get();
            if (bytes.get() > MOST_BYTES) {
                clear();
            }
            if (known.putIfAbsent(key, value) == null) {
                bytes.addAndGet(bytesOf.applyAsLong(value));
            }
        }
        return value;
    }

    /** Forgets everything. */
    public void clear() {
        known.clear();
        bytes.set(0);
    }

    /** The estimated memory. */
    public long bytes() {
        return bytes.get();
    }
}

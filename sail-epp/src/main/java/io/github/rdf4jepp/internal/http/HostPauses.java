package io.github.rdf4jepp.internal.http;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Until when each host wants to be left alone. A SAIL keeps it between queries. Thread-safe. */
public final class HostPauses {
    /** One wrong header must not shut a host out until the next restart. */
    private static final Duration LONGEST = Duration.ofDays(1);

    private final Map<String, Long> endNanos = new HashMap<>();

    /** Leaves the host alone for at least this long from now. */
    public synchronized void pause(String host, Duration length) {
        long now = System.nanoTime();
        endNanos.values().removeIf(end -> end - now <= 0);
        long end = now + (length.compareTo(LONGEST) < 0 ? length : LONGEST).toNanos();
        endNanos.merge(host, end, (one, other) -> one - other > 0 ? one : other);
    }

    /**
     * Asks to send a request now.
     *
     * @param gap how long the host is then to be left before the next one
     * @return zero if it may be sent, or else how long to wait before asking again
     */
    public synchronized Duration takeTurn(String host, Duration gap) {
        Long end = endNanos.get(host);
        long left = end == null ? 0 : end - System.nanoTime();
        if (left > 0) {
            return Duration.ofNanos(left);
        } else if (!gap.isZero()) {
            pause(host, gap);
        }
        return Duration.ZERO;
    }

    /** A wait in whole seconds, rounded up. */
    public static long seconds(Duration wait) {
        return wait.plusSeconds(1).minusNanos(1).toSeconds();
    }
}

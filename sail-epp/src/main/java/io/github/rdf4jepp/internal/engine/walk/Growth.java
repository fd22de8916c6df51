package io.github.rdf4jepp.internal.engine.walk;

import io.github.rdf4jepp.internal.graph.Guard;
import java.util.Arrays;

/** Enlarges arrays at the query's expense. */
final class Growth {
    private Growth() {}

    static int[] doubled(int[] array, Guard guard) {
        return Arrays.copyOf(array, pay(array.length, Integer.BYTES, guard));
    }

    static long[] doubled(long[] array, Guard guard) {
        return Arrays.copyOf(array, pay(array.length, Long.BYTES, guard));
    }

    /** The old array lives until it is copied, so there must be room for both. */
    private static int pay(int length, int bytesEach, Guard guard) {
        long bytes = (long) length * bytesEach;
        guard.charge(length > Integer.MAX_VALUE / 2 ? Long.MAX_VALUE : 2 * bytes);
        guard.release(bytes);
        return 2 * length;
    }
}

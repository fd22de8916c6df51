package io.github.rdf4jepp.internal.engine.search;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.tuning.Batching;

/** Puts ids nearly in order, in linear time, so that whoever follows them reads the arrays and the terms front to back. */
final class RoughSort {
    private RoughSort() {}

    /** Sorts {@code ids[from..to)} by about as many leading bits as it takes to tell them apart, if there is memory to spare. */
    static void sort(int[] ids, int from, int to, Guard guard) {
        int count = to - from;
        long bytes = (long) count * Integer.BYTES;
        if (!guard.chargeIfAmple(bytes)) {
            return;
        }
        int used = 0;
        for (int i = from; i < to; i++) {
            used |= ids[i];
        }
        int bits = Math.min(Batching.MOST_RADIX_BITS, (bitsOf(count) + 1) / 2);
        int shift = Math.max(0, bitsOf(used) - 2 * bits);
        int[] half = new int[count];
        pass(ids, from, half, 0, count, shift, bits);
        pass(half, 0, ids, from, count, shift + bits, bits);
        guard.release(bytes);
    }

    private static int bitsOf(int number) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(number);
    }

    private static void pass(int[] source, int from, int[] target, int at, int count, int shift, int bits) {
        int mask = (1 << bits) - 1;
        int[] places = new int[mask + 2];
        places[0] = at;
        for (int i = from; i < from + count; i++) {
            places[(source[i] >>> shift & mask) + 1]++;
        }
        for (int digit = 1; digit <= mask; digit++) {
            places[digit] += places[digit - 1];
        }
        for (int i = from; i < from + count; i++) {
            target[places[source[i] >>> shift & mask]++] = source[i];
        }
    }
}

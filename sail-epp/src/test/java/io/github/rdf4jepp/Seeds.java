package io.github.rdf4jepp;

import java.util.stream.LongStream;

/** The seeds of the random tests. {@code -Depp.seed} is the first, and {@code -Depp.rounds} says how many follow. */
final class Seeds {
    static final long FIRST = Long.getLong("epp.seed", 1);

    private Seeds() {}

    static int rounds(int byDefault) {
        return Integer.getInteger("epp.rounds", byDefault);
    }

    static long[] forRounds(int byDefault) {
        return LongStream.range(FIRST, FIRST + rounds(byDefault)).toArray();
    }
}

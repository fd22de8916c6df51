package io.github.rdf4jepp.naive;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Seeded random choices. */
public final class Dice {
    private final SplittableRandom random;

    /** The same seed gives the same choices. */
    public Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    /** A number from zero up to, and without, the bound. */
    public int below(int bound) {
        return random.nextInt(bound);
    }

    /** True about once in so many calls. */
    public boolean oneIn(int times) {
        return below(times) == 0;
    }

    /** One of the choices. */
    public <T> T pick(List<? extends T> choices) {
        return choices.get(below(choices.size()));
    }

    /** One of the choices. */
    @SafeVarargs
    public final <T> T oneOf(T... choices) {
        return choices[below(choices.length)];
    }

    /** About half of the choices. */
    <T> List<T> some(List<T> choices) {
        return choices.stream().filter(choice -> oneIn(2)).toList();
    }

    /** Fewer things than the bound, and perhaps none. */
    <T> List<T> several(int bound, Supplier<T> things) {
        return Stream.generate(things).limit(below(bound)).toList();
    }

    <T> List<T> atLeastOne(int most, Supplier<T> things) {
        return Stream.generate(things).limit(1 + below(most)).toList();
    }
}

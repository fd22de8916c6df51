package io.github.rdf4jepp.internal.plan;

import java.util.function.Supplier;

/** Lets a test turn off all that only makes a plan faster, to tell a fault of a rewrite from one of an operator. */
public final class Rewrites {
    private static final ThreadLocal<Boolean> OFF = new ThreadLocal<>();

    private Rewrites() {}

    /** Whether the queries that this thread plans are rewritten. */
    public static boolean areOn() {
        return OFF.get() == null;
    }

    /** Does the work with each query that it plans left in the order and the form of its text. */
    public static <T> T without(Supplier<T> work) {
        OFF.set(true);
        try {
            return work.get();
        } finally {
            OFF.remove();
        }
    }
}

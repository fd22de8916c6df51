package io.github.rdf4jepp.internal.benchmarks.measure;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;

/** Watches the JIT compiler over a stretch of time that begins when this is made. */
final class Jit {
    private static final double QUIET_SHARE = 0.1;

    private final long startNanos = System.nanoTime();
    private final long compiledBefore = compilationMillis();

    /** Whether it has hardly compiled since then. */
    boolean wasQuiet() {
        return compilationMillis() - compiledBefore <= (System.nanoTime() - startNanos) / 1e6 * QUIET_SHARE;
    }

    /** Whether no method is being compiled or waiting. A compilation is counted only when it ends, and may take seconds. */
    static boolean isIdle() {
        try {
            Object queues = ManagementFactory.getPlatformMBeanServer()
                    .invoke(new ObjectName("com.sun.management:type=DiagnosticCommand"), "compilerQueue", null, null);
            return !String.valueOf(queues).contains("::");
        } catch (JMException e) {
            throw new IllegalStateException("the benchmarks need a HotSpot JVM", e);
        }
    }

    private static long compilationMillis() {
        return ManagementFactory.getCompilationMXBean().getTotalCompilationTime();
    }
}

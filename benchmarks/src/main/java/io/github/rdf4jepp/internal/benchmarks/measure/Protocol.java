package io.github.rdf4jepp.internal.benchmarks.measure;

import java.io.Serializable;
import java.util.List;

/**
 * How every engine is measured.
 *
 * @param limitSeconds when a query is stopped, and what it then counts as
 * @param effort a factor on the lengths of warm-up and measurement
 * @param profileSeconds how long to record each operation with Flight Recorder after timing it, or 0
 * @param jvmArguments extra arguments for the measuring JVMs
 */
public record Protocol(int limitSeconds, double effort, int profileSeconds, List<String> jvmArguments)
        implements Serializable {}

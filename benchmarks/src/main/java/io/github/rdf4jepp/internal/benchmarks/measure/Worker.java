package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The main class of a measuring JVM. */
final class Worker {
    /** The exit status after a time-out that the engine ignored. */
    static final int OVERRAN = 20;

    private final Path scratch;
    private final Job job;
    private final List<Measurement> timedOut = new ArrayList<>();
    private final Stopwatch stopwatch;
    private int index;

    private Worker(Path scratch) throws IOException {
        this.scratch = scratch;
        job = Job.read(scratch);
        stopwatch = new Stopwatch(
                job.protocol(), new WorkerWatch(() -> Runtime.getRuntime().halt(OVERRAN)), this::profile);
    }

    public static void main(String[] arguments) throws IOException {
        ProcessHandle.current()
                .parent()
                .ifPresent(parent ->
                        parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1)));
        new Worker(Path.of(arguments[0])).run();
        // Engines leave threads behind.
        System.exit(0);
    }

    private void run() throws IOException {
        List<Measurement> measurements = job.measurements();
        while (index < measurements.size()) {
            Measurement first = measurements.get(index);
            Dataset dataset = first.task().query().dataset();
            List<Task> tasks = measurements.stream()
                    .map(Measurement::task)
                    .filter(task -> task.query().dataset().equals(dataset))
                    .toList();
            try (Bench bench = new Bench(first.engine(), dataset, Path.of(job.work()), scratch, stopwatch, tasks)) {
                for (;
                        index < measurements.size()
                                && measurements
                                        .get(index)
                                        .task()
                                        .query()
                                        .dataset()
                                        .equals(dataset);
                        index++) {
                    Job.writeOutcome(scratch, index, measure(measurements.get(index), bench));
                }
            }
        }
    }

    private Outcome measure(Measurement measurement, Bench bench) {
        if (timedOut.stream().anyMatch(measurement::repeats)) {
            return Outcome.timedOut(job.protocol().limitSeconds());
        }
        long start = System.nanoTime();
        Outcome outcome;
        try {
            outcome = measurement.task().perform(bench);
            outcome = measurement.task().hasRows() ? outcome : outcome.withoutAnswer();
        } catch (IOException | RuntimeException | StackOverflowError e) {
            outcome = Outcome.failed(e.toString().lines().findFirst().orElse(""));
        }
        if (outcome.kind() == Outcome.Kind.TIMED_OUT) {
            timedOut.add(measurement);
        }
        System.err.printf(
                Locale.ROOT,
                "  %s: %s  [%.1f s]%n",
                measurement,
                Objects.requireNonNullElse(outcome.failure(), outcome),
                (System.nanoTime() - start) / 1e9);
        return outcome;
    }

    private void profile(Runnable operation) {
        if (job.protocol().profileSeconds() > 0) {
            String name = job.measurements().get(index).toString().replaceAll("\\W+", "-");
            Profiler.record(operation, job.protocol().profileSeconds(), Path.of(job.work(), name + ".jfr"));
        }
    }
}

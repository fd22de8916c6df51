package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Runs measurements, one JVM at a time and one JVM for each engine and dataset, so that no two share a heap or a JIT. */
public final class Coordinator {
    /**
     * The same for every engine. The large stack is for Jena, which follows a path by recursion. The heap is touched in
     * advance, since the first use of a page can cost more than a query; huge pages make that quick.
     */
    public static final List<String> JVM_ARGUMENTS = Stream.concat(
                    Stream.of("-XX:+UseParallelGC", "-Xss512m", "-XX:+AlwaysPreTouch"),
                    System.getProperty("os.name").equals("Linux")
                            ? Stream.of("-XX:+UseTransparentHugePages")
                            : Stream.empty())
            .toList();

    private static final List<String> HARNESS_ARGUMENTS =
            List.of("-XX:+ExitOnOutOfMemoryError", "-Djmh.ignoreLock=true", "-Djmh.blackhole.autoDetect=false");

    /** The status with which the JVM exits on an {@code OutOfMemoryError}. */
    private static final int OUT_OF_MEMORY = 3;

    private final Protocol protocol;
    private final Path work;
    private final Map<Measurement, Outcome> outcomes = new LinkedHashMap<>();

    public Coordinator(Protocol protocol, Path work) {
        this.protocol = protocol;
        this.work = work.toAbsolutePath();
    }

    /** Takes each distinct measurement once. */
    public Map<Measurement, Outcome> run(List<Measurement> measurements) throws IOException, InterruptedException {
        Files.createDirectories(work);
        long start = System.nanoTime();
        System.err.println("Preparing graphs and stores in " + work);
        measurements.stream()
                .collect(Collectors.groupingBy(
                        Coordinator::dataset, Collectors.mapping(Measurement::engine, Collectors.toSet())))
                .entrySet()
                .stream()
                .toList()
                .parallelStream()
                .forEach(needed -> prepare(needed.getKey(), needed.getValue()));
        // No collection of that garbage may fall into a measurement.
        System.gc();
        List<List<Measurement>> jobs = plan(measurements);
        for (int i = 0; i < jobs.size(); i++) {
            List<Measurement> job = jobs.get(i);
            Engine engine = job.get(0).engine();
            System.err.printf(
                    Locale.ROOT,
                    "[%d/%d, %.0f s] %s on %s%n",
                    i + 1,
                    jobs.size(),
                    (System.nanoTime() - start) / 1e9,
                    dataset(job.get(0)).family(),
                    engine.id());

            finish(job);
        }
        return outcomes;
    }

    /** The measurements of each JVM. The JVMs of one dataset follow each other, so a ratio's sides are close in time. */
    static List<List<Measurement>> plan(List<Measurement> measurements) {
        Map<String, Map<Engine, List<Measurement>>> families = new LinkedHashMap<>();
        for (Measurement measurement : new LinkedHashSet<>(measurements)) {
            families.computeIfAbsent(dataset(measurement).family(), key -> new LinkedHashMap<>())
                    .computeIfAbsent(measurement.engine(), key -> new ArrayList<>())
                    .add(measurement);
        }
        Comparator<Measurement> order = Comparator.comparing(
                        (Measurement measurement) -> dataset(measurement).name())
                .thenComparing(measurement -> measurement.task().phase());
        return families.values().stream()
                .flatMap(engines -> engines.values().stream())
                .map(job -> job.stream().sorted(order).toList())
                .toList();
    }

    private void prepare(Dataset dataset, Set<Engine> engines) {
        try {
            dataset.generate();
            for (Engine engine : engines) {
                engine.prepare(dataset, work);
            }
        } catch (IOException | RuntimeException e) {
            throw new IllegalStateException("cannot load " + dataset.file() + ": " + e.getMessage(), e);
        }
    }

    /** Starts another JVM for the rest whenever one ends early. */
    private void finish(List<Measurement> job) throws IOException, InterruptedException {
        List<Measurement> rest = new ArrayList<>(job);
        while (!rest.isEmpty()) {
            fork(List.copyOf(rest));
            for (Measurement measurement : job) {
                Outcome outcome = outcomes.get(measurement);
                if (outcome != null && outcome.kind() == Outcome.Kind.TIMED_OUT) {
                    rest.stream().filter(measurement::repeats).forEach(same -> outcomes.putIfAbsent(same, outcome));
                }
            }
            rest.removeIf(outcomes::containsKey);
        }
    }

    private void fork(List<Measurement> measurements) throws IOException, InterruptedException {
        Path scratch = Files.createTempDirectory(work, "scratch");
        // It may hold a copy of a large store, which Ctrl-C must not leave behind.
        Thread cleaner = new Thread(() -> FileUtils.deleteQuietly(scratch.toFile()));
        Runtime.getRuntime().addShutdownHook(cleaner);
        try {
            new Job(measurements, protocol, work.toString()).write(scratch);
            Process process = new ProcessBuilder(command(measurements.get(0).engine(), scratch))
                    .redirectErrorStream(true)
                    .start();
            // Standard output is kept for the report.
            process.getInputStream().transferTo(System.err);
            int status = process.waitFor();
            List<Outcome> taken = Job.readOutcomes(scratch);
            for (int i = 0; i < taken.size(); i++) {
                outcomes.put(measurements.get(i), taken.get(i));
            }
            if (taken.size() < measurements.size()) {
                Outcome last = status == Worker.OVERRAN
                        ? Outcome.timedOut(protocol.limitSeconds())
                        : Outcome.failed(
                                status == OUT_OF_MEMORY ? "out of memory" : "the JVM ended with status " + status);
                outcomes.put(measurements.get(taken.size()), last);
                System.err.println("  " + measurements.get(taken.size()) + ": " + last + ", which ended its JVM");
            }
        } finally {
            Runtime.getRuntime().removeShutdownHook(cleaner);
            FileUtils.deleteDirectory(scratch.toFile());
        }
    }

    private List<String> command(Engine engine, Path scratch) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-Xms" + engine.heap(), "-Xmx" + engine.heap()));
        command.addAll(JVM_ARGUMENTS);
        command.addAll(HARNESS_ARGUMENTS);
        command.addAll(protocol.jvmArguments());
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), Worker.class.getName(), scratch.toString()));
        return command;
    }

    private static Dataset dataset(Measurement measurement) {
        return measurement.task().query().dataset();
    }
}

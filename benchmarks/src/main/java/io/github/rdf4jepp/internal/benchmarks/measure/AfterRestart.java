package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.LargeStoreEngine;
import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jSession;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.SerializationUtils;

/**
 * The time of a query as the first in a new JVM, which has just opened the store.
 *
 * @param cache what the SAIL's cache on disk holds by then
 */
public record AfterRestart(Query query, Cache cache) implements Task {
    /** A slower run varies little, and is taken once. */
    private static final double MOST_MILLIS_TO_REPEAT = 1000;

    private static final int RUNS = 3;

    /** The states of a cache. */
    public enum Cache {
        /** Nothing. The run has no limit, and leaves what it has built. */
        NONE,
        /** What earlier runs have left. */
        LEFT,
        /** All, as after {@code epp load}. */
        BUILT
    }

    @Override
    public String manner() {
        return "new process, cache " + cache.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Outcome perform(Bench bench) throws IOException {
        Rdf4jSession session = (Rdf4jSession) bench.session();
        if (cache == Cache.BUILT) {
            session.buildCache();
        }
        List<Outcome> runs = new ArrayList<>();
        session.close();
        try {
            do {
                runs.add(fork(bench, session.directory()));
            } while (cache != Cache.NONE && runs.size() < RUNS && runs.get(0).value() < MOST_MILLIS_TO_REPEAT);
        } finally {
            session.reopen();
        }
        runs.sort(Comparator.comparingDouble(Outcome::value));
        return runs.get(runs.size() / 2);
    }

    private Outcome fork(Bench bench, Path directory) throws IOException {
        if (cache == Cache.NONE) {
            FileUtils.deleteDirectory(LargeStoreEngine.cacheOf(directory).toFile());
        }
        int limit = cache == Cache.NONE ? Operation.NO_LIMIT : bench.stopwatch().limitSeconds();
        Path result = directory.resolveSibling("outcome");
        Files.deleteIfExists(result);
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xms" + bench.engine().heap(),
                        "-Xmx" + bench.engine().heap(),
                        "-XX:+UseParallelGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        NewProcess.class.getName(),
                        ((LargeStoreEngine) bench.engine()).name(),
                        directory.toString(),
                        String.valueOf(limit),
                        result.toString())
                .redirectOutput(ProcessBuilder.Redirect.INHERIT)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (OutputStream text = process.getOutputStream()) {
            text.write(query.text().getBytes(StandardCharsets.UTF_8));
        }
        int status = process.onExit().join().exitValue();
        if (status != 0) {
            return status == Worker.OVERRAN
                    ? Outcome.timedOut(limit)
                    : Outcome.failed("the JVM ended with status " + status);
        }
        return SerializationUtils.deserialize(Files.readAllBytes(result));
    }

    /** Its arguments are the engine, the store's folder, the limit and the file for the outcome. It reads the query. */
    static final class NewProcess {
        private NewProcess() {}

        public static void main(String[] arguments) throws IOException {
            String text = new String(System.in.readAllBytes(), StandardCharsets.UTF_8);
            int limit = Integer.parseInt(arguments[2]);
            Stopwatch stopwatch = new Stopwatch(
                    new Protocol(limit, 1, 0, List.of()),
                    new WorkerWatch(() -> Runtime.getRuntime().halt(Worker.OVERRAN)),
                    operation -> {});
            Outcome outcome;
            try (Session session = LargeStoreEngine.valueOf(arguments[0]).open(Path.of(arguments[1]))) {
                outcome = limit == Operation.NO_LIMIT
                        ? Stopwatch.toTheEnd(session.query(text))
                        : stopwatch.once(session.query(text));
            }
            Files.write(Path.of(arguments[3]), SerializationUtils.serialize(outcome));
            System.exit(0);
        }
    }
}

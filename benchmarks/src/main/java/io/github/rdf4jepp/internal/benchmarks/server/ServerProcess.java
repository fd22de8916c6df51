package io.github.rdf4jepp.internal.benchmarks.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A server in a process of its own, which ends with this JVM however that ends. */
final class ServerProcess implements AutoCloseable {

    /** Runs its arguments, and kills that process once standard input is closed. A JVM that halts runs no hook. */
    private static final String TETHER = """
            exec 3<&0
            "$@" </dev/null & server=$!
            (read -r _ <&3; kill -9 $server) & watcher=$!
            wait $server
            kill $watcher 2>/dev/null
            """;

    private static final Duration LONGEST_START = Duration.ofMinutes(3);
    private static final int POLL_MILLIS = 50;

    private final Process process;
    private final Path log;

    /** Starts the command in the folder, where its output goes too. */
    ServerProcess(List<String> command, Path folder) throws IOException {
        log = folder.resolve("output.log");
        process = new ProcessBuilder(Stream.concat(Stream.of("sh", "-c", TETHER, "sh"), command.stream())
                        .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    /** Waits until the server prints something that matches, which shows that it has its port. */
    Matcher await(Pattern ready) throws IOException {
        long end = System.nanoTime() + LONGEST_START.toNanos();
        try {
            while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS) && System.nanoTime() < end) {
                Matcher found = ready.matcher(output());
                if (found.find()) {
                    return found;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new IOException("the server did not start: " + output().strip().replaceAll("\\R", " / "));
    }

    @Override
    public void close() {
        try {
            process.getOutputStream().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        process.onExit().join();
    }

    private String output() throws IOException {
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    }
}

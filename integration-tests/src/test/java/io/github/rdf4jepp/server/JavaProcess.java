package io.github.rdf4jepp.server;

import java.io.IOException;
import java.io.Writer;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A program of the JDK, with its output in a file. */
public final class JavaProcess implements AutoCloseable {
    /** Maven's local repository, which holds the stock WARs since this module depends on them. */
    static final Path MAVEN_REPOSITORY = Path.of(System.getProperty("localRepository"));

    static final Path COMMAND_LINE = Path.of("../cli/target/epp-cli.jar");

    private static final long PATIENCE_SECONDS = 180;

    private final Process process;
    private final Path log;

    public JavaProcess(String tool, List<String> arguments) throws IOException {
        this(Path.of(System.getProperty("java.home")), tool, arguments);
    }

    JavaProcess(Path jdk, String tool, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(arguments);
        command.add(0, jdk.resolve("bin").resolve(tool).toString());
        log = Files.createTempFile(Path.of("target"), tool, ".log");
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    /** Starts the command line that the build has packaged. */
    static JavaProcess epp(String... arguments) throws IOException {
        return epp(COMMAND_LINE, arguments);
    }

    /** Starts that of any release. With {@code -Depp.compiler=4} it has the compiler that users have, for measuring. */
    static JavaProcess epp(Path jar, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "-Xmx512m",
                "-XX:TieredStopAtLevel=" + Integer.getInteger("epp.compiler", 1),
                "-Dmaven.repo.local=" + MAVEN_REPOSITORY,
                "-jar",
                jar.toString()));
        command.addAll(List.of(arguments));
        return new JavaProcess("java", command);
    }

    /** The jar or folder that a class came from. */
    static String codeOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }

    /** Gives it all of its input. */
    void type(String input) throws IOException {
        try (Writer in = process.outputWriter(StandardCharsets.UTF_8)) {
            in.write(input);
        }
    }

    String output() throws IOException {
        return Files.readString(log);
    }

    public MatchResult awaitOutput(String regex) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (System.nanoTime() < deadline) {
            boolean ended = process.waitFor(50, TimeUnit.MILLISECONDS);
            Matcher found = Pattern.compile(regex).matcher(output());
            if (found.find()) {
                return found.toMatchResult();
            }
            if (ended) {
                break;
            }
        }
        kill();
        throw new AssertionError("no " + regex + " in:\n" + output());
    }

    int awaitExit() throws IOException, InterruptedException {
        if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
            kill();
            throw new AssertionError("the process did not end:\n" + output());
        }
        return process.exitValue();
    }

    long pid() {
        return process.pid();
    }

    /** As {@code kill -9}. */
    void kill() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }

    /** Runs the shutdown hooks, as Ctrl-C does. */
    @Override
    public void close() throws IOException, InterruptedException {
        process.destroy();
        awaitExit();
    }
}

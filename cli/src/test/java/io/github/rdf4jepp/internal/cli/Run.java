package io.github.rdf4jepp.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.cli.console.Streams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What one run of the command printed, and its exit code. */
record Run(int exitCode, String out, String err) {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    static final Path EXAMPLE_GRAPH = ROOT.resolve("examples/graph.ttl");

    /** Runs {@code epp query} in this process, with its output in a pipe. */
    static Run query(Object... arguments) {
        return query(new byte[0], false, arguments);
    }

    static Run load(Object... arguments) {
        return run("load", new byte[0], false, arguments);
    }

    static Run loadFrom(InputStream input, Object... arguments) {
        return run("load", input, false, false, arguments);
    }

    static Run dump(Object... arguments) {
        return run("dump", new byte[0], false, arguments);
    }

    static Run user(byte[] input, Object... arguments) {
        return run("user", input, false, arguments);
    }

    static Run why(Object... arguments) {
        return run("why", new byte[0], false, arguments);
    }

    static Run check(Object... arguments) {
        return run("check", new byte[0], false, arguments);
    }

    /** Runs {@code epp query} with a person watching its messages. */
    static Run queryWatched(Object... arguments) {
        return run("query", InputStream.nullInputStream(), false, true, arguments);
    }

    /** Runs any command, with its results on a terminal. */
    static Run onTerminal(String command, Object... arguments) {
        return run(command, new byte[0], true, arguments);
    }

    static Run translate(Object... arguments) {
        return run("translate", new byte[0], false, arguments);
    }

    static Run queryOnTerminal(Object... arguments) {
        return query(new byte[0], true, arguments);
    }

    static Run queryWithInput(byte[] input, Object... arguments) {
        return query(input, false, arguments);
    }

    private static Run query(byte[] input, boolean terminal, Object[] arguments) {
        return run("query", input, terminal, arguments);
    }

    private static Run run(String command, byte[] input, boolean terminal, Object[] arguments) {
        return run(command, new ByteArrayInputStream(input), terminal, false, arguments);
    }

    private static Run run(String command, InputStream input, boolean terminal, boolean watched, Object[] arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = Epp.run(
                new Streams(input, out, new PrintStream(err, true, UTF_8), terminal, watched),
                Stream.concat(Stream.of(command), Stream.of(arguments).map(String::valueOf))
                        .toArray(String[]::new));
        return new Run(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** The output of a run that must have succeeded without a warning. */
    String result() {
        assertThat(err).isEmpty();
        assertThat(exitCode).isZero();
        return out;
    }

    /** The TSV rows, with a space between columns and {@code :} for {@code http://example.org/}. */
    List<String> rows() {
        return result().lines()
                .skip(1)
                .map(line ->
                        line.replaceAll("<http://example.org/(\\w*)>", ":$1").replace('\t', ' '))
                .toList();
    }

    /** The message of a run that must have failed with the code, with no result and no stack trace. */
    String failure(int expectedExitCode) {
        assertThat(exitCode).as(err).isEqualTo(expectedExitCode);
        assertThat(out).isEmpty();
        assertThat(err).startsWith("epp: ").doesNotContain("Exception", "\tat ");
        return err.substring("epp: ".length()).stripTrailing();
    }
}

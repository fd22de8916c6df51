package io.github.rdf4jepp.internal.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** A command's input and output, and which of them a person is watching. */
public record Streams(InputStream in, OutputStream out, PrintStream err, boolean outIsTerminal, boolean errIsTerminal) {

    /** The streams of this process. Output is not buffered. */
    public static Streams ofProcess() {
        return new Streams(
                System.in,
                // System.out would swallow write errors, so a query would run on after its reader had gone.
                new StandardOutput(new FileOutputStream(FileDescriptor.out)),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
                isTerminal("epp.terminal.out"),
                isTerminal("epp.terminal.err"));
    }

    /** Java cannot ask about one stream, so the launcher does. Without it, the console is the best guess. */
    private static boolean isTerminal(String property) {
        String told = System.getProperty(property);
        return told == null ? System.console() != null : Boolean.parseBoolean(told);
    }
}

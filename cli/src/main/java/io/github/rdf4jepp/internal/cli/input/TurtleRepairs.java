package io.github.rdf4jepp.internal.cli.input;

import java.io.IOException;
import java.io.Reader;
import java.util.function.IntSupplier;
import org.apache.commons.io.function.IORunnable;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.jspecify.annotations.Nullable;

/** What the parsers of Turtle and TriG both add to Rio's, which they must extend separately. */
final class TurtleRepairs {
    private final @Nullable FaultListener faults;
    private final IntSupplier linesOfRio;
    private TurtleInput input = new TurtleInput(Reader.nullReader());
    private int linesUnseenByRio;

    /** With no listener, the first fault ends the parse. */
    TurtleRepairs(@Nullable FaultListener faults, IntSupplier linesOfRio) {
        this.faults = faults;
        this.linesOfRio = linesOfRio;
    }

    void start(Reader reader) {
        input = new TurtleInput(reader);
        linesUnseenByRio = 0;
    }

    TurtleInput input() {
        return input;
    }

    int line() {
        return linesOfRio.getAsInt() + linesUnseenByRio;
    }

    /** Parses a whole statement or, if lenient, as much as comes before its fault. */
    void statement(IORunnable parser) throws IOException {
        if (!parseOrSkipTo(".", parser)) {
            input.read();
        }
    }

    /** Returns whether the parser succeeded. If not, one of the marks is next. */
    boolean parseOrSkipTo(String marks, IORunnable parser) throws IOException {
        long start = input.offset();
        try {
            parser.run();
            return true;
        } catch (RDFParseException | IllegalArgumentException fault) {
            if (faults == null || !input.skipTo(marks, start)) {
                throw fault;
            }
            faults.skipped(fault);
            linesUnseenByRio = input.line() - linesOfRio.getAsInt();
            return false;
        }
    }

    /** Rio reads the missing object of {@code :a :b .} as an integer with no digits, and loops on {@code ( . )}. */
    Literal requireDigits(Literal number) {
        String label = number.getLabel();
        for (int i = 0; i < label.length(); i++) {
            if (Character.isDigit(label.charAt(i))) {
                return number;
            }
        }
        throw new RDFParseException(
                "Expected an RDF value here, found '" + (label.isEmpty() ? "." : label) + "'", line(), -1);
    }
}

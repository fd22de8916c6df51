package io.github.rdf4jepp.internal.cli.input;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.rio.trigstar.TriGStarParser;
import org.eclipse.rdf4j.rio.turtle.TurtleParser;
import org.eclipse.rdf4j.rio.turtle.TurtleParserSettings;

/** Rio's parsers, set to refuse the slips that they would otherwise read as something else. */
final class Parsers {
    private static final Set<RDFFormat> TURTLE = Set.of(RDFFormat.TURTLE, RDFFormat.TURTLESTAR, RDFFormat.N3);
    private static final Set<RDFFormat> TRIG = Set.of(RDFFormat.TRIG, RDFFormat.TRIGSTAR);

    private Parsers() {}

    static RDFParser of(RDFFormat format) {
        return create(format)
                .set(TurtleParserSettings.CASE_INSENSITIVE_DIRECTIVES, true)
                // This setting also guards escapes in strings. With no handlers, ill-typed literals stay legal.
                .set(BasicParserSettings.VERIFY_DATATYPE_VALUES, true)
                .set(BasicParserSettings.DATATYPE_HANDLERS, List.of());
    }

    private static RDFParser create(RDFFormat format) {
        if (TURTLE.contains(format)) {
            return new TurtleParser() {
                @Override
                protected Literal parseNumber() throws IOException {
                    return requireDigits(super.parseNumber(), getLineNumber());
                }
            };
        }
        if (TRIG.contains(format)) {
            return new TriGStarParser() {
                @Override
                protected Literal parseNumber() throws IOException {
                    return requireDigits(super.parseNumber(), getLineNumber());
                }
            };
        }
        return Rio.createParser(format);
    }

    /** Rio reads the missing object of {@code :a :b .} as an integer with no digits, and loops on {@code ( . )}. */
    private static Literal requireDigits(Literal number, long line) {
        String label = number.getLabel();
        for (int i = 0; i < label.length(); i++) {
            if (Character.isDigit(label.charAt(i))) {
                return number;
            }
        }
        throw new RDFParseException(
                "Expected an RDF value here, found '" + (label.isEmpty() ? "." : label) + "'", line, -1);
    }
}

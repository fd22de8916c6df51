package io.github.rdf4jepp.internal.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.Random;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.StatementCollector;
import org.junit.jupiter.api.Test;

class ParsersTest {
    private static final String[] PARTS = {
        "a", "Z", "9", "/", "/", ".", "-", "_", "#", "?", ":", "@", "%", "%41", "[", "é", " ", "\\u0041"
    };

    @Test
    void theShortcutGivesEveryIriTheVerdictThatRioGivesIt() throws IOException {
        Random random = new Random(1);
        RDFParser ours = Parsers.of(RDFFormat.NTRIPLES, null);
        RDFParser stock = Rio.createParser(RDFFormat.NTRIPLES);
        for (int i = 0; i < 10_000; i++) {
            StringBuilder iri = new StringBuilder(random.nextBoolean() ? "http://example.org/" : "https://");
            random.ints(random.nextInt(6), 0, PARTS.length).forEach(part -> iri.append(PARTS[part]));
            String line = "<a:s> <a:p> <" + iri + "> .";
            assertThat(outcome(ours, line)).as(line).isEqualTo(outcome(stock, line));
        }
    }

    @Test
    void termsAreReadAlikeWhereverABlockOfTheTextEnds() throws IOException {
        String[] objects = {
            "30", "-1.5", "2e3", "'é😀'@en-GB", "\"\"\"a\n.\"\"\"", "true", "<a:😀>", "'" + "x".repeat(700) + "'"
        };
        Random random = new Random(1);
        StringBuilder tight = new StringBuilder();
        StringBuilder spaced = new StringBuilder();
        for (int i = 0; i < 5000; i++) {
            String triple = "<a:s> <a:p> " + objects[random.nextInt(objects.length)];
            tight.append(triple).append(random.nextBoolean() ? ".# note\n" : ".");
            spaced.append(triple).append(" .\n");
        }
        Object expected = outcome(Rio.createParser(RDFFormat.TURTLE), spaced.toString());
        assertThat(expected).isNotInstanceOf(String.class);
        assertThat(outcome(Parsers.of(RDFFormat.TURTLE, null), tight.toString()))
                .isEqualTo(expected);
        assertThat(outcome(Parsers.of(RDFFormat.TRIG, null), "{" + tight + "}")).isEqualTo(expected);
    }

    private static Object outcome(RDFParser parser, String line) throws IOException {
        StatementCollector statements = new StatementCollector();
        try {
            parser.setRDFHandler(statements).parse(new StringReader(line));
            return statements.getStatements();
        } catch (RDFParseException e) {
            return e.getMessage();
        }
    }
}

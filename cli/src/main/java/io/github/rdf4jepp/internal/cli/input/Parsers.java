package io.github.rdf4jepp.internal.cli.input;

import jakarta.json.Json;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonException;
import jakarta.json.JsonReader;
import jakarta.json.JsonReaderFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.LineNumberReader;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Set;
import no.hasmac.jsonld.document.Document;
import no.hasmac.jsonld.document.JsonDocument;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.rio.helpers.XMLParserSettings;
import org.eclipse.rdf4j.rio.ndjsonld.NDJSONLDParser;
import org.eclipse.rdf4j.rio.nquads.NQuadsParser;
import org.eclipse.rdf4j.rio.ntriples.NTriplesParser;
import org.eclipse.rdf4j.rio.trigstar.TriGStarParser;
import org.eclipse.rdf4j.rio.turtle.TurtleParser;
import org.eclipse.rdf4j.rio.turtle.TurtleParserSettings;

/** Rio's parsers, set to refuse the slips that they would otherwise read as something else, and to load faster. */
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
                private final IriShortcut iris = new IriShortcut(super::createURI);

                @Override
                protected IRI createURI(String text) {
                    return iris.create(text);
                }

                @Override
                protected Literal parseNumber() throws IOException {
                    return requireDigits(super.parseNumber(), getLineNumber());
                }
            };
        }
        if (format.equals(RDFFormat.NTRIPLES)) {
            return new NTriplesParser() {
                private final IriShortcut iris = new IriShortcut(super::createURI);

                @Override
                protected IRI createURI(String text) {
                    return iris.create(text);
                }
            };
        }
        if (format.equals(RDFFormat.NQUADS)) {
            return new NQuadsParser() {
                private final IriShortcut iris = new IriShortcut(super::createURI);

                @Override
                protected IRI createURI(String text) {
                    return iris.create(text);
                }
            };
        }
        if (TRIG.contains(format)) {
            return new StrictTrigParser();
        }
        if (format.equals(RDFFormat.NDJSONLD)) {
            return new JsonLinesParser();
        }
        if (format.equals(RDFFormat.RDFXML)) {
            return Rio.createParser(format).set(XMLParserSettings.CUSTOM_XML_READER, new XmlIndentFilter());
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

    /** Rio takes any character for the dot after a triple outside braces, so it misreads the term that follows. */
    private static final class StrictTrigParser extends TriGStarParser {
        private final IriShortcut iris = new IriShortcut(super::createURI);
        private int lastRead;

        @Override
        protected IRI createURI(String text) {
            return iris.create(text);
        }

        @Override
        protected int readCodePoint() throws IOException {
            lastRead = super.readCodePoint();
            return lastRead;
        }

        @Override
        protected void parseGraph() throws IOException {
            super.parseGraph();
            if (lastRead != '}') {
                verifyCharacterOrFail(lastRead, ".");
            }
        }

        @Override
        protected Literal parseNumber() throws IOException {
            return requireDigits(super.parseNumber(), getLineNumber());
        }
    }

    /** Rio does not say which line is not JSON. */
    private static final class JsonLinesParser extends NDJSONLDParser {
        @Override
        protected Document getDocument(InputStream unused, Reader reader) throws IOException {
            LineNumberReader lines = new LineNumberReader(reader);
            JsonArrayBuilder all = Json.createArrayBuilder();
            JsonReaderFactory json = Json.createReaderFactory(Map.of());
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.isBlank()) {
                    continue;
                }
                try (JsonReader value = json.createReader(new StringReader(line))) {
                    all.add(value.read());
                } catch (JsonException e) {
                    throw new RDFParseException(e.getMessage(), lines.getLineNumber(), -1);
                }
            }
            return JsonDocument.of(all.build());
        }
    }
}

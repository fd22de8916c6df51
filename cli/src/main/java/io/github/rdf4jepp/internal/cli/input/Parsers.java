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
import org.eclipse.rdf4j.rio.ParseLocationListener;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.RioSetting;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.rio.helpers.ParseErrorLogger;
import org.eclipse.rdf4j.rio.helpers.XMLParserSettings;
import org.eclipse.rdf4j.rio.ndjsonld.NDJSONLDParser;
import org.eclipse.rdf4j.rio.nquads.NQuadsParser;
import org.eclipse.rdf4j.rio.ntriples.NTriplesParser;
import org.eclipse.rdf4j.rio.turtle.TurtleParserSettings;
import org.jspecify.annotations.Nullable;

/** Rio's parsers, set to refuse the slips that they would otherwise read as something else, and to load faster. */
final class Parsers {
    private static final Set<RDFFormat> TURTLE = Set.of(RDFFormat.TURTLE, RDFFormat.TURTLESTAR, RDFFormat.N3);
    private static final Set<RDFFormat> TRIG = Set.of(RDFFormat.TRIG, RDFFormat.TRIGSTAR);

    /** After these, Rio still makes the term. */
    private static final Set<RioSetting<?>> HARMLESS_FAULTS = Set.of(
            BasicParserSettings.VERIFY_DATATYPE_VALUES,
            BasicParserSettings.VERIFY_LANGUAGE_TAGS,
            XMLParserSettings.FAIL_ON_INVALID_NCNAME,
            XMLParserSettings.FAIL_ON_DUPLICATE_RDF_ID,
            XMLParserSettings.FAIL_ON_NON_STANDARD_ATTRIBUTES);

    private Parsers() {}

    /** With a listener, the parser reads past the faults that it can. */
    static RDFParser of(RDFFormat format, @Nullable FaultListener faults) {
        return of(format, faults, (line, column) -> {});
    }

    /** The same, and the parser tells which line it is at. */
    static RDFParser of(RDFFormat format, @Nullable FaultListener faults, ParseLocationListener lines) {
        RDFParser parser = create(format, faults, lines)
                .setParseLocationListener(lines)
                .set(TurtleParserSettings.CASE_INSENSITIVE_DIRECTIVES, true)
                // This setting also guards escapes in strings. With no handlers, ill-typed literals stay legal.
                .set(BasicParserSettings.VERIFY_DATATYPE_VALUES, true)
                .set(BasicParserSettings.DATATYPE_HANDLERS, List.of());
        if (faults != null) {
            // Rio would drop the statement of a bad IRI, so the factory checks them in its place.
            parser.set(BasicParserSettings.VERIFY_URI_SYNTAX, false).setValueFactory(new LenientValues(faults));
            parser.getParserConfig().setNonFatalErrors(HARMLESS_FAULTS);
            parser.setParseErrorListener(new ParseErrorLogger() {
                @Override
                public void error(String reason, long line, long column) {
                    faults.kept(line, reason);
                }
            });
        }
        return parser;
    }

    private static RDFParser create(RDFFormat format, @Nullable FaultListener faults, ParseLocationListener lines) {
        if (TURTLE.contains(format)) {
            return new RepairedTurtleParser(faults);
        }
        if (format.equals(RDFFormat.NTRIPLES)) {
            return new NTriplesParser() {
                private final IriShortcut iris = new IriShortcut(super::createURI);

                @Override
                protected IRI createURI(String text) {
                    return iris.create(text);
                }

                @Override
                protected void parseStatement() {
                    parseLine(super::parseStatement, faults);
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

                @Override
                protected void parseStatement() {
                    parseLine(super::parseStatement, faults);
                }
            };
        }
        if (TRIG.contains(format)) {
            return new RepairedTrigParser(faults);
        }
        if (format.equals(RDFFormat.NDJSONLD)) {
            return new JsonLinesParser();
        }
        if (format.equals(RDFFormat.RDFXML)) {
            return Rio.createParser(format)
                    .set(XMLParserSettings.CUSTOM_XML_READER, new XmlLines(new XmlIndentFilter(), lines));
        }
        if (format.equals(RDFFormat.TRIX)) {
            return Rio.createParser(format)
                    .set(XMLParserSettings.CUSTOM_XML_READER, new XmlLines(new XmlEntityLimit(), lines));
        }
        return Rio.createParser(format);
    }

    private static void parseLine(Runnable parser, @Nullable FaultListener faults) {
        try {
            parser.run();
        } catch (RDFParseException | IndexOutOfBoundsException | IllegalArgumentException fault) {
            if (faults == null) {
                throw fault;
            }
            faults.skipped(fault);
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

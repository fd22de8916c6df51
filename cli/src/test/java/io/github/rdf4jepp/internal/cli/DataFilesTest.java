package io.github.rdf4jepp.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.rdf4j.model.util.Statements.statement;
import static org.eclipse.rdf4j.model.util.Values.iri;
import static org.eclipse.rdf4j.model.util.Values.literal;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFParserRegistry;
import org.eclipse.rdf4j.rio.Rio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFilesTest {
    private static final String EVERYTHING = "SELECT ?o ?g { ?s ?p ?o OPTIONAL { GRAPH ?g { ?s ?p ?o } } } ORDER BY ?o";
    private static final String LABEL = "é\u00A0😀";

    @TempDir
    Path folder;

    static Stream<RDFFormat> formats() {
        return RDFParserRegistry.getInstance().getKeys().stream();
    }

    static Stream<RDFFormat> textFormats() {
        return formats().filter(RDFFormat::hasCharset);
    }

    @ParameterizedTest
    @MethodSource("formats")
    void everyFormatIsReadUnderAnyNameGzippedOrNot(RDFFormat format) throws IOException {
        String extension = format.getDefaultFileExtension();
        for (String name :
                List.of("a." + extension, "A B." + extension.toUpperCase(Locale.ROOT), "a", "a.txt", "a.owl")) {
            assertThat(load(name, sample(format)).rows()).as(name).containsExactly(sampleRow(format));
            assertThat(load(name + ".GZ", gzip(sample(format))).rows()).as(name).containsExactly(sampleRow(format));
        }
    }

    @ParameterizedTest
    @MethodSource("textFormats")
    void everyUnicodeEncodingGivesTheCleanResult(RDFFormat format) throws IOException {
        String text = new String(sample(format), UTF_8).replace("\n", "\r\n");
        for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
            for (String mark : List.of("", "\uFEFF")) {
                assertThat(load("a", (mark + text).getBytes(Charset.forName(encoding)))
                                .rows())
                        .as(encoding)
                        .containsExactly(sampleRow(format));
            }
        }
    }

    @Test
    void xmlIsReadInTheEncodingThatItDeclares() throws IOException {
        String xml = "<?xml version='1.0' encoding='ISO-8859-1'?>"
                + "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><rdf:Description rdf:value='é'/></rdf:RDF>";
        assertThat(load("a.rdf", xml.getBytes(ISO_8859_1)).rows()).containsExactly("\"é\" ");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-16, UTF-8, false",
        "ISO-8859-1, UTF-8, true",
        "ISO-8859-1, UTF-16LE, true",
        "windows-1252, UTF-16BE, false"
    })
    void aDeclarationThatAConversionHasOutdatedDoesNotCount(String declared, Charset actual, boolean isMarked)
            throws IOException {
        String xml = new String(sample(RDFFormat.RDFXML), UTF_8).replace("UTF-8", declared);

        assertThat(load("a.rdf", ((isMarked ? "\uFEFF" : "") + xml).getBytes(actual))
                        .rows())
                .containsExactly(sampleRow(RDFFormat.RDFXML));
    }

    @Test
    void nonBreakingSpacesAreSpacesOnlyBetweenTerms() throws IOException {
        String turtle = "@PREFIX~:~<a:>~.~# it's <a comment\n"
                + ":s~:p\\'~<a:#~>,~'1~\\'~',~\"\",~\"\"\"2~\"~\"\"~\"\"\"~.\n"
                + "\uFEFF<<~:s~:p~'3'~>>~:p~'4~'~.";
        assertThat(load("a.ttl", turtle.replace('~', '\u00A0').getBytes(UTF_8)).rows())
                .map(row -> row.replace('\u00A0', '~').strip())
                .containsExactly("<a:#~>", "\"\"", "\"1~'~\"", "\"2~\\\"~\\\"\\\"~\"", "\"4~\"");
    }

    @Test
    void aNonBreakingSpaceInXmlMarkupIsNamed() throws IOException {
        String xml = new String(sample(RDFFormat.RDFXML), UTF_8).replace("<rdf:Description ", "<rdf:Description\u00A0");
        assertThat(load("a.rdf", xml.getBytes(UTF_8)).failure(1)).contains("a.rdf: line ", "non-breaking spaces");
    }

    @Test
    void nonBreakingSpacesMayIndentRdfXml() throws IOException {
        String xml = """
                <!DOCTYPE r:RDF [<!ENTITY a "a:">]>
                <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
                ~<r:Description>
                ~~<r:value>~<r:Description r:about="&a;o"/>~</r:value>
                ~~<r:value>~</r:value>
                ~~<r:value r:parseType="Literal"><b>1</b>~<b>2</b></r:value>
                ~</r:Description>
                </r:RDF>
                """;
        assertThat(load("a.rdf", xml.replace('~', '\u00A0').getBytes(UTF_8)).rows())
                .map(row ->
                        row.replace('\u00A0', '~').replaceFirst("\\^\\^.*", "").strip())
                .containsExactlyInAnyOrder("<a:o>", "\"~\"", "\"<b>1</b>~<b>2</b>\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
                        + "<r:Description><r:value>[&e;&d;]</r:value></r:Description></r:RDF>",
                "<TriX xmlns='http://www.w3.org/2004/03/trix/trix-1/'><graph><triple><uri>a:s</uri><uri>a:p</uri>"
                        + "<plainLiteral>[&e;&d;]</plainLiteral></triple></graph></TriX>"
            })
    void xmlLoadsNoExternalEntityOrDtd(String document) throws IOException {
        URI text = Files.writeString(folder.resolve("other.txt"), "outside").toUri();
        URI dtd = Files.writeString(folder.resolve("other.dtd"), "<!ENTITY d 'outside'>")
                .toUri();
        String xml = "<!DOCTYPE root SYSTEM '" + dtd + "' [<!ENTITY e SYSTEM '" + text + "'>"
                + "<!ENTITY % more SYSTEM '" + dtd + "'> %more;]>" + document;
        assertThat(load("a.xml", xml.getBytes(UTF_8)).rows()).containsExactly("\"[]\" ");
    }

    @Test
    void aCharacterSplitBetweenBlocksIsReadWhole() throws IOException {
        String label = "😀\u00A0é".repeat(30_000);
        assertThat(load("a.nt", ("<a:s> <a:p> \"" + label + "\"\u00A0.").getBytes(UTF_8))
                        .rows())
                .containsExactly("\"" + label + "\" ");
    }

    @Test
    void blankNodesOfTwoFilesStayApart() throws IOException {
        Path file = Files.writeString(folder.resolve("a.ttl"), "_:b <a:p> 1 .");
        assertThat(Run.query("--data", file, "--data", file, "-e", "SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s ?p ?o }")
                        .rows())
                .containsExactly("2");
    }

    @Test
    void aQueryAndItsDataResolveRelativeIrisAlike() throws IOException {
        Path data = Files.writeString(folder.resolve("a.ttl"), "<s> <p> 1 .");
        Path query = Files.writeString(folder.resolve("a.rq"), "SELECT ?o { <s> <p> ?o }");
        assertThat(Run.query("--data", data, query).rows()).containsExactly("1");
    }

    @Test
    void anIllTypedLiteralIsStillRdf() throws IOException {
        String term = "\"many\"^^<http://www.w3.org/2001/XMLSchema#integer>";
        assertThat(load("a.ttl", ("<a:s> <a:p> " + term + " .").getBytes(UTF_8)).rows())
                .containsExactly(term + " ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\uFEFF", "\n", "{\"name\": \"plain JSON\"}"})
    void aFileWithNoStatementsGetsAWarning(String text) throws IOException {
        Run run = load("a", text.getBytes(UTF_8));
        assertThat(run.exitCode()).isZero();
        assertThat(run.err())
                .isEqualToIgnoringNewLines("epp: warning: " + folder.resolve("a") + " holds no statements");
    }

    static Stream<Arguments> faults() {
        String good = "<a:s> <a:p> <a:o> .\n";
        return Stream.of(
                arguments(
                        "a.ttl", good + "x:s <a:p> 1 .\n" + good, "line 2: Namespace prefix 'x' used but not defined"),
                arguments("a.ttl", good + "<a:s> <a:p> .\n" + good, "line 2: Expected an RDF value here, found '.'"),
                arguments("a.ttl", good + "<a:s> <a:p> ( . ) .\n", "line 2: Expected an RDF value here, found '.'"),
                arguments("a.ttl", good + "<a:s> <a:p> 'C:\\data' .\n", "line 2: Unescaped backslash"),
                arguments("a.ttl", good + "<a:s> <a:p> <a:o>\n", "line 2: Unexpected end of file"),
                arguments("a.ttl", good + "<a:s> <a:p> 'caf\u00E9' .\n", "line 2: the byte 0xE9 is not valid UTF-8"),
                arguments(
                        "a.ttl",
                        good + "<a:s> <a:p> \u00E2\u0080\u009Cx .",
                        "line 2: Expected an RDF value here, found '<U+201C LEFT DOUBLE"),
                arguments("a.nt", good.repeat(9000) + "\u00FF", "line 9001: the byte 0xFF is not valid UTF-8"),
                arguments("a.nt", good + "<a:s> <a:p> <a:o>\n" + good, "line 2: Unexpected end of line"),
                arguments("a.nt", good + "<a:s> <a:p> \"x\"^^\n" + good, "line 2: The statement is incomplete"),
                arguments("a.nt", good + "<a:s> <a:p> <a:o o> .\n" + good, "line 2: "),
                arguments("a.trig", "PREFIX : <a:>\n:s :p :o\n_:b :p :o .\n", "line 3: Expected '.', found '_'"),
                arguments("a.trig", good + "<a:g> { <a:s> <a:p> . }\n", "line 2: Expected an RDF value here"),
                arguments("a.rdf", "<rdf:RDF xmlns:rdf='a:'>\n<rdf:x>\n</rdf:RDF>", "line 3: "),
                arguments("a.trix", "<TriX>\n<graph>\n<triple><uri>a:s</uri></triple></graph></TriX>", "line 3: "),
                arguments("a.jsonld", "{\"@id\": \"a:s\",\n\"a:p\": }\n", "line 2: Invalid token"),
                arguments("a.jsonld", "{\"@context\": \"context.json\"}", "Could not load document from file:"),
                arguments("a.ndjsonld", "{\"a:p\": 1}\n{\"a:p\":\n{\"a:p\": 1}\n", "line 2: Invalid token"),
                arguments("a.rj", "{\"a:s\":\n{\"a:p\": 1}}", "line 2: "),
                arguments("a.ttl", "<!DOCTYPE html><html><body>Not found</body></html>", "the file is a web page"),
                arguments("a.owl", "<Ontology xmlns='a:' ontologyIRI='a:o'/>", "the file is OWL/XML"),
                arguments("a.xml", "<?xml version='1.0'?><list/>", "the file is XML, but neither RDF/XML nor TriX"),
                arguments(
                        "a.rdf",
                        "<?xml version='1.0' encoding='X-NONE'?><a/>",
                        "line 1: the encoding X-NONE is unknown"),
                arguments("a.ttl", "\0\1\0\0", "the file is not text"),
                arguments("a.nt.bz2", "BZh91AY", "the file ends too early"),
                arguments("a.hdt", "$HDT\1", "the file is in HDT"));
    }

    @ParameterizedTest(name = "{0}: {2}")
    @MethodSource("faults")
    void badDataNamesTheFileAndTheLine(String name, String bytes, String message) throws IOException {
        assertThat(load(name, bytes.getBytes(ISO_8859_1)).failure(1)).startsWith(folder.resolve(name) + ": " + message);
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aGzipFileThatWasCutShortIsRefused(RDFFormat format) throws IOException {
        byte[] whole = gzip(sample(format));
        assertThat(load("a.gz", Arrays.copyOf(whole, whole.length - 12)).failure(1))
                .contains("a.gz: the file ends too early");
    }

    @Test
    void aMissingFileIsNamed() {
        Path missing = folder.resolve("missing.ttl");
        assertThat(Run.query("--data", missing, "-e", EVERYTHING).failure(1)).isEqualTo(missing + ": no such file");
    }

    private Run load(String name, byte[] content) throws IOException {
        return Run.query("--data", Files.write(folder.resolve(name), content), "-e", EVERYTHING);
    }

    private static byte[] sample(RDFFormat format) {
        IRI node = iri("http://example.org/g");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Rio.write(
                List.of(statement(node, node, literal(LABEL), format.supportsContexts() ? node : null)), bytes, format);
        return bytes.toByteArray();
    }

    private static String sampleRow(RDFFormat format) {
        return "\"" + LABEL + "\" " + (format.supportsContexts() ? ":g" : "");
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }
}

package io.github.rdf4jepp.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.rio.jsonld.JSONLDSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What published data holds, and the specifications or Rio do not expect. */
class RealDumpsTest {
    private static final String OBJECTS = "SELECT ?o { ?s ?p ?o }";
    private static final String RDF_XML = "<r:RDF xmlns:r='" + RDF.NAMESPACE + "'>%s</r:RDF>";

    @TempDir
    Path folder;

    static Stream<Arguments> badTerms() {
        return Stream.of("nt", "nq", "ttl", "trig")
                .flatMap(extension -> Stream.of(
                        arguments(extension, "<http://example.org/film-[cut]>", "<http://example.org/film-%5Bcut%5D>"),
                        arguments(extension, "<http://example.org/a\\u0020b>", "<http://example.org/a%20b>"),
                        arguments(extension, "<http://example.org/a b>", "<http://example.org/a%20b>"),
                        arguments(extension, "<http://example.org/a#b?c#d>", "<http://example.org/a#b?c%23d>"),
                        arguments(extension, "\"x\"^^<" + RDF.LANGSTRING + ">", "\"x\"")));
    }

    @ParameterizedTest
    @MethodSource("badTerms")
    void aBadTermEndsAStrictLoadAndIsKeptByALenientOne(String extension, String term, String kept) throws IOException {
        Path file = file("a." + extension, "<a:s> <a:p> \"fine\" .\n<a:s> <a:p> " + term + " .\n");
        assertThat(Run.query("--data", file, "-e", OBJECTS).failure(1))
                .startsWith(file + ": line 2: ")
                .endsWith("add --lenient.");
        Run run = Run.query("--data", file, "--lenient", "-e", OBJECTS);
        assertThat(run.out().lines()).containsExactlyInAnyOrder("?o", "\"fine\"", kept);
        assertThat(run.err()).contains("kept 1 bad term and skipped 0 statements", "kept: " + file + ": line 2: ");
    }

    @Test
    void aQueryFindsARepairedIriUnderItsOwnSpelling() throws IOException {
        String triple = "<http://a/film-[cut]> <http://a/p> <http://a/a#b?c#d> .";
        assertThat(Run.query("--data", file("a.nt", triple), "--lenient", "-e", "ASK {" + triple + "}")
                        .out())
                .isEqualTo("true\n");
    }

    @Test
    void aBadTermInXmlIsReportedWithTheLineOfItsTag() throws IOException {
        Path rdf = file("a.rdf", RDF_XML.formatted("""

                <r:Description r:about='http://a/[2]'>

                  <r:value r:resource='http://a/[4]'/>
                  <r:value r:datatype='http://a/[5]'>two
                  lines</r:value>
                </r:Description>
                <r:Description r:ID='8'>
                  <r:value>fine</r:value>
                </r:Description>
                """));
        Path trix = file("a.trix", """
                <TriX><graph><triple>
                <uri>http://a/[2]</uri>
                <uri>a:p</uri>
                <uri>http://a/[4]</uri>
                </triple></graph></TriX>
                """);

        assertThat(Run.query("--data", rdf, "--data", trix, "--lenient", "-e", OBJECTS)
                        .err()
                        .lines()
                        .skip(1))
                .map(line -> line.replaceFirst(".*a\\.(\\w+): line (\\d+): .*?(?:%5B|: )(\\d).*", "$1 $2=$3"))
                .containsExactly("rdf 2=2", "rdf 4=4", "rdf 5=5", "rdf 8=8", "trix 2=2", "trix 4=4");
        assertThat(Run.query("--data", rdf, "-e", OBJECTS).failure(1)).startsWith(rdf + ": line 2: ");
    }

    @Test
    void badTermsAreKeptInXmlAndJsonToo() throws IOException {
        for (String text : List.of(
                RDF_XML.formatted("<r:Description><r:value r:resource='http://a/[b]'/></r:Description>"),
                "{\"@id\": \"a:s\", \"a:p\": {\"@id\": \"http://a/[b]\"}}")) {
            assertThat(Run.query("--data", file("a", text), "-e", OBJECTS).failure(1))
                    .endsWith("add --lenient.");
            assertThat(Run.query("--data", file("a", text), "--lenient", "-e", OBJECTS)
                            .out())
                    .isEqualTo("?o\n<http://a/%5Bb%5D>\n");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<a:s> <a:p> .",
                "<a:s> <a:p> \"open .",
                "<a:s> x:p \"a. b\" .",
                "<a:s> <a:p <a:o> .",
                "\"s\" <a:p> <a:o> .",
                "<a:s> <a:p> <a:o> <a:g> <a:more> .",
                "; ."
            })
    void aLenientLoadSkipsOnlyTheBrokenStatements(String broken) throws IOException {
        String lines =
                "<a:s> <a:p> <a:1> .\n%s\n<a:s> <a:p> <a:2> .\n%s\n<a:s> <a:p> <a:3> .\n".formatted(broken, broken);
        for (Path file : List.of(file("a.nt", lines), file("a.ttl", lines), file("a.trig", "<a:g> {" + lines + "}"))) {
            String inPlace = file.toString().endsWith("trig") ? "GRAPH <a:g> { ?s ?p ?o }" : "?s ?p ?o";
            Run run = Run.query("--data", file, "--lenient", "-e", "SELECT ?o {" + inPlace + " FILTER(?o != <a:o>) }");
            assertThat(run.out().lines()).as(run.err()).containsExactlyInAnyOrder("?o", "<a:1>", "<a:2>", "<a:3>");
            assertThat(run.err())
                    .contains("kept 0 bad terms and skipped 2 statements", file + ": line 2: ", file + ": line 4: ");
        }
    }

    @Test
    void whatIsSkippedIncludesItsLongStringsAndNeverAGraphsName() throws IOException {
        Path turtle = file("a.ttl", "<a:s> x:p '''a.\n<a:s> <a:p> 1 .\n''' .\n<a:s> <a:p> 2 .");
        assertThat(Run.query("--data", turtle, "--lenient", "-e", OBJECTS).out())
                .isEqualTo("?o\n2\n");
        Path trig = file("a.trig", "x:g {\n<a:s> <a:p> 1 .\n<a:s> <a:p> 2 .\n}");
        assertThat(Run.query("--data", trig, "--lenient", "-e", OBJECTS).failure(1))
                .contains("line 1: Namespace prefix 'x'");
    }

    @Test
    void theReportCountsEveryFaultAndShowsTheFirst() throws IOException {
        Path file = Files.write(
                folder.resolve("a.nt"),
                "<a:s> <a:p> \"caf\u00E9\" .\nbroken\n".repeat(5000).getBytes(ISO_8859_1));
        Run run = Run.query("--data", file, "--lenient", "-e", OBJECTS);
        assertThat(run.out()).isEqualTo("?o\n\"caf\uFFFD\"\n");
        assertThat(run.err().lines())
                .hasSize(12)
                .startsWith("epp: warning: --lenient kept 5,000 bad terms and skipped 5,000 statements")
                .endsWith("  and 9,990 more");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    :g { :s :p 30.}                 | 30
                    :s :p 30.# note                 | 30
                    :s :p -30.:s :p -30.            | -30
                    :s :p 30.ex:s :p 30.            | 30
                    :s :p 30.5.# note               | 30.5
                    :s :p 30.e1.# note              | 30.e1
                    :g { :s :p .5}                  | .5
                    :g { :s :p true.}               | true
                    :g { :s :p "a"@en}              | "a"@en
                    :s :p "a"@en-GB# note\\n.       | "a"@en-GB
                    """)
    void aTermEndsWhereTheGrammarSays(String statements, String object) throws IOException {
        Path file = file("a", "@prefix : <a:> . @prefix ex: <a:> .\n" + statements.replace("\\n", "\n"));
        assertThat(Run.query("--data", file, "-e", OBJECTS).rows()).containsExactly(object);
    }

    @Test
    void aBlankNodeEndsBeforeADotAndABrace() throws IOException {
        assertThat(Run.query("--data", file("a.trig", "{ _:b <a:p> _:b.}"), "-e", "ASK { ?x ?p ?x }")
                        .result())
                .isEqualTo("true\n");
    }

    @Test
    void aNamespaceEntityMayBeUsedAnyNumberOfTimes() throws IOException {
        String xml = "<!DOCTYPE r:RDF [<!ENTITY n 'http://example.org/'>]>"
                + RDF_XML.formatted(
                        "<r:Description r:about='&n;s'><r:value r:resource='&n;o'/></r:Description>".repeat(33_000));
        assertThat(Run.query("--data", file("a.owl", xml), "-e", OBJECTS).rows())
                .containsExactly(":o");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ha", ""})
    void nestedEntitiesMayExpandOnlySoFar(String innermost) throws IOException {
        StringBuilder entities = new StringBuilder();
        for (int level = 9; level > 0; level--) {
            entities.append("<!ENTITY e%d '%s'>".formatted(level, ("&e" + (level - 1) + ";").repeat(10)));
        }
        String doctype = "<!DOCTYPE r [" + entities + "<!ENTITY e0 '" + innermost + "'>]>";
        for (String root : List.of(RDF_XML.formatted("<r:Description r:value='&e9;'/>"), "<TriX>&e9;</TriX>")) {
            assertThat(Run.query("--data", file("a.xml", doctype + root), "-e", OBJECTS)
                            .failure(1))
                    .contains("expands to more than 100,000 characters");
        }
    }

    @Test
    void fetchingAJsonLdContextIsAnnounced() throws IOException {
        HttpServer site = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site.createContext("/", exchange -> {
            byte[] context = "{\"@context\": {\"p\": \"a:p\"}}".getBytes(UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "application/ld+json");
            exchange.sendResponseHeaders(200, context.length);
            exchange.getResponseBody().write(context);
            exchange.close();
        });
        site.start();
        String address = "http://127.0.0.1:" + site.getAddress().getPort() + "/context";
        Path file = file("a.jsonld", "{\"@context\": \"" + address + "\", \"p\": 1}");
        try {
            assertThat(Run.query("--data", file, "-e", OBJECTS).failure(1)).doesNotContain("fetching");
            System.setProperty(JSONLDSettings.WHITELIST.getKey(), "[\"" + address + "\"]");
            Run run = Run.query("--data", file, "-e", OBJECTS);
            assertThat(run.out()).isEqualTo("?o\n1\n");
            assertThat(run.err().strip())
                    .isEqualTo("epp: warning: " + file + ": fetching the JSON-LD context " + address);
        } finally {
            System.clearProperty(JSONLDSettings.WHITELIST.getKey());
            site.stop(0);
        }
    }

    @Test
    void theOtherSpellingOfSchemaOrgGetsAWarning() throws IOException {
        Path secure = file("a.nt", "<a:s> <https://schema.org/name> \"x\" .");
        for (String query : List.of(
                "PREFIX s: <http://schema.org/> ASK { ?s s:name ?o }", "ASK { ?s ^<http://schema.org/name> ?o }")) {
            assertThat(Run.query("--data", secure, "-e", query).err())
                    .contains("the query uses http://schema.org/", "only under https://schema.org/");
        }
        Path plain = file("b.nt", "<a:s> <http://schema.org/name> \"x\" .");
        assertThat(Run.query("--data", secure, "--data", plain, "-e", "ASK { ?s <http://schema.org/name> ?o }")
                        .result())
                .isEqualTo("true\n");
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}

package io.github.rdf4jepp.internal.cli;

import static io.github.rdf4jepp.internal.cli.Run.EXAMPLE_GRAPH;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.rdf4j.model.util.Statements.statement;
import static org.eclipse.rdf4j.model.util.Values.iri;
import static org.eclipse.rdf4j.model.util.Values.literal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.impl.TupleQueryResultBuilder;
import org.eclipse.rdf4j.query.resultio.QueryResultIO;
import org.eclipse.rdf4j.rio.Rio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputTest {
    private static final String PREFIX = "PREFIX : <http://example.org/> ";
    private static final String TWO_ROWS = PREFIX + "SELECT * { VALUES (?a ?b) { (:x 'é, \"q\"') (UNDEF 12) } }";

    @Test
    void csvKeepsSpellingsAndQuotesWhatNeedsIt() {
        String query = "SELECT ?v { VALUES ?v { '007'^^xsd:int +1.50 1e0 '1,5'^^xsd:decimal 'a\"b' <a:x,y> } }";

        assertThat(Run.query("--format", "csv", "-e", query).result().split("\r\n"))
                .containsExactly("v", "007", "+1.50", "1e0", "\"1,5\"", "\"a\"\"b\"", "\"a:x,y\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SELECT ?o {%s}", "CONSTRUCT { <a:s> <a:p> ?o } {%s}"})
    void xmlRefusesACharacterThatItCannotHold(String form) {
        for (char character : new char[] {1, 0x1B, 0xFFFF}) {
            Run run = Run.query("--format", "xml", "-e", form.formatted("BIND('a" + character + "' AS ?o)"));

            assertThat(run.exitCode()).isEqualTo(1);
            assertThat(run.out()).doesNotContain(String.valueOf(character));
            assertThat(run.err())
                    .startsWith("epp: XML cannot hold the character U+%04X in ".formatted((int) character));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"xml", "turtle", "ntriples"})
    void aGraphReadsBackWithItsSpellingsAndBlankNodes(String format) {
        Path awkward = Run.ROOT.resolve("cli/src/test/resources/awkward.trig");
        // RDF4J's parser of RDF/XML reads a literal of nothing but spaces as an empty one.
        String terms = "SELECT DISTINCT ?o { ?s ?p ?o FILTER(!isBlank(?o) && STR(?o) != ' ') }";
        String nodes = "SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s ?p ?o }";
        byte[] printed = Run.query(
                        "--data", awkward, "--no-reasoning", "--format", format, "-e", "CONSTRUCT WHERE { ?s ?p ?o }")
                .result()
                .getBytes(UTF_8);

        for (String query : List.of(terms, nodes)) {
            assertThat(Run.queryWithInput(printed, "--data", "-", "--no-reasoning", "-e", query)
                            .rows())
                    .containsExactlyInAnyOrderElementsOf(Run.query("--data", awkward, "--no-reasoning", "-e", query)
                            .rows());
        }
    }

    @Test
    void aGraphPrintsAsNTriplesAndFourColumnsAsNQuads() {
        for (String format : new String[] {"ntriples", "nquads"}) {
            assertThat(Run.query("--format", format, "-e", "CONSTRUCT { <a:s> <a:p> 'é' } {}")
                            .result())
                    .isEqualTo("<a:s> <a:p> \"é\" .\n");
        }
        String rows = "SELECT ?s ?p ?o ?g { VALUES (?s ?p ?o ?g) { (<a:s> <a:p> 'a' <a:g>) (<a:s> <a:p> 'b' UNDEF) } }";
        assertThat(Run.query("--format", "nquads", "-e", rows).result())
                .isEqualTo("<a:s> <a:p> \"a\" <a:g> .\n<a:s> <a:p> \"b\" .\n");
        assertThat(Run.query("--format", "ntriples", "-e", rows).failure(2)).contains("needs a graph");
        assertThat(Run.query("--format", "nquads", "-e", "SELECT ?s {}").failure(1))
                .contains("four columns");
    }

    @Test
    void dotHasANodeForEachResourceAndKeepsLabelsText() {
        String query = "PREFIX : <http://a/> CONSTRUCT { :s :p :s, '\"]; &lt; \\\\N' } {}";
        assertThat(Run.query("--format", "dot", "-e", query).result().lines())
                .containsExactlyInAnyOrder(
                        "digraph {",
                        "  rankdir=LR;",
                        "  n1 [label=\":s\"];",
                        "  n1 -> n1 [label=\":p\"];",
                        "  n2 [label=\"\\\"\\\\\\\"]; &amp;lt; \\\\\\\\N\\\"\", shape=box];",
                        "  n1 -> n2 [label=\":p\"];",
                        "}");
    }

    @Test
    void aPipeGetsTsv() {
        assertThat(Run.query("-e", TWO_ROWS).result())
                .isEqualTo("?a\t?b\n<http://example.org/x>\t\"é, \\\"q\\\"\"\n\t12\n");
    }

    @Test
    void csvQuotesWhatNeedsIt() {
        assertThat(Run.query("--format", "CSV", "-e", TWO_ROWS).result())
                .isEqualTo("a,b\r\nhttp://example.org/x,\"é, \"\"q\"\"\"\r\n,12\r\n");
    }

    @Test
    void aTerminalGetsATableAlignedByDisplayWidth() {
        String query = PREFIX
                + "SELECT * { VALUES (?name ?n) { ('東京'@ja 1) ('e\u0301' :x) (<http://example.org/a/b> UNDEF) } }";
        assertThat(Run.queryOnTerminal("-e", query).result()).isEqualTo("""
                name                      n
                ------------------------  --
                "東京"@ja                 1
                "e\u0301"                       :x
                <http://example.org/a/b>
                (3 rows)
                """);
    }

    @Test
    void aTableLongerThanAPageHasEveryRow() {
        String digits = " { 0 1 2 3 4 5 6 7 8 9 10 } ";
        String query = "SELECT * { VALUES ?a" + digits + "VALUES ?b" + digits + "VALUES ?c" + digits + "}";
        assertThat(Run.queryOnTerminal("-e", query).result())
                .hasLineCount(1331 + 3)
                .endsWith("(1,331 rows)\n");
    }

    @Test
    void controlCharactersNeverReachTheTerminal() {
        assertThat(Run.queryOnTerminal("-e", "SELECT ('a\\tb\\n\033[2J' AS ?x) {}")
                        .result())
                .contains("\"a\\tb\\n\\u001B[2J\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"007", "1.50", "1e3", "true", "\"1\"^^<http://www.w3.org/2001/XMLSchema#decimal>"})
    void aNumberKeepsItsSpelling(String number) {
        assertThat(Run.query("-e", "SELECT * { VALUES ?x { " + number + " } }").rows())
                .containsExactly(number);
        assertThat(Run.query("-e", "CONSTRUCT { <a:s> <a:p> " + number + " } {}")
                        .result())
                .contains(" " + number.replaceAll("<.*#(\\w+)>", "xsd:$1") + " .");
    }

    @ParameterizedTest
    @CsvSource({"json, srj", "xml, srx"})
    void rowsAndAnswersReadBack(String format, String extension) throws IOException {
        TupleQueryResultBuilder rows = new TupleQueryResultBuilder();
        QueryResultIO.parseTuple(
                outputOf(format, TWO_ROWS),
                QueryResultIO.getParserFormatForFileName("x." + extension).orElseThrow(),
                rows,
                SimpleValueFactory.getInstance());
        assertThat(rows.getQueryResult().stream().map(row -> row.getValue("b").stringValue()))
                .containsExactly("é, \"q\"", "12");
        assertThat(QueryResultIO.parseBoolean(
                        outputOf(format, "ASK {}"),
                        QueryResultIO.getBooleanParserFormatForFileName("x." + extension)
                                .orElseThrow()))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"table", "csv", "tsv"})
    void anAnswerIsOneWordAndNoIsNoFailure(String format) {
        assertThat(Run.query("--format", format, "-e", "ASK { ?s ?p ?o }").result())
                .isEqualTo("false\n");
    }

    @ParameterizedTest
    @CsvSource({"turtle, ttl", "json, jsonld", "xml, rdf"})
    void aGraphReadsBack(String format, String extension) throws IOException {
        assertThat(Rio.parse(
                        outputOf(format, PREFIX + "CONSTRUCT { :s :p 'é' } {}"),
                        Rio.getParserFormatForFileName("x." + extension).orElseThrow()))
                .containsExactly(
                        statement(iri("http://example.org/s"), iri("http://example.org/p"), literal("é"), null));
    }

    @Test
    void aGraphIsTurtleWithOnlyThePrefixesThatItUses() {
        assertThat(Run.query("--data", EXAMPLE_GRAPH, "-e", "DESCRIBE <http://example.org/Town>")
                        .result()
                        .lines()
                        .filter(line -> !line.isEmpty()))
                .containsExactlyInAnyOrder(
                        "@prefix : <http://example.org/> .", ":South :in :Town .", ":North :in :Town .");
    }

    @Test
    void aGraphHasEachStatementOnce() {
        String query = PREFIX + "CONSTRUCT { :s :p ?o } { VALUES (?o ?n) { (1 1) (2 2) (1 3) } }";
        assertThat(Run.query("--format", "tsv", "-e", query).rows()).isEqualTo(List.of(":s :p 1", ":s :p 2"));
    }

    private static InputStream outputOf(String format, String query) {
        String out = Run.query("--format", format, "-e", query).result();
        assertThat(out).endsWith("\n");
        return new ByteArrayInputStream(out.getBytes(UTF_8));
    }
}

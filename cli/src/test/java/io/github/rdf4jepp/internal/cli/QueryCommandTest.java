package io.github.rdf4jepp.internal.cli;

import static io.github.rdf4jepp.internal.cli.Run.EXAMPLE_GRAPH;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryCommandTest {
    private static final String ENDLESS =
            "{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o . ?p ?q ?r FILTER(?c IN (?f, ?i, ?l, ?o, ?r)) }";

    @TempDir
    Path folder;

    @Test
    void aTextSearchIsWarnedOf() {
        String prefix = "PREFIX search: <http://www.openrdf.org/contrib/lucenesail#> ";
        Run search = Run.query(
                "--data", Run.EXAMPLE_GRAPH, "-e", prefix + "SELECT ?s { ?s search:matches [ search:query 'park' ] }");
        assertThat(search.exitCode()).isZero();
        assertThat(search.err()).contains("warning", "no text index", "epp-lucene");
        assertThat(Run.query("--data", Run.EXAMPLE_GRAPH, "-e", prefix + "ASK {}")
                        .err())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void aQueryIsReadInAnyUnicodeEncodingFromAFileOrStandardInput(String encoding) throws IOException {
        byte[] query = "\uFEFF# é\r\nselect ('é' as ?x)\r\nwhere {}\r\n".getBytes(Charset.forName(encoding));
        assertThat(Run.query(Files.write(folder.resolve("MY QUERY"), query)).rows())
                .containsExactly("\"é\"");
        assertThat(Run.queryWithInput(query, "-").rows()).containsExactly("\"é\"");
    }

    @Test
    void anySettingCanBeSet() {
        String query = "ASK { :Harbour :link :Island }";
        assertThat(Run.query("--data", Run.EXAMPLE_GRAPH, "--set", "queryMemory=64m", "-e", query)
                        .result())
                .isEqualTo("true\n");
        assertThat(Run.query("--data", Run.EXAMPLE_GRAPH, "--set", "reasoning=false", "-e", query)
                        .result())
                .isEqualTo("false\n");
        assertThat(Run.query("--set", "memory=1g", "-e", query).failure(2))
                .contains("no setting memory", "queryMemory");
        assertThat(Run.query("--set", "queryMemory=lots", "-e", query).failure(2))
                .contains("queryMemory", "lots");
    }

    @Test
    void aQueryInACodePageIsRefusedWithItsLine() {
        assertThat(Run.queryWithInput("SELECT\r\n('é' AS ?x) {}".getBytes(ISO_8859_1), "-")
                        .failure(1))
                .isEqualTo("standard input: line 2: the byte 0xE9 is not valid UTF-8 here. Save the file as UTF-8.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            SELECT~('a~b'~AS~?x)~{~}                              | "a~b"
            SELECT~(<a:#~b>~AS~?x)~{~}                            | <a:#~b>
            SELECT~(1~<~2~&&~3~>~2~AS~?x)~{~}                     | true
            SELECT~(1<2~&&~3>2~AS~?x)~{~}                         | true
            SELECT~(IF(1~<=~2,~'>~',~0)~AS~?x)~{~}                | ">~"
            SELECT~(CONCAT('',~'''a~'~''',~"~")~AS~?x)~{~}        | "a~'~~"
            """)
    void nonBreakingSpacesAreSpacesOutsideStringsAndIris(String query, String row) {
        assertThat(Run.query("-e", query.replace('~', '\u00A0')).rows()).containsExactly(row.replace('~', '\u00A0'));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " \n", "# only a comment"})
    void anEmptyQueryIsRefused(String query) {
        assertThat(Run.query("-e", query).failure(1)).isEqualTo("the query is empty");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"SELECT (COUNT(*) AS ?count) ", "INSERT { ?a ?b ?count } WHERE { SELECT (COUNT(*) AS ?count) "})
    void theTimeLimitStopsQueriesAndUpdates(String start) {
        String query = start + ENDLESS + (start.startsWith("INSERT") ? "}" : "");
        assertThat(Run.query("--data", EXAMPLE_GRAPH, "--timeout", 1, "-e", query)
                        .failure(1))
                .isEqualTo("stopped after 1 s, the limit set by --timeout");
    }

    @Test
    void aPastedColourCodeIsMadeVisible() {
        assertThat(Run.query("-e", "\033[32mASK {}").failure(1))
                .contains("␛[32mASK")
                .doesNotContain("\033");
    }

    @Test
    void explainShowsARecursivePathAndItsDirection() {
        assertThat(Run.query("--data", EXAMPLE_GRAPH, "--explain", "-e", "SELECT * { :Harbour :ferry+ ?x }")
                        .result())
                .contains("EALP", ":ferry+", "direction=");
    }

    @Test
    void explainPrintsThePlanWithoutRunningTheQuery() {
        assertThat(Run.query("--data", EXAMPLE_GRAPH, "--no-reasoning", "--explain", "-e", "SELECT * " + ENDLESS)
                        .result())
                .contains("Join", "StatementPattern");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --no-reasoning            | give one query
            a.rq -e ASK{}             | give one query
            ASK{}                     | put -e before it
            --format yaml -e ASK{}    | is not one of table, csv, tsv, json, xml, turtle
            --format turtle -e ASK{}  | --format turtle needs a graph
            --timeout -1 -e ASK{}     | --timeout must be a number of seconds
            --dta a.ttl -e ASK{}      | Unknown option: '--dta'
            """)
    void badUsageExitsWithTwo(String arguments, String message) {
        assertThat(Run.query((Object[]) arguments.split(" ")).failure(2))
                .contains(message)
                .endsWith("See 'epp query --help'.");
    }
}

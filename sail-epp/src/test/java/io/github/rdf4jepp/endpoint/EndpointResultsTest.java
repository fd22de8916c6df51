package io.github.rdf4jepp.endpoint;

import static io.github.rdf4jepp.endpoint.LocalEndpoint.body;
import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.internal.web.LocalWeb;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.EndpointSettings;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.Terms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What counts as an answer, when the status is 200. */
@Timeout(120)
class EndpointResultsTest {
    private static final String SELECT = "SELECT ?y { :a :p ?y }";
    private static final String XML_ROOT = "<sparql xmlns=\"http://www.w3.org/2005/sparql-results#\">";

    private LocalEndpoint endpoint;

    @BeforeEach
    void start() throws IOException {
        endpoint = new LocalEndpoint();
        endpoint.sail.setReasoning(false);
    }

    @AfterEach
    void stop() {
        endpoint.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "[]",
                "null",
                "{'error':'quota exceeded'}",
                "{'head':{'vars':['y']}}",
                "{'head':{'vars':['y']},'results':{}}",
                "{'head':{'vars':['y']},'results':null}",
                "{'head':{'vars':['y']},'results':{'bindings':null}}",
                "{'head':{'vars':['y']},'results':{'error':'timeout'}}",
                "{'head':{'vars':['y']},'results':{'bindings':[],'error':'timeout'}}",
                "{'head':{'vars':['y']},'results':{'bindings':[]},'error':'timeout'}",
                "{'error':'timeout','head':{'vars':['y']},'results':{'bindings':[]}}",
                "{'head':{'vars':['y']},'results':{'bindings':[]}}{'error':'timeout'}",
                "{'head':{'vars':['y']},'results':{'bindings':[]}} java.util.concurrent.TimeoutException",
                "{'head':{'vars':['y']},'results':{'bindings':[{'y':{'type':'uri'}}]}}",
                "{'head':{'vars':['y']},'results':{'bindings':[{'y':{'type':'oops','value':'b'}}]}}",
                "{'head':{},'boolean':'perhaps'}",
                "{'head':{},'boolean':null}",
                "{'head':{},'boolean':false,'error':'timeout'}",
                "{'head':{},'boolean':false} timeout",
                "<error/>",
                "<error>quota exceeded</error>",
                "ROOT</sparql>",
                "ROOT<head><variable name='y'/></head></sparql>",
                "ROOT<head/><results><error>timeout</error></results></sparql>",
                "ROOT<head/><results/><error>timeout</error></sparql>",
                "ROOT<head/><results/></sparql><error>timeout</error>",
                "ROOT<head/><results/></sparql> timeout",
                "ROOT<head/><results><result><binding name='y'/></result></results></sparql>",
                "ROOT<head/><boolean>perhaps</boolean></sparql>",
                "ROOT<head/><boolean>false</boolean></sparql> timeout"
            })
    void aBodyThatIsNoResultIsAnErrorThatShowsItsStart(String written) {
        for (Runnable read : List.<Runnable>of(() -> endpoint.select(SELECT), this::ask, this::lookUp)) {
            String text = answerWith(written);

            assertThatThrownBy(read::run)
                    .isInstanceOf(QueryEvaluationException.class)
                    .hasMessageContainingAll(endpoint.url(), "no SPARQL result", "It begins: " + text);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/sparql-results+json", "application/sparql-results+xml"})
    void anEmptyBodyIsAnError(String type) {
        endpoint.faults.add(body(type, ""));
        assertThatThrownBy(this::ask).hasMessageContainingAll("no SPARQL result", "It is empty");
    }

    @Test
    void aBooleanIsNoAnswerToASelectQuery() {
        answerWith("{'head':{},'boolean':false}");
        assertThatThrownBy(() -> endpoint.select(SELECT)).hasMessageContaining("a boolean in place of rows");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'head':{'vars':['y']},'results':{'bindings':[ROW,ROW]}}\n",
                "{'results':{'bindings':[ROW,ROW]},'head':{'vars':['y']}}",
                "\uFEFF {'head':{'link':[],'vars':['y']},'results':{'distinct':false,'bindings':[ROW,ROW]}}",
                "{'head':{'vars':['y']},'results':{'bindings':[ROW,ROW]},'meta':{'time':1},'error':null}",
                "ROOT<head><variable name='y'/><link href='a'/></head><results>ROW ROW</results></sparql><!-- 1 ms -->"
            })
    void aResultIsReadHoweverItIsLaidOut(String written) {
        answerWith(written.replace(
                "ROW",
                written.startsWith("ROOT")
                        ? "<result><binding name='y'><uri>urn:error</uri></binding></result>"
                        : "{'y':{'type':'uri','value':'urn:error'}}"));

        assertThat(endpoint.select(SELECT)).isEqualTo(rows("<urn:error>", "<urn:error>"));
    }

    @Test
    void aVariableMayBeNamedError() {
        answerWith("{'head':{'vars':['error']},'results':{'bindings':[{'error':{'type':'uri','value':'urn:b'}}]}}");
        assertThat(endpoint.select("SELECT ?error { :a :p ?error }")).isEqualTo(rows("<urn:b>"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    <literal>é&amp;</literal>                  | "é&"
                    <literal xml:lang='de'>Hund</literal>      | "Hund"@de
                    <literal datatype='urn:t'>1</literal>      | "1"^^<urn:t>
                    <literal><![CDATA[<b>]]></literal>         | "<b>"
                    """)
    void aLiteralInXmlIsReadAsItIs(String element, String term) {
        answerWith(
                "ROOT<head/><results><result><binding name='y'>" + element + "</binding></result></results></sparql>");
        assertThat(endpoint.select(SELECT)).isEqualTo(rows(term));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void askGivesTheEndpointsVerdictInBothFormats(boolean verdict) {
        answerWith("{'head':{},'boolean':" + verdict + "}");
        assertThat(ask()).isEqualTo(verdict);
        answerWith("ROOT<head/><boolean>" + verdict + "</boolean></sparql>");
        assertThat(ask()).isEqualTo(verdict);
    }

    @Test
    void aResultThatDeclaresAnEntityHasNothingLoadedOrSentBack(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("private.txt"), "sesame");
        endpoint.sail.set(EndpointSettings.TRANSLATE, false);
        try (LocalWeb web = new LocalWeb()) {
            for (String doctype : List.of(
                    "[<!ENTITY e SYSTEM '" + file.toUri() + "'>]",
                    "[<!ENTITY e SYSTEM '" + web.iri("entity") + "'>]",
                    "[<!ENTITY % more SYSTEM '" + web.iri("more") + "'> %more;]",
                    "SYSTEM '" + web.iri("dtd") + "'")) {
                answerWith("<!DOCTYPE sparql " + doctype + ">ROOT<head/><results><result>"
                        + "<binding name='i'><literal>0</literal></binding>"
                        + "<binding name='o'><uri>urn:&e;</uri></binding></result></results></sparql>");

                assertThatThrownBy(() -> endpoint.select("SELECT ?y { :a :p+ ?y }"))
                        .hasMessageContaining("it has a DOCTYPE")
                        .hasMessageNotContaining("sesame");
            }
            assertThat(web.requests()).isEmpty();
        }
        assertThat(endpoint.queries).hasSize(4).noneMatch(query -> query.contains("sesame"));
    }

    @Test
    void theProbeForACapTakesNoneOfTheQuerysMemory() {
        endpoint.load(IntStream.range(0, 20).mapToObj(i -> ":a :p " + i + " .").collect(Collectors.joining()));
        endpoint.sail.set(Settings.QUERY_MEMORY, ByteSize.parse("32k"));

        assertThat(endpoint.select(SELECT)).hasSize(20);
        assertThat(endpoint.queries).anyMatch(query -> query.endsWith("LIMIT 1000"));
    }

    /** Has the next request answered by the text, with double quotes for single ones, and gives that. */
    private String answerWith(String written) {
        String text = written.replace('\'', '"').replace("ROOT", XML_ROOT);
        endpoint.faults.add(body("application/sparql-results+" + (text.startsWith("<") ? "xml" : "json"), text));
        return text;
    }

    private boolean ask() {
        try (RepositoryConnection connection = endpoint.repository.getConnection()) {
            return connection
                    .prepareBooleanQuery(Terms.PREFIXES + "ASK { :a :p ?y }")
                    .evaluate();
        }
    }

    private void lookUp() {
        endpoint.select("SELECT ?y { :a (:p ~ :q)+ ?y }");
    }
}

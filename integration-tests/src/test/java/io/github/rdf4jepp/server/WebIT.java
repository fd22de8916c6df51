package io.github.rdf4jepp.server;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a query fetches from inside the stock Server, whose parsers are older than those of the other tests. */
@ExtendWith(SharedServer.Resolver.class)
class WebIT {
    private static final Map<String, String> XML = Map.of("application/rdf+xml", """
            <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <r:Description r:about="urn:a"><r:value>[&e;]</r:value></r:Description></r:RDF>""", "application/trix", """
            <TriX xmlns="http://www.w3.org/2004/03/trix/trix-1/"><graph><triple>
              <uri>urn:a</uri><uri>urn:p</uri><plainLiteral>[&e;]</plainLiteral></triple></graph></TriX>""");

    private static Server server;

    @BeforeAll
    static void createRepositories(SharedServer shared) throws Exception {
        server = shared.server();
        server.create("web-plain", Server.plainNativeStore("web-plain", false));
        for (String robots : List.of("false", "true")) {
            server.create(
                    "epp-memory",
                    "robots-" + robots,
                    Map.of("Persist", "false", "web", "true", "webAllow", "127.0.0.1", "webRobots", robots));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/rdf+xml", "application/trix"})
    void aDocumentLoadsNoEntity(String type) throws Exception {
        try (OtherSite entities = new OtherSite();
                OtherSite site = new OtherSite(type, doctype(entities) + XML.get(type))) {
            assertThat(server.select("robots-false", lookUp(site))).isEmpty();
            assertThat(site.requests()).containsExactly("/a");
            assertThat(entities.requests()).isEmpty();
        }
    }

    /** The SAIL reads rows from such a service, and RDF4J alone reads a verdict. Each has its parser. */
    @ParameterizedTest
    @CsvSource({"robots-false, it has a DOCTYPE", "web-plain, Malformed query result"})
    void theAnswerOfAServiceLoadsNoEntity(String repository, String message) throws Exception {
        String verdict =
                "<sparql xmlns='http://www.w3.org/2005/sparql-results#'><head/><boolean>true</boolean></sparql>";
        try (OtherSite entities = new OtherSite();
                OtherSite site = new OtherSite("application/sparql-results+xml", doctype(entities) + verdict)) {
            assertThat(server.query(repository, "ASK { SERVICE <" + site.origin() + "> { :a :p :b } }")
                            .body())
                    .contains(message);
            assertThat(entities.requests()).isEmpty();
        }
    }

    @Test
    void plainJsonIsReadAsJsonLdInItsCharset() throws Exception {
        try (OtherSite site =
                new OtherSite("application/json; charset=utf-8", "{\"@id\": \"#me\", \"urn:p\": \"Zoë\"}")) {
            assertThat(server.select("robots-false", lookUp(site))).isEqualTo(rows("\"Zoë\""));
        }
    }

    @Test
    void robotsTxtIsObeyed() throws Exception {
        try (OtherSite site = new OtherSite("text/plain", "User-agent: *\nDisallow: /a")) {
            assertThat(server.query("robots-true", lookUp(site)).body()).contains("robots.txt disallows it");
            assertThat(site.requests()).containsExactly("/robots.txt");
        }
    }

    private static String lookUp(OtherSite site) {
        return "SELECT ?o { SERVICE <urn:rdf4j-epp:web> { <" + site.origin() + "/a#me> ?p ?o } }";
    }

    private static String doctype(OtherSite entities) {
        return "<!DOCTYPE x SYSTEM 'THERE/dtd' [<!ENTITY e SYSTEM 'THERE/e'><!ENTITY % p SYSTEM 'THERE/p'> %p;]>"
                .replace("THERE", entities.origin());
    }
}

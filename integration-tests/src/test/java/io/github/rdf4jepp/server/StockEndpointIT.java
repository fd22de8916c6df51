package io.github.rdf4jepp.server;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.endpoints.EndpointContract;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plain store of the stock RDF4J Server as the endpoint, and that Server as the host of the endpoint SAIL. */
class StockEndpointIT extends EndpointContract {
    private Server server;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        server = Server.serve(folder);
        server.create("plain", Server.plainNativeStore("plain", false));
    }

    @AfterAll
    void stop() throws Exception {
        server.close();
    }

    @Override
    protected String url() {
        return server.repository("plain").replace("localhost", "127.0.0.1");
    }

    @Override
    protected void load(String trig) throws Exception {
        server.load("plain", trig);
    }

    @Test
    void aClosureThatReachesALiteralIsWholeFromTheFirstQueryOn() throws Exception {
        load(":b :r 4, :f . :c :r :a, :b, :f . :d :r :a . :f :r :f .");
        sail().setReasoning(false);

        assertThat(select("SELECT ?x ?y { ?x :r+ ?y }")).hasSize(8).contains(List.of(":c", "4"));
    }

    @Test
    void workbenchCreatesAReadOnlyRepositoryOverAnEndpoint() throws Exception {
        load(":a :p :b . :b :q :c . :q rdfs:subPropertyOf :p . :g { :c :p :d }");
        assertThat(server.page("NONE/create?type=epp-endpoint", "").body())
                .contains("Endpoint URL", "type=\"password\"");

        server.page("NONE/create", "type=epp-endpoint&Repository+ID=remote&Endpoint+URL=" + Server.encode(url()));

        assertThat(server.select("remote", "SELECT ?y { :a :p{1,2} ?y }")).isEqualTo(rows(":b", ":c"));
        assertThat(server.select("remote", "SELECT ?y { :a (:p ~ :r)+ ?y }")).isEqualTo(rows(":b", ":c", ":d"));
        assertThat(server.select("remote?infer=false", "SELECT ?y { :a (:p ~ :r)+ ?y }"))
                .isEqualTo(rows(":b"));
        assertThat(server.select("remote", "SELECT ?g ?y { GRAPH ?g { :c :p+ ?y . :c :p ?y } }"))
                .isEqualTo(rows(":g :d"));
        assertThat(server.select("remote", "SELECT (COUNT(DISTINCT ?x) AS ?n) { VALUES ?x { :a } ?x (:p ~ :r)+ ?y }"))
                .isEqualTo(rows("1"));
        assertThat(server.query("remote", "CONSTRUCT { :a :r ?y } { :a :p{2} ?y }")
                        .body())
                .contains("/r> <http://example.org/c>");
        assertThat(server.get("remote/size").body()).isEqualTo("4");
        assertThat(server.get("remote/statements").body())
                .contains("/b> <http://example.org/p> <http://example.org/c>");
        assertThat(server.page("remote/summary", "").statusCode()).isEqualTo(200);
        HttpResponse<String> update = server.send(
                "POST", "remote/statements", "application/sparql-update", "INSERT DATA { <urn:a> <urn:b> <urn:c> }");
        assertThat(update.statusCode()).isGreaterThanOrEqualTo(400);
        assertThat(update.body()).contains("only reads the endpoint");
    }
}

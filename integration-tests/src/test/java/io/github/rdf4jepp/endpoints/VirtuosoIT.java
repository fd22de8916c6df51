package io.github.rdf4jepp.endpoints;

import static java.net.http.HttpResponse.BodyHandlers.ofString;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.endpoint.EndpointSail;
import io.github.rdf4jepp.testing.ConformanceCase;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.io.StringWriter;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Virtuoso, with results capped at 100 rows, which is less than several of the answers here. */
@EnabledIfEnvironmentVariable(
        named = VirtuosoIT.ADDRESS,
        matches = ".+",
        disabledReason = "needs Virtuoso: install virtuoso-opensource-7-bin and run under .ci/with-virtuoso")
class VirtuosoIT extends EndpointContract {
    static final String ADDRESS = "EPP_VIRTUOSO_URL";

    /** Virtuoso's own default graph has its system triples too. */
    private static final String GRAPH = "urn:rdf4j-epp:test";

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @Override
    protected String url() {
        return System.getenv(ADDRESS) + "?default-graph-uri=" + GRAPH;
    }

    @Override
    protected void load(String trig) throws Exception {
        post("CLEAR GRAPH <" + GRAPH + ">");
        List<Statement> all = List.copyOf(Terms.model(trig));
        for (int from = 0; from < all.size(); from += 200) {
            StringWriter triples = new StringWriter();
            Rio.write(all.subList(from, Math.min(all.size(), from + 200)), triples, RDFFormat.NTRIPLES);
            post("INSERT { GRAPH <" + GRAPH + "> { " + triples + " } } WHERE { BIND(1 AS ?once) }");
        }
    }

    /** The test data is loaded into one graph. */
    @Override
    protected boolean cannotHold(ConformanceCase example) {
        return !example.model().contexts().equals(Collections.singleton(null));
    }

    @Test
    void itsCapIsLowerThanTheAnswersHere() throws Exception {
        load(IntStream.range(0, 150).mapToObj(i -> ":a :p " + i + " .").collect(Collectors.joining()));

        assertThat(post("SELECT ?o { GRAPH <" + GRAPH + "> { ?s ?p ?o } }").split("<result>"))
                .hasSize(1 + 100);
        assertThat(select("SELECT ?o { :a :p ?o }")).hasSize(150);
    }

    @Test
    void itsProtectedEndpointTakesAPasswordByDigest() throws Exception {
        load(":a :p :b . :b :p :c .");
        EndpointSail protectedSail = new EndpointSail(url().replace("/sparql", "/sparql-auth"));
        Repository repository = new SailRepository(protectedSail);
        try (RepositoryConnection connection = repository.getConnection()) {
            protectedSail.setUsernameAndPassword("dba", "dba");
            assertThat(Rows.select(connection, "SELECT ?y { :a :p+ ?y }")).isEqualTo(Rows.rows(":b", ":c"));

            protectedSail.setUsernameAndPassword("dba", "wrong");
            assertThatThrownBy(connection::size).hasMessageContaining("check the credentials");
        } finally {
            repository.shutDown();
        }
    }

    private String post(String query) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(System.getenv(ADDRESS)))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .header("Accept", "application/sparql-results+xml")
                .POST(HttpRequest.BodyPublishers.ofString("query=" + URLEncoder.encode(query, UTF_8)))
                .build();
        HttpResponse<String> response = http.send(request, ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }
}

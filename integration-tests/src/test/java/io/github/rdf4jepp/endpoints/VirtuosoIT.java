package io.github.rdf4jepp.endpoints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.endpoint.EndpointSail;
import io.github.rdf4jepp.testing.Rows;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Virtuoso, with results capped at 100 rows, which is less than several of the answers here. */
@EnabledIfEnvironmentVariable(
        named = VirtuosoIT.ADDRESS,
        matches = ".+",
        disabledReason = "needs Virtuoso: install virtuoso-opensource-7-bin and run under .ci/with-virtuoso")
class VirtuosoIT extends ValueStoreContract {
    static final String ADDRESS = "EPP_VIRTUOSO_URL";

    /** Virtuoso's own default graph has its system triples too. */
    private static final String GRAPH = "urn:rdf4j-epp:test";

    @Override
    protected String url() {
        return System.getenv(ADDRESS) + "?default-graph-uri=" + GRAPH;
    }

    @Override
    protected void clear() throws Exception {
        post("CLEAR GRAPH <" + GRAPH + ">");
    }

    @Override
    protected String graphUrl() {
        return System.getenv(ADDRESS) + "-graph-crud?graph-uri=" + GRAPH;
    }

    @Override
    protected List<String> lostLiterals() {
        return List.of("1.23456789e0", "'P1D'^^xsd:duration", "'P1Y'^^xsd:duration", "'PT1H'^^xsd:dayTimeDuration");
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
        return postForm(System.getenv(ADDRESS), "query", query);
    }
}

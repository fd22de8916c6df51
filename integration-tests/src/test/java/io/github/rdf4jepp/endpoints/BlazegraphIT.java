package io.github.rdf4jepp.endpoints;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.server.JavaProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Blazegraph in triples mode. It runs in a process of its own, since it needs older libraries than these tests. */
class BlazegraphIT extends ValueStoreContract {
    private JavaProcess blazegraph;
    private String url;

    @BeforeAll
    void start() throws Exception {
        blazegraph = new JavaProcess(
                "java",
                List.of(
                        "-Xmx512m",
                        "-XX:TieredStopAtLevel=1",
                        "-Dorg.eclipse.jetty.util.log.class=org.eclipse.jetty.util.log.StdErrLog",
                        "-Dcom.bigdata.Banner.quiet=true",
                        "-Dcom.bigdata.hostname=localhost",
                        "-cp",
                        Files.readString(Path.of("target/blazegraph.classpath")),
                        "org.eclipse.jetty.xml.XmlConfiguration",
                        "src/test/resources/blazegraph/jetty.xml"));
        url = "http://"
                + blazegraph
                        .awaitOutput("Started ServerConnector.*\\{(127\\.0\\.0\\.1:\\d+)}")
                        .group(1) + "/sparql";
        awaitNamespace();
    }

    /** Blazegraph listens before it has made its namespace. */
    private void awaitNamespace() throws Exception {
        for (int attemptsLeft = 600; ; attemptsLeft--) {
            try {
                clear();
                return;
            } catch (AssertionError notYet) {
                if (attemptsLeft == 0) {
                    throw notYet;
                }
                Thread.sleep(100);
            }
        }
    }

    @AfterAll
    void stop() throws Exception {
        blazegraph.close();
    }

    @Override
    protected String url() {
        return url;
    }

    @Override
    protected String graphUrl() {
        return url;
    }

    @Override
    protected void clear() throws Exception {
        postForm(url, "update", "DELETE WHERE { ?s ?p ?o }");
    }

    @Override
    protected List<String> lostLiterals() {
        return List.of();
    }

    @Test
    void withDefaultSettingsTheSchemaComesFromTheOneGraph() throws Exception {
        load(":q rdfs:subPropertyOf :p . :a :q :b .");

        assertThat(select("SELECT ?y { :a :p ?y }")).isEqualTo(rows(":b"));
    }

    @Test
    void itHasNoNamedGraphs() throws Exception {
        load(":a :p :b .");
        sail().setReasoning(false);

        try (RepositoryConnection connection = new SailRepository(sail()).getConnection()) {
            assertThat(QueryResults.asList(connection.getContextIDs())).isEmpty();
            assertThat(connection.size()).isEqualTo(1);
            assertThat(QueryResults.asList(connection.getStatements(null, null, null)))
                    .hasSize(1);
        }
        assertThat(select("SELECT ?g { GRAPH ?g { :a :p ?y } }")).isEmpty();
        assertThatThrownBy(() -> select("SELECT ?y { GRAPH :g { :a :p ?y } }"))
                .hasMessageContaining("has no named graphs");
    }
}

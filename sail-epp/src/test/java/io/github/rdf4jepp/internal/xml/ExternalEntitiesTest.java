package io.github.rdf4jepp.internal.xml;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.internal.web.LocalWeb;
import io.github.rdf4jepp.testing.Rows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The XML that RDF4J's own clients fetch for a query or an update. */
@Timeout(60)
class ExternalEntitiesTest {
    private static final String RESULTS = "application/sparql-results+xml";
    private static final String ROOT = "<sparql xmlns='http://www.w3.org/2005/sparql-results#'>";
    private static final String ROW = ROOT + "<head><variable name='o'/></head><results><result><binding name='o'>"
            + "<literal>%s</literal></binding></result></results></sparql>";

    private final LocalWeb remote = new LocalWeb();
    private final LocalWeb entities = new LocalWeb();
    private final Repository repository = new SailRepository(new EppSail(new MemoryStore()));
    private final RepositoryConnection connection = repository.getConnection();
    private String doctype;

    @BeforeEach
    void declareEntities(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("private.txt"), "private");
        doctype = """
                <!DOCTYPE root SYSTEM "%s" [
                  <!ENTITY file SYSTEM "%s"> <!ENTITY page SYSTEM "%s"> <!ENTITY %% more SYSTEM "%s"> %%more;
                ]>""".formatted(entities.iri("dtd"), file.toUri(), entities.iri("page"), entities.iri("more"));
    }

    @AfterEach
    void stop() {
        connection.close();
        repository.shutDown();
        remote.close();
        entities.close();
    }

    @Test
    void aServiceMayAnswerInXml() {
        remote.everyPage(200, ROW.formatted("é".repeat(100_000)), "Content-Type", RESULTS);

        assertThat(Rows.select(connection, "SELECT (STRLEN(?o) AS ?n) { " + service("?o") + " }"))
                .isEqualTo(rows("100000"));

        remote.everyPage(200, ROOT + "<head/><boolean>true</boolean></sparql>", "Content-Type", RESULTS);
        assertThat(askPlainRepository()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {RESULTS, "application/xml", "application/x-sparqlstar-results+xml"})
    void theRowsOfAServiceLoadNothing(String type) {
        remote.everyPage(200, doctype + ROW.formatted("&file;&page;"), "Content-Type", type);

        assertThatThrownBy(() -> Rows.select(connection, "SELECT ?o { " + service("?o") + " }"))
                .hasStackTraceContaining("it has a DOCTYPE");
        assertThat(entities.requests()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"<boolean>true</boolean>", "<results><result>&page;</result></results>"})
    void theVerdictOfAServiceLoadsNothing(String answer) {
        remote.everyPage(200, doctype + ROOT + "<head/>" + answer + "</sparql>", "Content-Type", RESULTS);

        assertThatThrownBy(this::askPlainRepository).hasStackTraceContaining("it has a DOCTYPE");
        assertThat(entities.requests()).isEmpty();
    }

    @Test
    void loadReadsNoEntity() {
        remote.page("a.rdf", 200, doctype + """
                <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
                  <r:Description r:about="urn:a"><r:value>[&file;&page;]</r:value></r:Description>
                </r:RDF>""", "Content-Type", "application/rdf+xml");

        connection.prepareUpdate("LOAD <" + remote.iri("a.rdf") + ">").execute();

        assertThat(Rows.select(connection, "SELECT ?o { ?s ?p ?o }")).isEqualTo(rows("\"[]\""));
        assertThat(entities.requests()).isEmpty();
    }

    /** A repository without the SAIL sends a pattern that has no variable as an {@code ASK}, and shares the parsers. */
    private List<List<String>> askPlainRepository() {
        Repository plain = new SailRepository(new MemoryStore());
        try (RepositoryConnection own = plain.getConnection()) {
            return Rows.select(own, "SELECT * { " + service(":b") + " }");
        } finally {
            plain.shutDown();
        }
    }

    private String service(String object) {
        return "SERVICE <" + remote.iri("sparql") + "> { :a :p " + object + " }";
    }
}

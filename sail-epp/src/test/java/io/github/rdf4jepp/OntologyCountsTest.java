package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The counts of Table 1 in "Context-Free Path Queries on RDF Graphs", whose ontologies this project may not ship. */
@EnabledIfSystemProperty(
        named = OntologyCountsTest.FOLDER,
        matches = ".+",
        disabledReason = "-Depp.ontologies names no folder")
class OntologyCountsTest {
    static final String FOLDER = "epp.ontologies";

    private static final String SAME_LAYER = "sc/@S/^sc | a/@S/^a | sc/^sc | a/^a";
    private static final String ADJACENT_LAYERS = "sc/@S/^sc | @S/^sc | sc/^sc";

    static Stream<Arguments> table() throws IOException {
        return Files.readAllLines(file("expected.tsv")).stream()
                .skip(1)
                .map(line -> arguments((Object[]) line.split("\t")));
    }

    @ParameterizedTest
    @MethodSource("table")
    void bothQueriesGiveThePapersNumberOfPairs(String ontology, int sameLayer, int adjacentLayers) throws IOException {
        for (AdjacencyPolicy policy : List.of(AdjacencyPolicy.NEVER, AdjacencyPolicy.ALWAYS)) {
            try (EppRepository repository = new EppRepository(new MemoryStore(), policy);
                    RepositoryConnection connection = repository.getConnection()) {
                repository.sail().setReasoning(false);
                connection.add(file(ontology + ".nt").toFile(), RDFFormat.TURTLE);
                assertThat(pairs(connection, SAME_LAYER)).isEqualTo(sameLayer);
                assertThat(pairs(connection, ADJACENT_LAYERS)).isEqualTo(adjacentLayers);
            }
        }
    }

    private static int pairs(RepositoryConnection connection, String grammar) {
        String definition = grammar.replace("sc", "rdfs:subClassOf");
        return Rows.select(connection, "SELECT ?x ?y { PATH @S AS (" + definition + ") ?x @S ?y }")
                .size();
    }

    private static Path file(String name) {
        return Path.of(System.getProperty(FOLDER), name);
    }
}

package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.eclipse.rdf4j.sail.shacl.ShaclSail;
import org.eclipse.rdf4j.sail.shacl.ShaclSailValidationException;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The SAIL stacks with ShaclSail in either order, and each keeps doing its job. */
class ShaclStackingTest {
    private static final String SHAPES = """
            PREFIX sh: <http://www.w3.org/ns/shacl#>
            :named a sh:NodeShape ; sh:targetClass :Dog ; sh:property [ sh:path :name ; sh:minCount 1 ] .
            """;

    static Stream<Named<Sail>> stacks() {
        return Stream.of(
                Named.of("SHACL above", new ShaclSail(cached(new MemoryStore()))),
                Named.of("SHACL below", cached(new ShaclSail(new MemoryStore()))));
    }

    @ParameterizedTest
    @MethodSource("stacks")
    void pathsAndInferencesSeeValidCommitsAndNothingOfRefusedOnes(Sail stack) {
        SailRepository repository = new SailRepository(stack);
        try (RepositoryConnection connection = repository.getConnection()) {
            connection.add(Terms.model(SHAPES), RDF4J.SHACL_SHAPE_GRAPH);
            connection.add(Terms.model(":Dog rdfs:subClassOf :Pet . :rex a :Dog ; :name 1 ; :p :a . :a :p :b ."));
            String query = "SELECT ?x ?y { ?x a :Pet ; :p{2,} ?y }";
            assertThat(Rows.select(connection, query)).isEqualTo(rows(":rex :b"));

            connection.begin();
            connection.add(Terms.model(":stray a :Dog ; :p :a ."));
            assertThat(Rows.select(connection, query)).isEqualTo(rows(":rex :b", ":stray :b"));
            assertThatThrownBy(connection::commit).hasCauseInstanceOf(ShaclSailValidationException.class);
            connection.rollback();
            assertThat(Rows.select(connection, query)).isEqualTo(rows(":rex :b"));

            connection
                    .prepareUpdate(Terms.PREFIXES + "INSERT { ?y :p :c } WHERE { :rex :p{2} ?y }")
                    .execute();
            assertThat(Rows.select(connection, query)).isEqualTo(rows(":rex :b", ":rex :c"));
        } finally {
            repository.shutDown();
        }
    }

    private static EppSail cached(NotifyingSail store) {
        EppSail sail = new EppSail(store);
        sail.set(Settings.ADJACENCY, AdjacencyPolicy.ALWAYS);
        return sail;
    }
}

package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.SailConnection;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.eclipse.rdf4j.sail.shacl.ShaclSail;
import org.eclipse.rdf4j.sail.shacl.ShaclSailValidationException;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            :walks rdfs:range :Dog                                  | INSERT DATA { :ann :walks :stray }
            :barks rdfs:domain :Dog                                 | INSERT DATA { :stray :barks 1 }
            :nick rdfs:subPropertyOf :name . :rex a :Dog ; :nick 1  | DELETE DATA { :rex :nick 1 }
            :nick rdfs:subPropertyOf :name . :rex a :Dog ; :nick 1  | DELETE WHERE { :nick ?p ?o }
            :stray :barks 1                                         | INSERT DATA { :barks rdfs:domain :Dog }
            :stray a :Pup                                           | INSERT DATA { :Pup rdfs:subClassOf :Dog }
            :isA rdfs:subPropertyOf rdf:type                        | INSERT DATA { :stray :isA :Dog }
            :kindOf rdfs:subPropertyOf rdfs:subClassOf . :x a :Pup  | INSERT DATA { :Pup :kindOf :Dog }
            """)
    void aCommitWhoseInferencesBreakAShapeIsRefused(String data, String update) {
        SailRepository repository = validating(data + " .");
        try (SailRepositoryConnection connection = repository.getConnection()) {
            assertThatThrownBy(() ->
                            connection.prepareUpdate(Terms.PREFIXES + update).execute())
                    .hasRootCauseInstanceOf(ShaclSailValidationException.class);
        } finally {
            repository.shutDown();
        }
    }

    @Test
    void aCallerOfTheSailThatCommitsWithoutAFlushIsValidatedToo() {
        SailRepository repository = validating(":barks rdfs:domain :Dog .");
        try (SailConnection connection = repository.getSail().getConnection()) {
            connection.begin();
            connection.addStatement(iri("stray"), iri("barks"), iri("loudly"));

            assertThatThrownBy(connection::commit).isInstanceOf(ShaclSailValidationException.class);
            connection.rollback();
        } finally {
            repository.shutDown();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void ofTwoSnapshotTransactionsThatAreOnlyInvalidTogetherTheSecondIsRefused(boolean schemaFirst) {
        SailRepository repository = validating(":a :p :b .");
        try (RepositoryConnection schema = repository.getConnection();
                RepositoryConnection data = repository.getConnection()) {
            schema.begin(IsolationLevels.SNAPSHOT);
            data.begin(IsolationLevels.SNAPSHOT);
            data.add(Terms.model(":stray :barks 1 ."));
            schema.add(Terms.model(":barks rdfs:domain :Dog ."));
            (schemaFirst ? schema : data).commit();

            RepositoryConnection second = schemaFirst ? data : schema;
            assertThatThrownBy(second::commit).hasCauseInstanceOf(ShaclSailValidationException.class);
            second.rollback();
        } finally {
            repository.shutDown();
        }
    }

    @Test
    void aTransactionThatOutgrowsIncrementalValidationIsStillRefused() {
        SailRepository repository = validating(":barks rdfs:domain :Dog .");
        ((ShaclSail) repository.getSail()).setTransactionalValidationLimit(1);
        try (RepositoryConnection connection = repository.getConnection()) {
            assertThatThrownBy(() -> connection.add(Terms.model(":a :p :b . :stray :barks 1, 2 .")))
                    .hasCauseInstanceOf(ShaclSailValidationException.class);
        } finally {
            repository.shutDown();
        }
    }

    private static SailRepository validating(String data) {
        SailRepository repository = new SailRepository(new ShaclSail(new EppSail(new MemoryStore())));
        try (RepositoryConnection connection = repository.getConnection()) {
            connection.add(Terms.model(SHAPES), RDF4J.SHACL_SHAPE_GRAPH);
            connection.add(Terms.model(data));
        }
        return repository;
    }

    private static EppSail cached(NotifyingSail store) {
        EppSail sail = new EppSail(store);
        sail.set(Settings.ADJACENCY, AdjacencyPolicy.ALWAYS);
        return sail;
    }
}

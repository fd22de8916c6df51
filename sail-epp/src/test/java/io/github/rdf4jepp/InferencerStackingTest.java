package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.inferencer.fc.CustomGraphQueryInferencer;
import org.eclipse.rdf4j.sail.inferencer.fc.SchemaCachingRDFSInferencer;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.eclipse.rdf4j.sail.shacl.ShaclSail;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** RDF4J's inferencers store their conclusions through the SAIL, or below it, and paths see them. */
class InferencerStackingTest {
    static Stream<Named<Sail>> stacks() {
        UnaryOperator<NotifyingSail> rdfs = SchemaCachingRDFSInferencer::new;
        UnaryOperator<NotifyingSail> rule = store -> new CustomGraphQueryInferencer(
                store, QueryLanguage.SPARQL, Terms.PREFIXES + "CONSTRUCT { ?x :q ?y } WHERE { ?x :p ?y }", "");
        return Stream.of(
                Named.of("RDFS above", rdfs.apply(cached(new MemoryStore(), true))),
                Named.of("RDFS above, reasoning off", rdfs.apply(cached(new MemoryStore(), false))),
                Named.of("a rule above, reasoning off", rule.apply(cached(new MemoryStore(), false))),
                Named.of("RDFS below", cached(rdfs.apply(new MemoryStore()), true)));
    }

    @ParameterizedTest
    @MethodSource("stacks")
    void pathsFollowConclusionsAsTheyComeAndGo(Sail stack) {
        SailRepository repository = new SailRepository(stack);
        try (RepositoryConnection connection = repository.getConnection()) {
            String query = "SELECT ?y { :a :q{2,} ?y }";
            connection.add(Terms.model(":p rdfs:subPropertyOf :q . :a :p :b . :b :p :c ."));
            assertThat(Rows.select(connection, query)).isEqualTo(rows(":c"));

            connection.add(Terms.model(":c :p :d ."));
            assertThat(Rows.select(connection, query)).isEqualTo(rows(":c", ":d"));

            connection.remove(Terms.model(":b :p :c ."));
            assertThat(Rows.select(connection, query)).isEmpty();
            assertThat(connection.size()).isEqualTo(3);
        } finally {
            repository.shutDown();
        }
    }

    @Test
    void anOrderThatCannotStoreConclusionsNamesOneThatCan() {
        Sail stack = new SchemaCachingRDFSInferencer(new EppSail(new ShaclSail(new MemoryStore())));
        try {
            assertThatThrownBy(stack::init).hasMessageContaining("EppSail(wrapper(inferencer(store)))");
        } finally {
            stack.shutDown();
        }
    }

    private static EppSail cached(NotifyingSail store, boolean reasoning) {
        EppSail sail = new EppSail(store);
        sail.set(Settings.ADJACENCY, AdjacencyPolicy.ALWAYS);
        sail.setReasoning(reasoning);
        return sail;
    }
}

package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.rdf4jepp.naive.Closure;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Store;
import io.github.rdf4jepp.testing.Terms;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.sail.SailConflictException;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Paths and inferences see what a plain read on the same connection sees, at every level of every store. */
@Timeout(60)
class IsolationTest {
    private static final String DATA =
            ":a :p :b . :b :p :c . :a a :A . :A rdfs:subClassOf :B . :g1 { :c :q :d . :d :p :e }";
    private static final List<String> QUERIES = List.of(
            "SELECT ?y { :a :p+ ?y }",
            "SELECT ?x ?y { ?x :p* ?y }",
            "SELECT ?g ?x ?y { GRAPH ?g { ?x (!:r){1,3} ?y } }",
            "SELECT ?x ?c { ?x a ?c }");
    private static final List<Consumer<RepositoryConnection>> CHANGES = List.of(
            writer -> writer.add(iri("c"), iri("p"), iri("f")),
            writer -> writer.remove(iri("b"), iri("p"), null),
            writer -> writer.add(iri("b"), iri("p"), iri("c"), iri("g1")),
            writer -> writer.add(iri("q"), RDFS.SUBPROPERTYOF, iri("p")),
            writer -> writer.remove((Resource) null, RDFS.SUBCLASSOF, null),
            writer -> update(writer, "INSERT { ?y :p :a . :p rdfs:range :R } WHERE { :a :p{2} ?y }"),
            writer -> writer.clear(iri("g1")),
            writer -> update(writer, "DELETE WHERE { :a :p ?y }"),
            writer -> writer.clear());

    @TempDir
    Path folder;

    static Stream<Arguments> levels() {
        return Stream.of(Store.values())
                .flatMap(store -> store.create(Path.of("unused")).getSupportedIsolationLevels().stream()
                        .map(level -> arguments(store, level)));
    }

    static Stream<Arguments> sharedLevels() {
        return levels().filter(pair -> !isExclusive((Store) pair.get()[0], (IsolationLevel) pair.get()[1]));
    }

    /** Without isolation a store on disk, even a bare one, lets no other connection read or write. */
    private static boolean isExclusive(Store store, IsolationLevel level) {
        return store != Store.MEMORY && level == IsolationLevels.NONE;
    }

    @ParameterizedTest
    @MethodSource("levels")
    void bothSidesOfATransactionStayConsistentThroughRollbackAndCommit(Store store, IsolationLevel level) {
        try (EppRepository repository = open(store, DATA);
                RepositoryConnection writer = repository.getConnection();
                RepositoryConnection other = repository.getConnection()) {
            assertConsistent(other);
            for (Consumer<RepositoryConnection> change : CHANGES) {
                for (Runnable end : List.<Runnable>of(writer::rollback, writer::commit)) {
                    writer.begin(level);
                    assertConsistent(writer);
                    change.accept(writer);
                    assertConsistent(writer);
                    if (!isExclusive(store, level)) {
                        assertConsistent(other);
                    }
                    end.run();
                    assertConsistent(other);
                    assertConsistent(writer);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("sharedLevels")
    void aReadingTransactionStaysConsistentWhileOthersCommit(Store store, IsolationLevel level) {
        try (EppRepository repository = open(store, DATA);
                RepositoryConnection reader = repository.getConnection();
                RepositoryConnection writer = repository.getConnection()) {
            boolean readsFirst = true;
            for (Consumer<RepositoryConnection> change : CHANGES) {
                reader.begin(level);
                if (readsFirst) {
                    reader.hasStatement(null, null, null, false);
                }
                readsFirst = !readsFirst;
                change.accept(writer);
                assertConsistent(writer);
                assertConsistent(reader);
                assertConsistent(writer);
                reader.rollback();
                assertConsistent(reader);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void anOpenResultKeepsItsViewOfEdgesAndSchema(Store store) {
        for (AdjacencyPolicy policy : AdjacencyPolicy.values()) {
            try (EppRepository repository = new EppRepository(store, policy, folder).load(Graphs.chain(2000));
                    RepositoryConnection reader = repository.getConnection()) {
                repository.update("INSERT DATA { :p rdfs:subPropertyOf :link }");
                try (TupleQueryResult open = reader.prepareTupleQuery(Terms.PREFIXES + "SELECT ?y { :n0 :link+ ?y }")
                        .evaluate()) {
                    open.next();
                    repository.update("DELETE DATA { :n1500 :p :n1501 . :p rdfs:subPropertyOf :link }");
                    assertThat(repository.select("SELECT ?y { :n0 :p+ ?y }")).hasSize(1500);
                    assertThat(open.stream().count()).as("%s", repository).isEqualTo(1999);
                }
            }
        }
    }

    static Stream<Arguments> conflicts() {
        return Stream.of(Store.values())
                .flatMap(store -> Stream.of(
                        arguments(store, "SELECT ?y { :a :p+ ?y }", "DELETE DATA { :b :p :c }"),
                        arguments(store, "SELECT ?y { :a :p+ ?y }", "INSERT DATA { :c :p :z }"),
                        arguments(store, "SELECT ?y { :a :p+ ?y }", "INSERT DATA { :q rdfs:subPropertyOf :p }"),
                        arguments(store, "SELECT ?y { :a (:p && TP(_o, :r))+ ?y }", "INSERT DATA { :b :r :z }"),
                        arguments(store, "SELECT ?x { ?x a :B }", "DELETE DATA { :A rdfs:subClassOf :B }"),
                        arguments(store, "SELECT ?x { ?x a :B }", "INSERT DATA { :z a :A }")));
    }

    @ParameterizedTest
    @MethodSource("conflicts")
    void serializableDetectsAChangeToWhatAPathOrAnInferenceRead(Store store, String query, String change) {
        try (EppRepository repository = open(store, DATA)) {
            assertThatThrownBy(() -> readThenWriteAround(repository, query, change))
                    .hasRootCauseInstanceOf(SailConflictException.class);
        }
    }

    @ParameterizedTest
    @EnumSource
    void serializableAllowsAChangeThatNothingRead(Store store) {
        try (EppRepository repository = open(store, DATA)) {
            readThenWriteAround(repository, "SELECT ?y { :a :p+ ?y }", "INSERT DATA { :y :unrelated :z }");
            assertThat(repository.select("SELECT ?o { :reader :wrote ?o }")).isEqualTo(rows(":this"));
        }
    }

    private static void readThenWriteAround(EppRepository repository, String query, String change) {
        // With a warm cache the transaction has no need to ask the store, which is the danger.
        repository.select(query);
        try (RepositoryConnection reader = repository.getConnection()) {
            reader.begin(IsolationLevels.SERIALIZABLE);
            try {
                Rows.select(reader, query);
                repository.update(change);
                reader.add(iri("reader"), iri("wrote"), iri("this"));
                reader.commit();
            } finally {
                if (reader.isActive()) {
                    reader.rollback();
                }
            }
        }
    }

    private EppRepository open(Store store, String data) {
        return new EppRepository(store, AdjacencyPolicy.ALWAYS, folder).load(Terms.model(data));
    }

    private static void update(RepositoryConnection connection, String update) {
        connection.prepareUpdate(Terms.PREFIXES + update).execute();
    }

    /** The oracle is a new repository with no history, holding the closure of what a plain read returns. */
    private static void assertConsistent(RepositoryConnection connection) {
        List<List<List<String>>> answers = answers(connection);
        Model closure = Closure.of(QueryResults.asList(connection.getStatements(null, null, null, false)), List.of());
        try (EppRepository fresh = new EppRepository(new MemoryStore(), AdjacencyPolicy.NEVER).load(closure);
                RepositoryConnection oracle = fresh.getConnection()) {
            fresh.sail().setReasoning(false);
            assertThat(answers).isEqualTo(answers(oracle));
        }
        assertThat(QueryResults.asModel(connection.getStatements(null, null, null, true)))
                .isEqualTo(closure);
    }

    private static List<List<List<String>>> answers(RepositoryConnection connection) {
        return QUERIES.stream().map(query -> Rows.select(connection, query)).toList();
    }
}

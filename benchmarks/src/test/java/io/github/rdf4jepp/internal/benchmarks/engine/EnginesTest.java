package io.github.rdf4jepp.internal.benchmarks.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.util.Values;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnginesTest {
    @TempDir
    Path work;

    private Dataset graph;

    @BeforeEach
    void writeACycleWithATail() throws IOException {
        graph = Dataset.of("graph", Files.writeString(work.resolve("graph.nt"), """
                <urn:a> <urn:p> <urn:b> .
                <urn:b> <urn:p> <urn:c> .
                <urn:c> <urn:p> <urn:b> .
                <urn:c> <urn:q> <urn:d> .
                <urn:d> <urn:r> "text"@en .
                <urn:d> <urn:r> _:blank .
                """));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            SELECT * { <urn:a> <urn:p>+ ?y }                     ; 2
            SELECT * { <urn:b> <urn:p>+ ?y }                     ; 2
            SELECT * { ?x <urn:p>* <urn:c> }                     ; 3
            SELECT * { <urn:d> (^<urn:q>|^<urn:p>)+ ?y }         ; 3
            SELECT * { ?y (<urn:q>|<urn:r>)+ ?x }                ; 5
            SELECT (COUNT(*) AS ?n) { ?x (<urn:p>|<urn:q>)+ ?y } ; 1
            ASK { <urn:a> <urn:p>+ <urn:c> }                     ; 1
            ASK { <urn:c> <urn:p>+ <urn:a> }                     ; 1
            """)
    void allEnginesGiveOneAnswer(String query, long rows) throws IOException {
        Answer jena = answer(JenaEngine.JENA, query);
        assertThat(jena.rows()).isEqualTo(rows);
        for (Engine engine :
                List.of(Rdf4jEngine.MEMORY, Rdf4jEngine.EPP_MEMORY, Rdf4jEngine.EPP_NATIVE, ArraySearch.ARRAYS)) {
            assertThat(answer(engine, query)).as(engine.id()).matches(jena::agreesWith);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT * { ?x <urn:p>+ ?x }",
                "SELECT * { ?x <urn:p>* ?y }",
                "SELECT * { ?x (<urn:p>/<urn:q>)+ ?y }",
                "SELECT * { ?x <urn:p>+ ?y } LIMIT 1",
                "SELECT * { ?x <urn:p> ?y }",
                "SELECT * { ?x <urn:p>+ ?y FILTER(?x != ?y) }",
                "no query"
            })
    void theArraySearchDeclinesWhatItWouldMiscount(String query) {
        assertThat(ArraySearch.answers(query)).isFalse();
    }

    @Test
    void aDigestIgnoresTheOrderOfRowsButNotWhereAValueStands() {
        assertThat(read("a b", "c d"))
                .isEqualTo(read("c d", "a b"))
                .isNotEqualTo(read("a d", "c b"))
                .isNotEqualTo(read("b a", "d c"));
    }

    @Test
    void theRecognizerCountsThePairsOfTheSameGeneration() throws IOException {
        String grammar = "S Up Down\nS Up Rest\nRest S Down\nUp <urn:p>\nDown ^<urn:p>\n";
        assertThat(answer(WorklistRecognizer.ALGORITHM_1, grammar)).isEqualTo(Answer.single(5));
    }

    @Test
    void sqlOnIdsGivesTheTermsThatSparqlGives() throws IOException {
        String sql = """
                WITH RECURSIVE reached(y) AS (
                  SELECT o FROM p WHERE s = {urn:a} UNION SELECT o FROM reached JOIN p ON s = y)
                SELECT y, count(*) AS n FROM reached JOIN p ON o = y GROUP BY y
                """;
        assertThat(answer(DuckDbEngine.DUCKDB, sql)).isEqualTo(read("2 urn:b", "1 urn:c"));
    }

    @Test
    void aReopenedStoreHasItsDataAndItsCommits() throws IOException {
        for (Engine engine : List.of(Rdf4jEngine.EPP_MEMORY, Rdf4jEngine.EPP_NATIVE, Rdf4jEngine.NATIVE)) {
            try (Session session = open(engine)) {
                session.commit(
                        List.of(),
                        List.of(Statements.statement(
                                Values.iri("urn:c"), Values.iri("urn:p"), Values.iri("urn:" + engine), null)));
                session.reopen();
                assertThat(session.query("SELECT * { <urn:a> <urn:p>+ ?y }")
                                .run(Operation.NO_LIMIT)
                                .rows())
                        .isEqualTo(3);
            }
        }
    }

    @Test
    void aKeptNativeStoreIsNotUsedForChangedData() throws IOException {
        assertThat(answer(Rdf4jEngine.NATIVE, "SELECT * { ?s ?p ?o }").rows()).isEqualTo(6);
        Files.writeString(Path.of(graph.file()), "<urn:a> <urn:p> <urn:b> .\n");
        assertThat(answer(Rdf4jEngine.NATIVE, "SELECT * { ?s ?p ?o }").rows()).isEqualTo(1);
    }

    private Session open(Engine engine) throws IOException {
        engine.prepare(graph, work);
        return engine.open(graph, work, work);
    }

    private Answer answer(Engine engine, String query) throws IOException {
        try (Session session = open(engine)) {
            return session.query(query).run(Operation.NO_LIMIT);
        }
    }

    private static Answer read(String... rows) {
        RowReader reader = new RowReader();
        for (String row : rows) {
            Stream.of(row.split(" ")).forEach(reader::value);
            reader.endRow();
        }
        return reader.answer();
    }
}

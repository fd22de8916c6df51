package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.ConformanceCase;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Store;
import io.github.rdf4jepp.testing.Terms;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.Update;
import org.eclipse.rdf4j.query.UpdateExecutionException;
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailUpdate;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.NotifyingSailConnection;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.UpdateContext;
import org.eclipse.rdf4j.sail.evaluation.TupleFunctionEvaluationMode;
import org.eclipse.rdf4j.sail.helpers.NotifyingSailConnectionWrapper;
import org.eclipse.rdf4j.sail.helpers.NotifyingSailWrapper;
import org.eclipse.rdf4j.sail.lucene.LuceneSail;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.eclipse.rdf4j.sail.shacl.ShaclSail;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Updates beyond the memory budget, with a caller's options, and between other SAILs. */
class UpdatesTest {
    private static final String INCREMENT =
            "DELETE { ?s :n ?v } INSERT { ?s :n ?w } WHERE { ?s :n ?v BIND(?v + 1 AS ?w) }";

    @ParameterizedTest
    @EnumSource(Store.class)
    void deletionsComeFirstWhenTheWritesSpill(Store store, @TempDir Path folder) {
        String numbers = IntStream.range(0, 3000).mapToObj(String::valueOf).collect(Collectors.joining(", "));
        try (EppRepository repository = new EppRepository(store, AdjacencyPolicy.AUTO, folder);
                RepositoryConnection connection = repository.getConnection()) {
            repository.load(Terms.model(":g { :a :n " + numbers + " }"));
            repository.sail().set(Settings.QUERY_MEMORY, ByteSize.parse("256k"));

            connection.begin(IsolationLevels.NONE);
            prepare(
                            connection,
                            "DELETE { ?s :n ?v } INSERT { GRAPH :g { ?s :n ?w } [] :label ?text }"
                                    + " WHERE { ?s :n ?v BIND(?v + 1 AS ?w) BIND(STRLANG(STR(?v), 'en') AS ?text) }")
                    .execute();
            connection.commit();

            assertThat(repository.select(
                            "SELECT (COUNT(*) AS ?c) (MIN(?v) AS ?min) (MAX(?v) AS ?max) { GRAPH :g { :a :n ?v } }"))
                    .isEqualTo(rows("3000 1 3000"));
            assertThat(repository.select("SELECT (COUNT(DISTINCT ?b) AS ?c) { ?b :label ?t FILTER(LANG(?t) = 'en') }"))
                    .isEqualTo(rows("3000"));
        }
    }

    @ParameterizedTest
    @EnumSource(Store.class)
    void allNamedGraphsAreDroppedWithoutIsolation(Store store, @TempDir Path folder) {
        try (EppRepository repository = new EppRepository(store, AdjacencyPolicy.AUTO, folder);
                RepositoryConnection connection = repository.getConnection()) {
            repository.load(Terms.model(":a :n 0 . :g { :a :n 1 } :h { :a :n 2 } :k { :a :n 3 }"));

            connection.begin(IsolationLevels.NONE);
            prepare(connection, "DROP NAMED").execute();
            connection.commit();

            assertThat(repository.select("SELECT ?v { :a :n ?v }")).isEqualTo(rows("0"));
        }
    }

    @Test
    void anOperationWhosePatternFailsWritesNothingEvenWithoutIsolation() {
        try (EppRepository repository = EppRepository.holding(":a :n 1, 2, 3 .");
                RepositoryConnection connection = repository.getConnection()) {
            String product =
                    IntStream.range(0, 24).mapToObj("?s :n ?v%d ."::formatted).collect(Collectors.joining());
            String sum = IntStream.range(0, 24).mapToObj("?v%d"::formatted).collect(Collectors.joining(" + "));
            connection.begin(IsolationLevels.NONE);
            Update update = prepare(
                    connection,
                    "DELETE { ?s :n ?v } WHERE { { ?s :n ?v } UNION { " + product + " FILTER(" + sum
                            + " < RAND()) } }");
            update.setMaxExecutionTime(1);

            assertThatThrownBy(update::execute).isInstanceOf(UpdateExecutionException.class);
            assertThat(connection.size()).isEqualTo(3);
            connection.rollback();
        }
    }

    @Test
    void aCallersBindingNamesTheGraphAndThePreparedUpdateRunsAgain() {
        try (EppRepository repository = EppRepository.holding(":a :n 1 .");
                RepositoryConnection connection = repository.getConnection()) {
            Update update = prepare(connection, "INSERT { GRAPH ?g { ?s :m ?v } } WHERE { ?s :n ?v }");
            update.execute();
            update.setBinding("g", Terms.iri("h"));
            update.execute();

            assertThat(repository.select("SELECT ?g { ?s :m ?v OPTIONAL { GRAPH ?g { ?s :m ?v } } }"))
                    .isEqualTo(rows(":h"));
        }
    }

    @Test
    void aCallersNamedGraphsStillLimitWhatWithSees() {
        try (EppRepository repository = EppRepository.holding(":h { :a :n 1 } :k { :a :n 2 }");
                RepositoryConnection connection = repository.getConnection()) {
            SimpleDataset dataset = new SimpleDataset();
            dataset.addNamedGraph(Terms.iri("h"));
            Update update = prepare(connection, "WITH :g INSERT { ?s :m ?v } WHERE { GRAPH ?any { ?s :n ?v } }");
            update.setDataset(dataset);
            update.execute();

            assertThat(repository.select("SELECT ?g ?v { GRAPH ?g { :a :m ?v } }"))
                    .isEqualTo(rows(":g 1"));
        }
    }

    @Test
    void aCallersChangeToTheParsedUpdateCounts() {
        try (EppRepository repository = EppRepository.holding(":a :n 1, 2 .");
                RepositoryConnection connection = repository.getConnection()) {
            SailUpdate update =
                    (SailUpdate) prepare(connection, INCREMENT.replace("BIND", "OPTIONAL { ?s :m ?m } BIND"));
            ((Modify) update.getParsedUpdate().getUpdateExprs().get(0)).setDeleteExpr(null);
            update.execute();

            assertThat(repository.select("SELECT ?v { :a :n ?v }")).isEqualTo(rows("1", "2", "3"));
        }
    }

    @Test
    void thePatternSeesInferencesUnlessTheyAreSwitchedOff() {
        String data = ":Station rdfs:subClassOf :Stop . :a a :Stop . :b a :Station .";
        String text = "DELETE { ?s ?p ?o } WHERE { ?s a :Stop ; ?p ?o }";
        try (EppRepository repository = EppRepository.holding(data);
                RepositoryConnection connection = repository.getConnection()) {
            Update stated = prepare(connection, text);
            stated.setIncludeInferred(false);
            stated.execute();
            assertThat(repository.select("SELECT ?s { ?s a :Stop }")).isEqualTo(rows(":b"));

            repository.load(Terms.model(data)).update(text.replace("?s a :Stop", "?s (a && STATED) :Stop"));
            assertThat(repository.select("SELECT ?s { ?s a :Stop }")).isEqualTo(rows(":b"));

            repository.update(text);
            assertThat(repository.select("SELECT ?s { ?s a :Stop }")).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "INSERT DATA { :a :n TRUE } ; ; CLEAR ALL",
                "INSERT DATA { :a :n TRUE } ; PREFIX x CLEAR ALL",
                "INSERT DATA { x:a :n TRUE } ; PREFIX x: <urn:x> CLEAR ALL",
                "INSERT DATA { :a :n TRUE } ; DELETE DATA { _:b :n 1 }",
                "INSERT DATA { :a :n TRUE } CLEAR ALL",
                "INSERT { :a :n ?c } WHERE { SELECT (COUNT(*) AS ?c) { } HAVING (true) && (true) }"
            })
    void aCorrectionMakesNoMalformedUpdateValid(String text) {
        try (EppRepository repository = EppRepository.holding("")) {
            assertThatThrownBy(() -> repository.update(text)).isInstanceOf(MalformedQueryException.class);
        }
    }

    @Test
    void aLabelThatTwoOperationsShareMakesTwoBlankNodes() {
        try (EppRepository repository = EppRepository.holding("")) {
            repository.update("INSERT DATA { _:b :n 1 } ; INSERT DATA { _:b :n 2 }");
            assertThat(repository.stored().subjects()).hasSize(2);
        }
    }

    static Stream<Named<Sail>> stacks() {
        return Stream.of(
                Named.of("SHACL above", new ShaclSail(new EppSail(new MemoryStore()))),
                Named.of("SHACL below", new EppSail(new ShaclSail(new MemoryStore()))),
                Named.of("Lucene above", lucene(new EppSail(new MemoryStore()), TupleFunctionEvaluationMode.NATIVE)),
                Named.of(
                        "Lucene below",
                        new EppSail(lucene(new MemoryStore(), TupleFunctionEvaluationMode.TRIPLE_SOURCE))),
                Named.of("an application's above", new Watching(new EppSail(new MemoryStore()))),
                Named.of("an application's below", new EppSail(new Watching(new MemoryStore()))));
    }

    @ParameterizedTest
    @MethodSource("stacks")
    void theCasesHoldBetweenOtherSails(Sail stack) {
        SailRepository repository = new SailRepository(stack);
        List<String> failures = new ArrayList<>();
        try (RepositoryConnection connection = repository.getConnection()) {
            List<ConformanceCase> cases = new ArrayList<>(ConformanceCase.read("forms"));
            cases.addAll(ConformanceCase.read("updates").subList(0, 40));
            for (ConformanceCase example : cases) {
                connection.clear();
                connection.add(example.model());
                try {
                    example.mismatch(connection).ifPresent(wrong -> failures.add(example + ": " + wrong));
                } catch (RuntimeException e) {
                    failures.add(example + ": " + e);
                }
            }
            assertThat(Rows.select(
                            connection, "SELECT (COUNT(*) -1 * 2 AS ?c) { VALUES ?v { 1 2 3 } } HAVING (true) (true)"))
                    .isEqualTo(rows("1"));
        } finally {
            repository.shutDown();
        }
        assertThat(failures).isEmpty();
    }

    @Test
    void aSailAboveSeesEachInsertionAndNoSkippedOne() {
        Watching above = new Watching(new EppSail(new MemoryStore()));
        SailRepository repository = new SailRepository(above);
        try (RepositoryConnection connection = repository.getConnection()) {
            prepare(connection, "INSERT { GRAPH ?g { :a :n ?v } } WHERE { VALUES (?g ?v) { (:g 1) (UNDEF 2) (:h 3) } }")
                    .execute();
        } finally {
            repository.shutDown();
        }

        assertThat(above.inserted).containsExactly("1", "3");
    }

    private static Update prepare(RepositoryConnection connection, String text) {
        return connection.prepareUpdate(Terms.PREFIXES + text);
    }

    private static LuceneSail lucene(NotifyingSail below, TupleFunctionEvaluationMode mode) {
        LuceneSail lucene = new LuceneSail();
        lucene.setParameter(LuceneSail.LUCENE_RAMDIR_KEY, "true");
        lucene.setEvaluationMode(mode);
        lucene.setBaseSail(below);
        return lucene;
    }

    /** Copies each query and notes each insertion, as a SAIL for auditing would. */
    private static final class Watching extends NotifyingSailWrapper {
        final List<String> inserted = new ArrayList<>();

        Watching(NotifyingSail below) {
            super(below);
        }

        @Override
        public NotifyingSailConnection getConnection() {
            return new NotifyingSailConnectionWrapper(super.getConnection()) {
                @Override
                public CloseableIteration<? extends BindingSet> evaluate(
                        TupleExpr query, Dataset dataset, BindingSet bindings, boolean includeInferred) {
                    return super.evaluate(query.clone(), dataset, bindings, includeInferred);
                }

                @Override
                public void addStatement(
                        UpdateContext update, Resource subject, IRI predicate, Value object, Resource... contexts) {
                    inserted.add(object.stringValue());
                    super.addStatement(update, subject, predicate, object, contexts);
                }
            };
        }
    }
}

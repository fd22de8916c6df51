package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Store;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.util.Repositories;
import org.eclipse.rdf4j.sail.lmdb.model.LmdbValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** On disk the cache holds the store's ids, which come late, go with a term's last triple, and are given again. */
class StoreIdsTest {
    private static final List<String> QUERIES = List.of(
            "SELECT * { ?x :p+ ?y }",
            "SELECT ?y (COUNT(*) AS ?n) { ?x :q/^:p* ?y } GROUP BY ?y",
            "SELECT * { ?x ?p ?y }",
            "SELECT * { GRAPH ?g { ?x (:p|:q)+ ?y } }",
            "SELECT * { ?x a ?class }",
            "SELECT (SUM(?y) AS ?sum) { ?x :size ?y }");

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"NATIVE", "LMDB"})
    void theCacheHoldsNoTextAndAtMost24BytesForEachEdge(Store store) {
        int edges = 20_000;
        try (EppRepository repository =
                new EppRepository(store, AdjacencyPolicy.ALWAYS, folder).load(Graphs.chain(edges))) {
            assertThat(repository.select("SELECT (COUNT(*) AS ?n) { :n9 (:p|^:p)* ?y }"))
                    .isEqualTo(rows("" + (edges + 1)));
            assertThat(repository.sail().getCacheStatistics().bytes()).isBetween(8L * edges, 24L * edges);
        }
    }

    @Test
    void aSortWhoseTextFitsNeitherBudgetGivesItsRowsInOrder() {
        int edges = 5000;
        try (EppRepository repository =
                new EppRepository(Store.NATIVE, AdjacencyPolicy.AUTO, folder).load(Graphs.chain(edges))) {
            repository.sail().set(Settings.CACHE_MEMORY, new ByteSize(1 << 16));
            repository.sail().set(Settings.QUERY_MEMORY, new ByteSize(1 << 17));

            List<BindingSet> rows =
                    Repositories.tupleQuery(repository, "SELECT ?y { ?x ?p ?y } ORDER BY ?y", QueryResults::asList);

            assertThat(rows.stream().map(row -> row.getValue("y").stringValue()))
                    .hasSize(edges)
                    .doesNotHaveDuplicates()
                    .isSorted();
        }
    }

    @Test
    void anIdThatTheStoreGivesAgainLosesItsOldTriplesAndItsOldText() {
        try (EppRepository repository = new EppRepository(Store.LMDB, AdjacencyPolicy.ALWAYS, folder)) {
            repository.update("INSERT DATA { :a :p :b . :old :p :a . :b :p :older }");
            assertThat(repository.select("SELECT * { ?x :p+ :b }")).isEqualTo(rows(":a", ":old"));
            long freed = number(repository, "old");
            repository.update("DELETE DATA { :old :p :a }");

            String heir = null;
            for (int attempt = 0; heir == null && attempt < 200; attempt++) {
                System.gc();
                repository.update("INSERT DATA { :new" + attempt + " :q :b }");
                heir = number(repository, "new" + attempt) == freed ? ":new" + attempt : null;
            }

            assertThat(heir).as("a term with the freed id").isNotNull();
            assertThat(repository.select("SELECT * { ?x :p+ :b }")).isEqualTo(rows(":a"));
            assertThat(repository.select("SELECT ?x { ?x :q/:p+ :older }"))
                    .contains(List.of(heir))
                    .doesNotContain(List.of(":old"));
            assertThat(repository.sail().getCacheStatistics().updates()).isPositive();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"NATIVE", "LMDB"})
    void answersAreThoseInMemoryWhileTermsComeAndGo(Store store) {
        Dice dice = new Dice(Seeds.FIRST);
        try (EppRepository disk = new EppRepository(store, AdjacencyPolicy.ALWAYS, folder);
                EppRepository memory = new EppRepository(Store.MEMORY, AdjacencyPolicy.NEVER, folder);
                RepositoryConnection reader = disk.getConnection()) {
            for (int step = 0; step < Seeds.rounds(400); step++) {
                // While a reader is open the store keeps commits in memory, where new terms have no id.
                if (dice.oneIn(6)) {
                    toggle(reader);
                }
                Consumer<RepositoryConnection> change = change(dice, step);
                Repositories.consume(disk, change);
                Repositories.consume(memory, change);
                if (step % 25 == 0) {
                    System.gc();
                }
                String query = dice.pick(QUERIES);
                assertThat(disk.select(query))
                        .as("%s after step %d", query, step)
                        .isEqualTo(memory.select(query));
            }
            reader.rollback();
        }
    }

    private static void toggle(RepositoryConnection reader) {
        if (reader.isActive()) {
            reader.rollback();
        } else {
            reader.begin(IsolationLevels.SNAPSHOT);
            reader.hasStatement(null, null, null, false);
        }
    }

    /** The terms drift, so that old ones lose their last triple. */
    private static Consumer<RepositoryConnection> change(Dice dice, int step) {
        IRI subject = Graphs.node(step / 8 + dice.below(4));
        IRI predicate = dice.oneOf(
                iri("p"), iri("p"), iri("q"), iri("size"), dice.oneOf(RDF.TYPE, RDFS.DOMAIN, RDFS.SUBCLASSOF));
        Value object = predicate.equals(iri("size"))
                ? Values.literal(BigInteger.valueOf(step))
                : Graphs.node(step / 8 + dice.below(4));
        Resource context = dice.oneIn(4) ? iri("g" + step / 40) : null;
        IRI old = Graphs.node(Math.max(0, step / 8 - dice.below(3)));
        return switch (dice.below(12)) {
            case 0, 1 -> connection -> connection.remove(old, null, null);
            case 2 -> connection -> connection.remove((Resource) null, null, old);
            case 3 -> connection -> connection.remove((Resource) null, predicate, object);
            case 4 ->
                dice.oneIn(8) ? RepositoryConnection::clear : connection -> connection.remove(subject, predicate, null);
            default ->
                connection ->
                        connection.add(predicate.equals(RDFS.DOMAIN) ? iri("q") : subject, predicate, object, context);
        };
    }

    private static long number(EppRepository repository, String subject) {
        try (RepositoryConnection connection = repository.getConnection()) {
            Statement stored = QueryResults.asList(connection.getStatements(iri(subject), null, null, false))
                    .get(0);
            return ((LmdbValue) stored.getSubject()).getInternalID();
        }
    }
}

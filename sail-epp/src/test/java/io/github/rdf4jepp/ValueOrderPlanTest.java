package io.github.rdf4jepp;

import static io.github.rdf4jepp.Plans.mostRows;
import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When plans use value indexes and joins on values, by the counts of rows that {@code explain} gives. */
class ValueOrderPlanTest {
    private static final int ITEMS = 2000;
    private static final String XSD_PREFIX = "PREFIX xsd: <" + XSD.NAMESPACE + "> ";
    private static EppRepository indexed;

    @BeforeAll
    static void open() {
        indexed = new EppRepository(new MemoryStore(), AdjacencyPolicy.ALWAYS).load(items());
    }

    @AfterAll
    static void close() {
        indexed.close();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '"',
            value = {
                "?s :size ?o FILTER(?o >= 10 && ?o < 15.5) # 6",
                "?s :size ?o FILTER(7e0 = ?o) # 1",
                "?s :size ?o FILTER(?o < 2 || ?o IN (30, 40)) # 4",
                "?s a :Item ; :size ?o ; :name ?n FILTER(?o > 1995) # 4",
                "?s :day ?o FILTER(?o >= '2000-02-01'^^xsd:date && ?o < '2000-02-08'^^xsd:date) # 7",
                "?s :day ?o FILTER(YEAR(?o) < 2000) # 1",
                "?s :day ?o FILTER(?o < xsd:date('2000-01-01') + 'P2D'^^xsd:dayTimeDuration) # 3",
                "?s :day ?o FILTER(YEAR(?o) > YEAR(NOW())) # 0",
                "?s :name ?o FILTER STRSTARTS(?o, 'item 123') # 11",
                "?s :name ?o FILTER REGEX(STR(?o), '^item 19[0-9]$') # 10",
                "?s :name ?o FILTER LANGMATCHES(LANG(?o), 'de') # 20"
            })
    void aSelectiveRangeIsWhereAJoinStarts(String pattern, long rows) {
        GenericPlanNode plan = plan(indexed, "SELECT * { " + pattern + " }");

        assertThat(plan.toString()).contains("IndexScan (?o");
        assertThat(plan.getResultSizeActual()).isEqualTo(rows);
        assertThat(mostRows(plan)).as("%s", plan).isLessThan(ITEMS / 10);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT * { ?s :size ?o FILTER(?o > 5) }",
                "SELECT * { ?s :size ?o FILTER(?o != 5) }",
                "SELECT * { ?s :size ?o FILTER(?o < 5 || ?s = :i9) }",
                "SELECT * { :i7 :size ?o FILTER(?o < 10) }",
                "SELECT * { ?s a :Rare ; :size ?o FILTER(?o < 900) }",
                "SELECT * { ?s a :Item OPTIONAL { ?s :size ?o } FILTER(?o < 5) }",
                "SELECT * { ?s :name ?o FILTER REGEX(?o, 'item 123') }",
                "SELECT * { ?s :size ?o FILTER(?o < 5) } LIMIT 3",
                "SELECT * { ?s :size ?o } ORDER BY ?o",
                "SELECT * { ?s :size ?o } ORDER BY ?s ?o LIMIT 3",
                "SELECT * { ?s a :Rare ; :size ?o } ORDER BY ?o LIMIT 3",
                "SELECT * { ?s a :Item OPTIONAL { ?s :size ?o } } ORDER BY ?o LIMIT 3",
                "SELECT (MIN(?o) AS ?least) (COUNT(*) AS ?n) { ?s :size ?o }",
                "SELECT (MIN(?o) AS ?least) { ?s :size ?o } GROUP BY ?s"
            })
    void anIndexIsNotUsedWhereItCannotHelpOrWouldSwayAPage(String query) {
        assertThat(plan(indexed, query).toString()).contains("StatementPattern").doesNotContain("Index");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "SELECT ?o { ?s :size ?o } ORDER BY DESC(?o) ?s LIMIT 2 OFFSET 1 # 1998,1997",
                "SELECT DISTINCT ?o { ?s :size ?o } ORDER BY ?o LIMIT 2 # 0,1",
                "SELECT ?o { ?s a :Item ; :size ?o ; :name ?n FILTER(?o > 700 && STRLEN(?n) > 3) } ORDER BY ?o LIMIT 1 # 701",
                "SELECT (MIN(?o) AS ?least) (MAX(?o) AS ?most) { ?s :size ?o } # 0 1999",
                "SELECT (MAX(?o) AS ?most) { ?s a :Item ; :size ?o FILTER(?o < 1000) } # 999"
            })
    void theFirstRowsInValueOrderComeFromAShortWalk(String query, String rows) {
        GenericPlanNode plan = plan(indexed, query);

        assertThat(plan.toString()).contains("IndexWalk (?o)");
        assertThat(mostRows(plan)).as("%s", plan).isLessThan(20);
        assertThat(indexed.select(query)).isEqualTo(rows(rows.split(",")));
    }

    @Test
    void aWalkThatFindsTooFewRowsGivesWayToReadingAll() {
        String query = "SELECT ?o { ?s :size ?o ; :name ?n FILTER STRENDS(?n, '1998') } ORDER BY ?o LIMIT 1";
        GenericPlanNode plan = plan(indexed, query);

        assertThat(plan.toString()).contains("IndexWalk (?o)");
        assertThat(mostRows(plan)).as("%s", plan).isEqualTo(ITEMS);
        assertThat(indexed.select(query)).isEqualTo(rows("1998"));
    }

    @Test
    void aKeptPlanStillAnswersWhenACommitHasOutdatedItsIndex() {
        String query = "SELECT ?s { ?s a :Item FILTER EXISTS { ?s :size ?o FILTER(?o < 1) } }";
        try (EppRepository repository = new EppRepository(new MemoryStore(), AdjacencyPolicy.AUTO).load(items())) {
            for (int run = 0; run < 6; run++) {
                repository.select("SELECT (MIN(?o) AS ?least) { ?s :size ?o }");
                repository.select(query);
            }

            repository.update("INSERT DATA { :i5 :size -1 . :i6 :size -1 }");

            assertThat(repository.select(query)).isEqualTo(rows(":i0", ":i5", ":i6"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"64k", "256k", "400k", "1m"})
    void indexesAndJoinsOnValuesKeepToSmallBudgets(String budget) {
        try (EppRepository repository = new EppRepository(new MemoryStore(), AdjacencyPolicy.ALWAYS).load(items())) {
            repository.sail().set(Settings.CACHE_MEMORY, ByteSize.parse(budget));
            repository.sail().set(Settings.QUERY_MEMORY, ByteSize.parse(budget));
            for (String predicate : List.of(":size", ":day", ":name", ":size")) {
                assertThat(repository.select("SELECT ?s { ?s " + predicate + " ?o } ORDER BY ?o LIMIT 1"))
                        .isEqualTo(rows(":i0"));
                assertThat(repository.select("SELECT (COUNT(*) AS ?n) { ?a %s ?x . ?b %<s ?y FILTER(?x = ?y) }"
                                .formatted(predicate)))
                        .isEqualTo(rows(Integer.toString(ITEMS)));
                assertThat(repository.sail().getCacheStatistics().bytes())
                        .isLessThanOrEqualTo(ByteSize.parse(budget).bytes());
            }
        }
    }

    @Test
    void eachRunOfAPreparedQuerySearchesForItsOwnBound() {
        try (RepositoryConnection connection = indexed.getConnection()) {
            TupleQuery query =
                    connection.prepareTupleQuery(Terms.PREFIXES + "SELECT ?o { ?s :size ?o FILTER(?o < ?bound + 1) }");
            for (int bound : List.of(3, 3, 3, 9, 0, 1500)) {
                query.setBinding("bound", Values.literal(bound));

                assertThat(Rows.of(query.evaluate())).hasSize(bound + 1);
            }
        }
    }

    @Test
    void anIndexIsBuiltOnceItHasBeenMissedAndThenCountsAgainstTheCacheAndOutlivesACommit() {
        String query = "SELECT ?o { ?s :size ?o FILTER(?o < 1) }";
        try (EppRepository repository = new EppRepository(new MemoryStore(), AdjacencyPolicy.AUTO).load(items())) {
            for (int run = 0; run < 3; run++) {
                repository.select("SELECT (SUM(?o) AS ?sum) { ?s :size ?o }");
                repository.select("SELECT ?o { ?s a :Rare ; :size ?o FILTER(?o < 1) }");
            }
            long without = repository.sail().getCacheStatistics().bytes();
            for (int run = 0; run < 3; run++) {
                repository.select(query);
            }
            assertThat(repository.sail().getCacheStatistics().bytes() - without).isGreaterThan(8L * ITEMS);

            repository.update("DELETE DATA { :i0 :size 0 } ; INSERT DATA { :i0 :size -5 }");

            assertThat(plan(repository, query).toString()).contains("IndexScan");
            assertThat(repository.select(query)).isEqualTo(rows("-5"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "?a :size ?x . ?b :size ?y FILTER(?x = ?y)",
                "?a a :Item ; :name ?x . ?b :name ?y FILTER(?x = ?y && STR(?a) <= STR(?b))",
                "?a :name ?x . ?b :name ?y FILTER(UCASE(?x) = UCASE(?y))",
                "?a :day ?x OPTIONAL { ?b :day ?y FILTER(?x = ?y) }"
            })
    void partsThatOnlyAnEquationConnectsAreJoinedByHashing(String pattern) {
        GenericPlanNode plan = plan(indexed, "SELECT * { " + pattern + " }");

        assertThat(plan.toString()).contains("ValueJoin");
        assertThat(plan.getResultSizeActual()).isEqualTo(ITEMS);
        assertThat(mostRows(plan)).as("%s", plan).isEqualTo(ITEMS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "?a :size ?x ; :name ?y FILTER(?x = ?y)",
                ":i1 :size ?x . ?b :size ?y FILTER(?x = ?y)",
                "?a a :Rare ; :size ?x . ?b a :Rare ; :size ?y FILTER(?x <= ?y)",
                "?a a :Rare ; :size ?x . ?b a :Rare OPTIONAL { ?b :size ?y } FILTER(?x = ?y)"
            })
    void otherComparisonsStayFilters(String pattern) {
        assertThat(plan(indexed, "SELECT * { " + pattern + " }").toString())
                .contains("Filter")
                .doesNotContain("ValueJoin");
    }

    @Test
    void aJoinOnValuesGoesByValueAndNotBySpelling() {
        String query = XSD_PREFIX + """
                SELECT ?a ?b {
                  VALUES (?a ?x) { (:three '03'^^xsd:integer) (:nan 'NaN'^^xsd:double) (:tenth 0.1) (:text '3')
                                   (:noon '2020-01-01T12:00:00Z'^^xsd:dateTime) (:bad 'x'^^xsd:integer) }
                  VALUES (?b ?y) { (:three 3.0) (:nan 'NaN'^^xsd:double) (:tenth '0.1'^^xsd:float) (:text '3'@en)
                                   (:noon '2020-01-01T14:00:00+02:00'^^xsd:dateTime) (:bad 'x'^^xsd:integer) }
                  FILTER(?x = ?y) }""";

        assertThat(plan(indexed, query).toString()).contains("ValueJoin");
        assertThat(indexed.select(Terms.PREFIXES + query))
                .isEqualTo(rows(":three :three", ":tenth :tenth", ":noon :noon", ":bad :bad"));
    }

    private static Model items() {
        Model data = new LinkedHashModel();
        for (int i = 0; i < ITEMS; i++) {
            IRI item = iri("i" + i);
            data.add(item, RDF.TYPE, iri("Item"));
            data.add(item, iri("size"), Values.literal(Integer.toString(i), XSD.INTEGER));
            data.add(
                    item,
                    iri("day"),
                    Values.literal(LocalDate.of(1999, 12, 31).plusDays(i).toString(), XSD.DATE));
            data.add(item, iri("name"), Values.literal("item " + i, i % 100 == 0 ? "de" : "en"));
            if (i % 400 == 0) {
                data.add(item, RDF.TYPE, iri("Rare"));
            }
        }
        return data;
    }

    private static GenericPlanNode plan(EppRepository repository, String query) {
        return Plans.executed(repository, query.startsWith("PREFIX") ? query : XSD_PREFIX + query);
    }
}

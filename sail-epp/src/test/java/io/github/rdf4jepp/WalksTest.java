package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Store;
import io.github.rdf4jepp.testing.Terms;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code SHORTEST} and {@code ALL} do beyond the random tests: costs of every type, joins, and walks too many to list. */
@Timeout(60)
class WalksTest {
    private static final String TWO_WAYS = ":a :p :b . :b :p :d . :a :p :c . :c :p :d . :a :q :d .";
    private static final String DECIMAL = "^^<http://www.w3.org/2001/XMLSchema#decimal>";

    private final EppRepository repository = EppRepository.holding(TWO_WAYS);

    @AfterEach
    void close() {
        repository.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1 ; 2
            1 ; 0.50
            0.1 ; 0.2
            0.1e0 ; 0.2e0
            1 ; 2.5e0
            "1.5"^^xsd:float ; 2
            "1.5"^^xsd:float ; 0.1e0
            "7"^^xsd:byte ; "+08"^^xsd:int
            0.00000001 ; 3
            200000000000 ; 200000000000
            99999999999999999999999 ; 1
            "INF"^^xsd:double ; 1
            -0.0e0 ; 0
            """)
    void theTotalIsWhatPlusGives(String first, String second) {
        String xsd = "PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> " + Terms.PREFIXES;
        String cost = " { :a :p/:p :d } COST ?c BY ?v { BIND(IF(_s = :a, " + first + ", " + second + ") AS ?v) }";
        for (String selector : List.of("SHORTEST", "ALL SHORTEST", "SHORTEST 2 TRAIL", "ALL")) {
            assertThat(repository.select(xsd + "SELECT DISTINCT ?c { " + selector + cost + " }"))
                    .isEqualTo(repository.select(xsd + "SELECT (" + first + " + " + second + " AS ?c) {}"));
        }
    }

    @Test
    void equalCostsTieWhateverTheirTypesAndEachKeepsItsOwn() {
        load(TWO_WAYS + ":b :w 1 . :c :w 1.0 . :d :w 2 .");
        assertThat(select("?c", "ALL SHORTEST { :a :p+ :d } COST ?c BY ?v { _o :w ?v }"))
                .isEqualTo(rows("3", "\"3.0\"" + DECIMAL));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-1",
                "-0.5",
                "'far'",
                ":far",
                "'NaN'^^<http://www.w3.org/2001/XMLSchema#double>",
                "'x'^^<http://www.w3.org/2001/XMLSchema#integer>"
            })
    void aBadCostNamesItsTriple(String value) {
        assertThatThrownBy(() -> select(
                        "?c",
                        "SHORTEST { :a :p+ ?y } COST ?c BY ?v { VALUES ?bad { " + value
                                + " } BIND(IF(_s = :b, ?bad, 1) AS ?v) }"))
                .isInstanceOf(QueryEvaluationException.class)
                .hasMessageContainingAll("COST of the triple :b :p :d is", "not negative");
    }

    @Test
    void theCostReadsEarlierVariablesAndThoseOfThePath() {
        load(TWO_WAYS + ":b :km 1 ; :min 9 . :c :km 5 ; :min 2 . :d :km 0 ; :min 0 . :p :fare 2 . :q :fare 7 .");
        assertThat(
                        select(
                                "?by ?c ?via",
                                "VALUES ?by { :km :min } SHORTEST { :a :p+ :d } COST ?c BY ?v { _o ?by ?v } NODES (?i ?via) FILTER(?i = 1)"))
                .isEqualTo(rows(":km 1 :b", ":min 2 :c"));
        assertThat(
                        select(
                                "?by ?c",
                                "VALUES ?by { :min UNDEF } SHORTEST { :a :p+ :d } COST ?c BY ?v { _o ?by ?v FILTER(isNumeric(?v)) }"))
                .isEqualTo(rows(":min 2", "UNDEF 1"));
        assertThat(select("?line ?c", "SHORTEST { :a (?line)+ :d } COST ?c BY ?v { ?line :fare ?v }"))
                .isEqualTo(rows(":p 4", ":q 7"));
    }

    @Test
    void theVariablesOfTheCostStayInsideIt() {
        assertThat(select(
                        "*",
                        "VALUES ?v { 9 } SHORTEST { :a :q :d } COST ?c BY ?v { BIND(1 AS ?own) BIND(?own + 1 AS ?v) }"))
                .isEqualTo(rows("9 2"));
    }

    @Test
    void aQuotedTripleMayHaveConstantsAndAnyOrder() {
        load(TWO_WAYS);
        repository.update(
                "INSERT DATA { << :b :road :a >> :km 4 . << :d :road :b >> :km 1 . << :c :road :a >> :km 1 }");
        assertThat(select("?c", "ALL { :a :p+ :d } MAX 5 COST ?c BY ?v { << _o :road _s >> :km ?v }"))
                .isEqualTo(rows("5"));
        assertThat(
                        select(
                                "?c",
                                "ALL { :a :p+ :d } MAX 5 COST ?c BY ?v { OPTIONAL { << _o :road _s >> :km ?km } BIND(COALESCE(?km, 10) AS ?v) }"))
                .isEqualTo(rows("5", "11"));
    }

    @Test
    void costsOnQuotedTriplesFollowEachCommit() {
        repository.sail().set(Settings.ADJACENCY, AdjacencyPolicy.ALWAYS);
        load(IntStream.range(0, 100)
                .mapToObj(i -> ":a :p :n" + i + " . :n" + i + " :p :d .")
                .collect(Collectors.joining()));
        repository.update("INSERT { << ?s :p ?o >> :km 5 } WHERE { ?s :p ?o }");
        String pattern = "ALL SHORTEST { :a :p+ :d } COST ?c BY ?v { << _s _p _o >> :km ?v }";
        for (int run = 0; run < 2; run++) {
            assertThat(select("(COUNT(*) AS ?n) (MAX(?c) AS ?most)", pattern)).isEqualTo(rows("100 10"));
        }
        repository.update("INSERT DATA { << :n7 :p :d >> :km 1 . << :a :p :n8 >> :km 1 . << :n9 :q :d >> :km 0 }");
        for (int run = 0; run < 2; run++) {
            assertThat(select("(COUNT(*) AS ?n) (MAX(?c) AS ?most)", pattern)).isEqualTo(rows("2 6"));
        }
    }

    @Test
    void smallAndHugeCostsRankTogether() {
        load(TWO_WAYS + ":a :p :e . :e :p :d . :b :w 2 . :c :w 9000000000000 . :e :w 1.5e0 . :d :w 0 .");
        assertThat(select(
                        "?w ?via",
                        "SHORTEST 3 { :a :p+ :d } COST ?c BY ?v { _o :w ?v } WALK ?w NODES (?i ?via) FILTER(?i = 1)"))
                .isEqualTo(rows("1 :e", "2 :b", "3 :c"));
    }

    @ParameterizedTest
    @EnumSource(Store.class)
    void aStoreWithoutQuotedTriplesGivesTheDefault(Store store, @TempDir Path folder) {
        try (EppRepository other = new EppRepository(store, AdjacencyPolicy.AUTO, folder).load(Terms.model(TWO_WAYS))) {
            assertThat(
                            other.select(
                                    "SELECT ?c { SHORTEST { :a :p+ :d } COST ?c BY ?v { OPTIONAL { << _s _p _o >> :km ?km } BIND(COALESCE(?km, 10) AS ?v) } }"))
                    .isEqualTo(rows("20"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            VALUES ?w { 2 3 } ALL SHORTEST { :a :p+ :d } WALK ?w BIND(?w AS ?v)                     => 2
            VALUES ?t { :c } ALL SHORTEST { :a :p+ ?v } NODES (?i ?t)                               => :c, :d
            VALUES ?n { 2 } ALL { :a (:p|:q)+ ?v } MAX 3 LENGTH ?n                                  => :d, :d
            VALUES ?v { :a :b :d } SHORTEST 5 { ?v (:p|:q)+ :d } LENGTH ?n                          => :a, :a, :a, :b
            VALUES ?v { :b :d :a } ALL SHORTEST { :a :p+ ?v } LENGTH ?n                             => :b, :d, :d
            VALUES ?v { :b :d :a } ALL ACYCLIC { :a (:p|:q)+ ?v } LENGTH ?n                         => :b, :d, :d, :d
            ?v :p :d OPTIONAL { ALL { :a :p+ ?v } MAX 0 }                                           => :b, :c
            ?v :p [] FILTER EXISTS { ALL TRAIL { ?v :p+ :d } LENGTH ?n FILTER(?n = 2) }             => :a, :a
            :a :p ?v ALL { ?v :p :d } MAX 1 ?v ^:p :a                                               => :b, :c
            all shortest { :a :p+ ?v } nodes (?i ?v)                                                => :b, :c, :d, :d
            { SELECT DISTINCT ?v ?n { SHORTEST 3 { :a (:p|:q)+ ?v } LENGTH ?n } } FILTER(?v = :d)   => :d, :d
            { SELECT (COUNT(DISTINCT ?y) AS ?v) { ALL SHORTEST { :a :p+ ?y } MAX 9 } }              => 3
            """)
    void walksJoinWithTheRestOfTheQuery(String pattern, String values) {
        assertThat(select("?v", pattern)).isEqualTo(rows(values.split(", ")));
    }

    @ParameterizedTest
    @ValueSource(strings = {":p+", "@right", "@left", ":p+ & :p*", ":p*/:p*", ":p{100,200}"})
    void theShortestWalksAreCountedWithoutBeingListed(String path) {
        load(Graphs.diamonds(60));
        String names = "PATH @right AS (:p/@right?) PATH @left AS (@left?/:p) ";
        assertThat(select("(COUNT(*) AS ?count)", names + "ALL SHORTEST { :n0 " + path + " :n60 } LENGTH ?n WALK ?w"))
                .isEqualTo(rows(Long.toString(1L << 60)));
    }

    @Test
    void moreWalksThanCanBeCountedCanStillBeListed() {
        load(Graphs.diamonds(70));
        assertThat(repository.select("SELECT ?n { ALL SHORTEST { :n0 :p+ :n70 } LENGTH ?n } LIMIT 2"))
                .isEqualTo(rows("140", "140"));
        assertThat(repository.select("SELECT ?w { ALL SHORTEST { :n0 :p+ :n70 } WALK ?w } LIMIT 2"))
                .isEqualTo(rows("1", "2"));
        assertThatThrownBy(() -> select("(COUNT(*) AS ?count)", "ALL SHORTEST { :n0 :p+ :n70 } LENGTH ?n"))
                .isInstanceOf(QueryEvaluationException.class)
                .hasMessageContaining("more rows than can be counted");
    }

    /** Every way on from the end's neighbour is a dead end, and there are some 2^60 of them. */
    @ParameterizedTest
    @ValueSource(strings = {"ACYCLIC", "SIMPLE", "TRAIL"})
    void theBestFewEndWhereThereAreFewerThanAskedFor(String mode) {
        load(Graphs.diamonds(60) + ":start :p :n0 . :n0 :p :end .");
        assertThat(select("?n", "SHORTEST 3 " + mode + " { :start (:p|^:p)+ :end } LENGTH ?n"))
                .isEqualTo(mode.equals("TRAIL") ? rows("2", "6", "6") : rows("2"));
    }

    @Test
    void theBestFewAreFoundFarBeyondTheFirst() {
        load(Graphs.diamonds(200) + ":n0 :p :n200 . :n100 :p :n200 .");
        assertThat(select("?w ?n", "SHORTEST 3 { :n0 :p+ :n200 } LENGTH ?n WALK ?w"))
                .isEqualTo(rows("1 1", "2 201", "3 201"));
    }

    @Test
    void aKnownEndPrunesTheWalksThatCannotReachIt() {
        load(Graphs.diamonds(60) + ":n1 :p :end .");
        assertThat(select("?n", "ALL ACYCLIC { :n0 :p+ :end } LENGTH ?n")).isEqualTo(rows("3", "3"));
    }

    @Test
    void prefixedNamesAndUpdatesThatSpellTheKeywordsAreAsBefore() {
        repository.update("PREFIX all: <" + Terms.EXAMPLE
                + "> INSERT { all:a all:max ?n } WHERE { ALL { all:a all:q ?y } LENGTH ?n } ; CLEAR SILENT NAMED");
        assertThat(
                        repository.select(
                                "PREFIX cost: <" + Terms.EXAMPLE
                                        + "> SELECT (MAX(?walk) AS ?all) { SHORTEST { cost:a cost:q ?y } LENGTH ?n cost:a cost:max ?walk }"))
                .isEqualTo(rows("1"));
    }

    private void load(String trig) {
        repository.load(Terms.model(trig));
    }

    private List<List<String>> select(String columns, String pattern) {
        return repository.select("SELECT " + columns + " { " + pattern + " }");
    }
}

package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.MixedValues.pick;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.value.ValueOrder;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.MixedValues;
import io.github.rdf4jepp.testing.Store;
import io.github.rdf4jepp.testing.Terms;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.eclipse.rdf4j.common.transaction.QueryEvaluationMode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Value indexes, joins on values and sorting give the rows that plain scans and comparisons give, on terms of all kinds. */
class ValueOrderAgreementTest {
    private static final int SUBJECTS = 150;
    private static final List<String> OPERATORS = List.of("<", "<=", "=", ">=", ">");
    private static final List<String> PATTERNS = List.of(
            "?s :p ?o",
            "?s :p ?o",
            "?s :p ?o ; a :Common",
            "?s :p ?o ; a :Rare",
            "?s :p ?o OPTIONAL { ?s :q ?x }",
            "?s :p ?o MINUS { ?s a :Common }",
            "?s :q ?x ; :p ?o",
            "GRAPH ?x { ?s :p ?o }",
            "GRAPH :g { ?s :p ?o }");

    @TempDir
    Path directory;

    @ParameterizedTest
    @EnumSource(Store.class)
    void queriesWithIndexesAgreeWithThoseWithoutBetweenCommitsAndWithinTransactions(Store store) {
        for (long seed : Seeds.forRounds(store == Store.MEMORY ? 2 : 1)) {
            Random random = new Random(seed * Store.values().length + store.ordinal());
            Model data = data(random);
            Path parent = directory.resolve("seed" + seed);
            try (EppRepository plain = new EppRepository(store, AdjacencyPolicy.NEVER, parent).load(data);
                    EppRepository indexed = new EppRepository(store, AdjacencyPolicy.ALWAYS, parent).load(data);
                    RepositoryConnection expected = plain.getConnection();
                    RepositoryConnection actual = indexed.getConnection()) {
                for (int commit = 0; commit < 4; commit++) {
                    compare(random, actual, expected, seed);
                    long change = random.nextLong();
                    change(new Random(change), actual);
                    change(new Random(change), expected);
                    compare(random, actual, expected, seed);
                    actual.commit();
                    expected.commit();
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(QueryEvaluationMode.class)
    void aJoinOnValuesFindsThePairsThatComparingEachWithEachFinds(QueryEvaluationMode mode) {
        for (long seed : Seeds.forRounds(2)) {
            MemoryStore store = new MemoryStore();
            store.setDefaultQueryEvaluationMode(mode);
            try (EppRepository repository =
                    new EppRepository(store, AdjacencyPolicy.ALWAYS).load(data(new Random(seed)))) {
                for (String query : List.of(
                        "SELECT * { ?a :p ?x . ?b :q ?y FILTER(?x = ?y %s) }",
                        "SELECT * { ?a :p ?x . ?b :p ?y FILTER((?x = ?y %s) && STR(?a) < STR(?b)) }",
                        "SELECT (COUNT(*) AS ?n) { ?a :p ?x . ?b :p ?y FILTER(?x + 1 = ?y %s) }",
                        "SELECT DISTINCT ?a { ?a :p ?x . ?b :q ?y FILTER(STR(?x) = LCASE(?y) %s) }",
                        "SELECT * { ?a :p ?x OPTIONAL { ?b :q ?y ; a :Common FILTER(?y = ?x %s) } }",
                        "SELECT * { ?a :p ?x FILTER NOT EXISTS { ?b :q ?y FILTER(?x = ?y %s) } }",
                        "SELECT * { ?a :p ?x ; a :Rare . ?b :q ?y OPTIONAL { ?b :p ?z } FILTER(?x = ?y %s) }",
                        "SELECT * { ?a :p ?x ; a :Rare . ?b :q ?y . ?c :q ?z FILTER(?x = ?y %1$s) FILTER(?y = ?z %1$s) }")) {
                    assertSameBag(
                            repository.select(query.formatted("")),
                            repository.select(query.formatted("|| false")),
                            query,
                            seed);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Store.class)
    void sortedRowsAreInTheOrderOfTheirTermsAndEachPageIsAPartOfThem(Store store) {
        Model data = data(new Random(Seeds.FIRST));
        Comparator<List<Value>> order = Comparator.<List<Value>, Value>comparing(row -> row.get(0), ValueOrder::compare)
                .reversed()
                .thenComparing(row -> row.get(1), Comparator.nullsFirst(ValueOrder::compare));
        String query =
                "SELECT ?o ?x ?s { ?s :p ?o OPTIONAL { [] a :Rare ; :q ?x FILTER(isLiteral(?o)) } } ORDER BY DESC(?o) ?x";
        try (EppRepository repository = new EppRepository(store, AdjacencyPolicy.ALWAYS, directory).load(data);
                RepositoryConnection connection = repository.getConnection()) {
            List<List<Value>> all = inOrder(connection, query);

            assertThat(all).hasSizeGreaterThan(1000).isSortedAccordingTo(order);
            for (int offset : List.of(0, 1, 70, 333, all.size() - 40)) {
                assertThat(inOrder(connection, query + " LIMIT 40 OFFSET " + offset))
                        .isEqualTo(all.subList(offset, offset + 40));
            }
            for (String keys : List.of("DESC(?o * 2) ?s", "STR(?o)", "DESC(?s)", "LCASE(?o) DESC(?o)")) {
                String computed = "SELECT ?s ?o ?other { ?other a :Rare . ?s :p ?o } ORDER BY " + keys;
                assertThat(inOrder(connection, computed + " LIMIT 20 OFFSET 15"))
                        .isEqualTo(inOrder(connection, computed).subList(15, 35));
            }
        }
    }

    private static void compare(Random random, RepositoryConnection actual, RepositoryConnection expected, long seed) {
        for (int i = 0; i < 12; i++) {
            String query = query(random);
            List<List<Value>> rows = inOrder(actual, query);
            List<List<Value>> wanted = inOrder(expected, query);
            if (query.contains("ORDER BY") || query.contains("LIMIT")) {
                assertThat(rows).as("%s with seed %d", query, seed).isEqualTo(wanted);
            } else {
                assertSameBag(rows, wanted, query, seed);
            }
        }
    }

    /** A failure shows only the rows that differ, with how many too many there are of each. */
    private static <T> void assertSameBag(List<T> rows, List<T> wanted, String query, long seed) {
        Map<T, Integer> surplus = new HashMap<>();
        rows.forEach(row -> surplus.merge(row, 1, Integer::sum));
        wanted.forEach(row -> surplus.merge(row, -1, Integer::sum));
        surplus.values().removeIf(count -> count == 0);
        assertThat(surplus).as("%s with seed %d", query, seed).isEmpty();
    }

    /** Below a slice, ties between the terms that {@code MIN} and {@code MAX} could give are broken in a fixed way. */
    private static String query(Random random) {
        String filtered = "{ " + pick(random, PATTERNS) + " FILTER(" + condition(random, 2) + ") }";
        String pattern = random.nextBoolean() ? filtered : "{ " + pick(random, PATTERNS) + " }";
        String order = " ORDER BY " + pick(random, List.of("?o", "DESC(?o)", "?o DESC(?s)", "DESC(?o) ?x")) + " LIMIT "
                + (1 + random.nextInt(8)) + " OFFSET " + random.nextInt(2) * random.nextInt(12);
        return switch (random.nextInt(8)) {
            case 0, 1 -> "SELECT * " + pattern + order;
            case 2 -> "SELECT DISTINCT ?o " + pattern + " ORDER BY DESC(?o) LIMIT 3";
            case 3 ->
                "SELECT "
                        + pick(random, List.of("(MIN(?o) AS ?a)", "(MAX(?o) AS ?a)", "(MAX(?o) AS ?a) (MIN(?o) AS ?b)"))
                        + pattern + " LIMIT 1";
            case 4 -> "SELECT (COUNT(*) AS ?n) " + filtered;
            default -> "SELECT * " + filtered;
        };
    }

    private static String condition(Random random, int depth) {
        String constant = NTriplesUtil.toNTriplesString(MixedValues.literal(random));
        String text = MixedValues.text(random);
        String operator = " " + pick(random, OPERATORS) + " ";
        return switch (random.nextInt(depth == 0 ? 10 : 13)) {
            case 0 -> "STRSTARTS(" + pick(random, List.of("?o", "STR(?o)")) + ", '" + text + "')";
            case 1 ->
                "REGEX(?o, '^" + text + pick(random, List.of("", "?", "*b", "|b", "$"))
                        + pick(random, List.of("')", "', 'i')"));
            case 2 ->
                pick(
                        random,
                        List.of(
                                "LANGMATCHES(LANG(?o), 'DE')",
                                "LANG(?o) = 'de'",
                                "STR(?o) = '3'",
                                "STRSTARTS(STR(?o), '" + Terms.EXAMPLE + "a')"));
            case 3 -> "YEAR(?o)" + operator + (2018 + random.nextInt(2));
            case 4 -> "?o IN (" + constant + ", 3)";
            case 5, 6 -> constant + operator + "?o";
            case 7, 8, 9 -> "?o" + operator + constant;
            default ->
                "(" + condition(random, depth - 1) + pick(random, List.of(" && ", " || "))
                        + condition(random, depth - 1) + ")";
        };
    }

    private static Model data(Random random) {
        Model data = new LinkedHashModel();
        for (int i = 0; i < SUBJECTS; i++) {
            data.add(iri("s" + i), RDF.TYPE, iri(i % 15 == 0 ? "Rare" : "Common"));
            data.add(iri("s" + i), iri("p"), MixedValues.term(random));
            data.add(iri("s" + i), iri("p"), MixedValues.term(random), iri(i % 4 == 0 ? "h" : "g"));
            data.add(iri("s" + i), iri("q"), MixedValues.term(random));
        }
        return data;
    }

    /** Begins a transaction that gives a few subjects other objects. */
    private static void change(Random random, RepositoryConnection connection) {
        connection.begin();
        for (int i = 0; i < 4; i++) {
            IRI subject = iri("s" + random.nextInt(SUBJECTS));
            connection.remove(subject, iri("p"), null);
            connection.add(subject, iri("p"), MixedValues.term(random), iri("g"));
        }
    }

    private static List<List<Value>> inOrder(RepositoryConnection connection, String query) {
        try (TupleQueryResult result =
                connection.prepareTupleQuery(Terms.PREFIXES + query).evaluate()) {
            List<String> names = result.getBindingNames();
            return result.stream()
                    .map(row -> names.stream()
                            .map(row::getValue)
                            .map(ValueOrderAgreementTest::detached)
                            .toList())
                    .toList();
        }
    }

    /** Two stores on disk compare their own terms by id. */
    private static Value detached(Value term) {
        return term == null
                ? null
                : NTriplesUtil.parseValue(NTriplesUtil.toNTriplesString(term), SimpleValueFactory.getInstance());
    }
}

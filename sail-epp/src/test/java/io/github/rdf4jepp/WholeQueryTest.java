package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.algebra.ArbitraryLengthPath;
import org.eclipse.rdf4j.query.algebra.GroupElem;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.function.Function;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.eclipse.rdf4j.query.parser.sparql.aggregate.AggregateCollector;
import org.eclipse.rdf4j.query.parser.sparql.aggregate.AggregateFunction;
import org.eclipse.rdf4j.query.parser.sparql.aggregate.AggregateFunctionFactory;
import org.eclipse.rdf4j.query.parser.sparql.aggregate.CustomAggregateFunctionRegistry;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailTupleQuery;
import org.eclipse.rdf4j.repository.sparql.federation.RepositoryFederatedService;
import org.eclipse.rdf4j.sail.NotifyingSailConnection;
import org.eclipse.rdf4j.sail.helpers.NotifyingSailConnectionWrapper;
import org.eclipse.rdf4j.sail.helpers.NotifyingSailWrapper;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What whole queries get from RDF4J and from their caller: functions, services, datasets and a changed algebra. */
class WholeQueryTest {
    private final MemoryStore store = new MemoryStore();
    private final EppRepository repository = new EppRepository(store, AdjacencyPolicy.ALWAYS)
            .load(Terms.model(":a :p :b . :b :p :c . :a :size 1 . :b :size 2 . :c :size 2 . :g { :c :p :d }"));

    @AfterEach
    void close() {
        repository.close();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "SELECT * { :a :p ?x } VALUES ?y { 1 }; :b 1",
                "SELECT (IF(true, :a, 1/0) AS ?x) {}; :a",
                "SELECT (IF(BOUND(?n) || ?n = 1/0, 7, 8) AS ?x) (STR(?n NOT IN (1/0, 1)) AS ?y) { :a :size ?n }; 7 \"false\"",
                "SELECT (COUNT(*) AS ?n) { BIND(1/0 AS ?x) ?x :size ?y }; 3",
                "SELECT (COUNT(*) AS ?n) { BIND(1/0 AS ?x) ?x :p+ :c }; 2",
                "SELECT (COUNT(*) AS ?n) { VALUES ?v { 1 UNDEF } }; 2",
                "SELECT ?y { OPTIONAL { SELECT ?x { :z :p ?x } } BIND(IF(BOUND(?x), 1, 0) AS ?y) }; 0",
                "SELECT ?x { ?x :size 1 FILTER EXISTS { ?x :p ?y } } VALUES ?y { :z }; :a",
                "SELECT ?y { ?x :size 1 OPTIONAL { BIND(1 AS ?y) MINUS { ?x :p ?z } } }; 1",
                "SELECT (COALESCE(IF(IF(:a < 1, 1, 2), 3, 4), 5) AS ?x) {}; 5",
                "SELECT (:z AS ?y) { FILTER EXISTS { :a :p ?y } }; :z",
                "SELECT ?g { GRAPH ?g { :c :p ?x BIND(:g AS ?g) } }; :g",
                "SELECT (IF(EXISTS { { SELECT (COUNT(*) AS ?n) { ?x :size 2 } } FILTER(?n = 2) }, 1, 0) AS ?y) {}; 1",
                "SELECT (1 + COUNT(*) AS ?m) (COUNT(?x) + 2 AS ?n) { ?x :p+ ?x }; 1 2",
                "SELECT ?y { { SELECT * { :a :p ?x MINUS { ?y :size 9 } } } BIND(?x AS ?y) }; :b",
                "SELECT (COUNT(DISTINCT ?blank) AS ?n) { :a :p+ ?x { BIND(BNODE() AS ?blank) } }; 1",
                "SELECT (COUNT(DISTINCT ?blank) AS ?n) { [] :size 2 BIND(BNODE() AS ?blank) }; 2",
                "SELECT (SUM(?n) AS ?sum) { VALUES ?n { 999999999999999999 } ?x :size [] . ?y :size [] . ?z :size 2 }; 17999999999999999982"
            })
    void aQueryGetsTheStandardsRow(String query, String row) {
        assertThat(repository.select(query)).isEqualTo(rows(row));
    }

    @Test
    void theFirstRowsOfAHugeJoinComeAlone() {
        String product = IntStream.range(0, 40)
                .mapToObj(i -> "?s%d :p+ ?o%d".formatted(i, i))
                .collect(Collectors.joining(" . "));
        assertThat(repository.select("SELECT DISTINCT * { " + product + " OPTIONAL { ?o1 :size ?n } } LIMIT 3"))
                .hasSize(3);
    }

    @Test
    void aGivenValueHoldsInSubqueriesAndUnderMinus() {
        assertThat(select("SELECT ?x ?y { { SELECT ?y { ?x :p+ ?y } } MINUS { ?y :size ?n } }", query -> {
                    query.setBinding("x", iri("a"));
                    query.setBinding("n", Values.literal(BigInteger.ONE));
                }))
                .isEqualTo(rows(":a :b", ":a :c", ":a :d"));
    }

    @Test
    void anApplicationsFunctionAndAggregateAreCalled() {
        Function twice = new Function() {
            @Override
            public String getURI() {
                return Terms.EXAMPLE + "twice";
            }

            @Override
            @SuppressWarnings("deprecation")
            public Value evaluate(ValueFactory values, Value... arguments) {
                return values.createLiteral(
                        ((Literal) arguments[0]).integerValue().shiftLeft(1));
            }
        };
        AggregateFunctionFactory product = new ProductFactory();
        FunctionRegistry.getInstance().add(twice);
        CustomAggregateFunctionRegistry.getInstance().add(product);
        try {
            assertThat(repository.select("SELECT ?x (:product(:twice(?n)) AS ?all) { ?x :p+/:size ?n } GROUP BY ?x"))
                    .isEqualTo(rows(":a 16", ":b 4"));
        } finally {
            FunctionRegistry.getInstance().remove(twice);
            CustomAggregateFunctionRegistry.getInstance().remove(product);
        }
    }

    @Test
    void aServiceGetsManyRowsInOneCall() {
        AtomicInteger calls = new AtomicInteger();
        try (EppRepository other = EppRepository.holding(":n5 :size 5 . :n70 :size 70, 71 .")) {
            RepositoryFederatedService service = new RepositoryFederatedService(other, false);
            store.setFederatedServiceResolver(address -> {
                calls.incrementAndGet();
                return service;
            });
            repository.load(Graphs.chain(100));
            assertThat(repository.select("SELECT ?n { :n0 :p+ ?y SERVICE <urn:example:other> { ?y :size ?n } }"))
                    .isEqualTo(rows("5", "70", "71"));
            assertThat(calls.get()).isLessThan(10);
            service.shutdown();
        }
    }

    @Test
    void aWrapperWithAnEvaluateOfItsOwnStillGetsTheQueriesWithoutPaths() {
        NotifyingSailWrapper onlyG = new NotifyingSailWrapper(new MemoryStore()) {
            @Override
            public NotifyingSailConnection getConnection() {
                return new NotifyingSailConnectionWrapper(super.getConnection()) {
                    @Override
                    public CloseableIteration<? extends BindingSet> evaluate(
                            TupleExpr query, Dataset asked, BindingSet bindings, boolean includeInferred) {
                        SimpleDataset allowed = new SimpleDataset();
                        allowed.addNamedGraph(iri("g"));
                        return super.evaluate(query, allowed, bindings, includeInferred);
                    }
                };
            }
        };
        try (EppRepository guarded = new EppRepository(onlyG, AdjacencyPolicy.AUTO)) {
            guarded.load(Terms.model(":g { :a :p 1 } :h { :a :p 2 }"));
            assertThat(guarded.select("SELECT ?n { GRAPH ?g { :a :p ?n } }")).isEqualTo(rows("1"));
        }
    }

    @Test
    void aPlainRepositoryTakesAnExtendedPathForAServiceBesideAGraph() {
        RepositoryFederatedService service = new RepositoryFederatedService(repository, false);
        MemoryStore bare = new MemoryStore();
        bare.setFederatedServiceResolver(address -> service);
        SailRepository plain = new SailRepository(bare);
        try (RepositoryConnection connection = plain.getConnection()) {
            connection.add(Terms.model(":h { :z :q :a }"));
            assertThat(Rows.select(
                            connection,
                            "SELECT ?y { GRAPH ?g { :z :q ?x } SERVICE <urn:example:other> { ?x :p{2} ?y } }"))
                    .isEqualTo(rows(":c"));
        } finally {
            service.shutdown();
            plain.shutDown();
        }
    }

    @Test
    void aQuotedTripleJoinsWithAPath() {
        repository.update("INSERT DATA { << :b :p :c >> :since 1999 . << :z :p :c >> :since 2001 }");
        assertThat(repository.select("SELECT ?year { :a :p+ ?x . << ?x :p ?y >> :since ?year }"))
                .isEqualTo(rows("1999"));
    }

    @Test
    void aVariableThatStandsTwiceInAQuotedTripleHasOneValue() {
        repository.update("INSERT DATA { << :b :p :c >> :since 1999 . << :z :p :z >> :since 2001 }");
        assertThat(repository.select("SELECT ?x ?year { << ?x :p ?x >> :since{1} ?year }"))
                .isEqualTo(rows(":z 2001"));
    }

    @Test
    void aLeastLengthThatTheCallerSetsIsKept() {
        assertThat(select(
                        "SELECT ?y { :c :p+ ?y }",
                        query -> nodeOf(query, ArbitraryLengthPath.class).setMinLength(0)))
                .isEqualTo(rows(":c", ":d"));
    }

    @Test
    void aDistinctThatTheCallerSetsOnACountIsKept() {
        assertThat(select(
                        "SELECT (COUNT(?n) AS ?c) { :a :p+/:size ?n }",
                        query -> nodeOf(query, GroupElem.class).getOperator().setDistinct(true)))
                .isEqualTo(rows("1"));
    }

    @ParameterizedTest
    @ValueSource(strings = {":p", ":p{1}"})
    void theNullContextMayBeADefaultGraphOrANamedOneThatBindsNothing(String path) {
        SimpleDataset dataset = new SimpleDataset();
        dataset.addDefaultGraph(null);
        dataset.addNamedGraph(null);
        dataset.addNamedGraph(iri("g"));
        String named = "{ GRAPH ?g { ?x " + path + " [] } }";
        List<List<String>> expected = rows(":a UNDEF", ":b UNDEF", ":c :g");
        assertThat(select("SELECT ?x { ?x " + path + " [] }", query -> query.setDataset(dataset)))
                .isEqualTo(rows(":a", ":b"));
        assertThat(select("SELECT ?x ?g " + named, query -> query.setDataset(dataset)))
                .isEqualTo(expected);
        assertThat(repository.select("SELECT ?x ?g FROM NAMED <" + RDF4J.NIL + "> FROM NAMED :g " + named))
                .isEqualTo(expected);
    }

    @Test
    void aQuerysSpellingOfATagDoesNotReplaceTheStores() {
        assertThat(repository.select("SELECT ?s { ?s :p+ 'y'@EN-gb }")).isEmpty();
        repository.update("INSERT DATA { :d :p 'y'@en-GB }");
        assertThat(repository.select("SELECT (LANG(?o) AS ?tag) { :d :p+ ?o }")).isEqualTo(rows("\"en-GB\""));
        assertThat(repository.select("SELECT ?s { ?s :p+ 'y'@EN-gb }")).hasSize(4);
    }

    private List<List<String>> select(String text, Consumer<TupleQuery> change) {
        try (RepositoryConnection connection = repository.getConnection()) {
            TupleQuery query = connection.prepareTupleQuery(Terms.PREFIXES + text);
            change.accept(query);
            return Rows.of(query.evaluate());
        }
    }

    private static <T> T nodeOf(TupleQuery query, Class<T> type) {
        return Trees.find(((SailTupleQuery) query).getParsedQuery().getTupleExpr(), type)
                .get(0);
    }

    private static final class Product implements AggregateCollector {
        private BigInteger value = BigInteger.ONE;

        @Override
        public Value getFinalValue() {
            return Values.literal(value);
        }
    }

    private static final class ProductFactory implements AggregateFunctionFactory {
        @Override
        public String getIri() {
            return Terms.EXAMPLE + "product";
        }

        @Override
        public AggregateFunction<Product, Value> buildFunction(
                java.util.function.Function<BindingSet, Value> argument) {
            return new AggregateFunction<>(argument) {
                @Override
                public void processAggregate(BindingSet row, Predicate<Value> isNew, Product product) {
                    product.value = product.value.multiply(((Literal) evaluate(row)).integerValue());
                }
            };
        }

        @Override
        public AggregateCollector getCollector() {
            return new Product();
        }
    }
}

package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.SingletonIteration;
import org.eclipse.rdf4j.common.transaction.QueryEvaluationMode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleFunctionCall;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryOptimizer;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.function.TupleFunction;
import org.eclipse.rdf4j.query.algebra.evaluation.function.TupleFunctionRegistry;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.DefaultEvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.DefaultEvaluationStrategyFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.query.algebra.evaluation.optimizer.StandardQueryOptimizerPipeline;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sparql.federation.RepositoryFederatedService;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.helpers.NotifyingSailWrapper;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What an application has set up on its store holds for paths and inferences, with or without a wrapper between. */
class StoreFeaturesTest {
    private static final String DATA = ":p rdfs:subPropertyOf :q . :a :p :b . :b :p :c . :c :p :d .";
    private static final List<String> PATTERNS = List.of(":a :p{2} ?y", ":b :q ?y");

    private final MemoryStore store = new MemoryStore();

    static Stream<Named<UnaryOperator<NotifyingSail>>> wrappers() {
        return Stream.of(Named.of("directly", sail -> sail), Named.of("under a wrapper", NotifyingSailWrapper::new));
    }

    @ParameterizedTest
    @MethodSource("wrappers")
    void theEvaluationModeIsTheStoresUnlessTheTransactionHasItsOwn(UnaryOperator<NotifyingSail> wrapper) {
        String compared = " FILTER('2020'^^<http://www.w3.org/2001/XMLSchema#gYear>"
                + " < '2021-06-01'^^<http://www.w3.org/2001/XMLSchema#date>) }";
        store.setDefaultQueryEvaluationMode(QueryEvaluationMode.STANDARD);
        try (EppRepository repository = open(wrapper);
                RepositoryConnection connection = repository.getConnection()) {
            for (String pattern : PATTERNS) {
                String query = "SELECT ?y { " + pattern + compared;
                assertThat(Rows.select(connection, query)).isEqualTo(rows(":c"));
                connection.begin(QueryEvaluationMode.STRICT);
                assertThat(Rows.select(connection, query)).isEmpty();
                connection.commit();
                assertThat(Rows.select(connection, query)).isEqualTo(rows(":c"));
            }
        }
        store.setDefaultQueryEvaluationMode(QueryEvaluationMode.STRICT);
        try (EppRepository repository = open(wrapper)) {
            assertThat(repository.select("SELECT ?y { :a :p{2} ?y" + compared)).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("wrappers")
    void aServiceGoesToTheStoresResolver(UnaryOperator<NotifyingSail> wrapper) {
        try (EppRepository other = EppRepository.holding(":c :size 3 .")) {
            RepositoryFederatedService service = new RepositoryFederatedService(other, false);
            store.setFederatedServiceResolver(address -> service);
            try (EppRepository repository = open(wrapper)) {
                for (String pattern : PATTERNS) {
                    assertThat(repository.select(
                                    "SELECT ?n { " + pattern + " SERVICE <urn:example:other> { ?y :size ?n } }"))
                            .isEqualTo(rows("3"));
                }
            } finally {
                service.shutdown();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("wrappers")
    void anExplanationCountsAndTimesTheRowsOfPathsAndInferences(UnaryOperator<NotifyingSail> wrapper) {
        try (EppRepository repository = open(wrapper);
                RepositoryConnection connection = repository.getConnection()) {
            for (String pattern : List.of(":a :p+ ?y", "?x :q ?y")) {
                TupleQuery query = connection.prepareTupleQuery(Terms.PREFIXES + "SELECT ?y { " + pattern + " }");
                assertThat(query.explain(Explanation.Level.Executed).toString()).contains("resultSizeActual=3");
                assertThat(query.explain(Explanation.Level.Timed).toString()).contains("totalTimeActual");
            }
        }
    }

    @ParameterizedTest
    @MethodSource("wrappers")
    void anExplanationEndsAtTheTimeLimitAndSaysSo(UnaryOperator<NotifyingSail> wrapper) {
        StringBuilder endless = new StringBuilder("SELECT * { :a :p+ ?y . ");
        for (int i = 0; i < 20; i++) {
            endless.append("?s%1$d ?p%1$d ?o%1$d . ".formatted(i));
        }
        try (EppRepository repository = open(wrapper);
                RepositoryConnection connection = repository.getConnection()) {
            TupleQuery query = connection.prepareTupleQuery(Terms.PREFIXES + endless + "}");
            query.setMaxExecutionTime(1);

            assertThat(query.explain(Explanation.Level.Executed)
                            .toGenericPlanNode()
                            .getTimedOut())
                    .isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("wrappers")
    void aMagicPropertyCallsTheStoresOwnTupleFunction(UnaryOperator<NotifyingSail> wrapper) {
        store.setEvaluationStrategyFactory(new WithLocalNames());
        try (EppRepository repository = open(wrapper)) {
            for (String pattern : List.of(":a :p{2} ?y", ":b :q ?y", ":b :p ?y")) {
                assertThat(repository.select("SELECT ?name { " + pattern + " . ?y :localName ?name }"))
                        .isEqualTo(rows("\"c\""));
            }
        }
    }

    private EppRepository open(UnaryOperator<NotifyingSail> wrapper) {
        return new EppRepository(wrapper.apply(store), AdjacencyPolicy.AUTO).load(Terms.model(DATA));
    }

    /** Makes {@code :localName} a magic property, by a function that is in no global registry. */
    private static final class WithLocalNames extends DefaultEvaluationStrategyFactory implements TupleFunction {
        @Override
        public EvaluationStrategy createEvaluationStrategy(
                Dataset dataset, TripleSource triples, EvaluationStatistics statistics) {
            TupleFunctionRegistry functions = new TupleFunctionRegistry();
            functions.add(this);
            EvaluationStrategy strategy =
                    new DefaultEvaluationStrategy(triples, dataset, null, 0, statistics, false, functions);
            List<QueryOptimizer> optimizers = new ArrayList<>();
            new StandardQueryOptimizerPipeline(strategy, triples, statistics)
                    .getOptimizers()
                    .forEach(optimizers::add);
            optimizers.add((query, graphs, bindings) ->
                    Trees.find(query, StatementPattern.class).forEach(this::replaceIfMagic));
            strategy.setOptimizerPipeline(() -> optimizers);
            return strategy;
        }

        @Override
        public String getURI() {
            return iri("localName").stringValue();
        }

        @Override
        public CloseableIteration<? extends List<? extends Value>> evaluate(ValueFactory values, Value... arguments) {
            return new SingletonIteration<>(List.of(values.createLiteral(((IRI) arguments[0]).getLocalName())));
        }

        private void replaceIfMagic(StatementPattern pattern) {
            if (iri("localName").equals(pattern.getPredicateVar().getValue())) {
                TupleFunctionCall call = new TupleFunctionCall();
                call.setURI(getURI());
                call.addArg(pattern.getSubjectVar().clone());
                call.addResultVar(pattern.getObjectVar().clone());
                pattern.replaceWith(call);
            }
        }
    }
}

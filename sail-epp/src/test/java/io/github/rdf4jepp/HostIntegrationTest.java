package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Not;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.SameTerm;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.query.parser.QueryParserUtil;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailTupleQuery;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.NotifyingSailConnection;
import org.eclipse.rdf4j.sail.SailConnection;
import org.eclipse.rdf4j.sail.helpers.NotifyingSailConnectionWrapper;
import org.eclipse.rdf4j.sail.helpers.NotifyingSailWrapper;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.Test;

/** What happens where the SAIL meets other SAILs, and programs that handle RDF4J's algebra themselves. */
class HostIntegrationTest {
    private static final String CHAIN = ":a :p :b . :b :p :c . :c :p :d .";

    @Test
    void anUnknownDelegateIsReadThroughItsOwnConnectionSoWhatItHidesStaysHidden() {
        NotifyingSail hidingC = new NotifyingSailWrapper(new MemoryStore()) {
            @Override
            public NotifyingSailConnection getConnection() {
                return new NotifyingSailConnectionWrapper(super.getConnection()) {
                    @Override
                    public CloseableIteration<? extends Statement> getStatements(
                            Resource subject, IRI predicate, Value object, boolean inferred, Resource... contexts) {
                        return new CloseableIteratorIteration<>(
                                super.getStatements(subject, predicate, object, inferred, contexts).stream()
                                        .filter(statement ->
                                                !statement.getSubject().equals(iri("c")))
                                        .toList()
                                        .iterator());
                    }
                };
            }
        };
        try (EppRepository repository = new EppRepository(hidingC, AdjacencyPolicy.ALWAYS);
                RepositoryConnection connection = repository.getConnection()) {
            connection.add(Terms.model(CHAIN + ":p rdfs:subPropertyOf :q ."));

            assertThat(Rows.select(connection, "SELECT ?y { :a :q+ ~ :p ?y }")).isEqualTo(rows(":c"));
            assertThat(Rows.select(connection, "SELECT ?x { ?x :q ?y }")).isEqualTo(rows(":a", ":b"));
            assertThat(connection.hasStatement(iri("a"), iri("q"), iri("b"), true))
                    .isTrue();
            assertThat(connection.hasStatement(iri("c"), iri("q"), iri("d"), true))
                    .isFalse();
            assertThat(connection
                            .prepareTupleQuery(Terms.PREFIXES + "SELECT ?y { :a :p{2} ?y }")
                            .explain(Explanation.Level.Optimized)
                            .toString())
                    .contains("EALP", "forward");
        }
    }

    @Test
    void aFilterThatACallerAddsToAStandardQuerysAlgebraIsApplied() {
        try (EppRepository repository = EppRepository.holding(CHAIN);
                SailRepositoryConnection connection = repository.getConnection()) {
            SailTupleQuery query =
                    (SailTupleQuery) connection.prepareTupleQuery(Terms.PREFIXES + "SELECT ?y { :a :p+ ?y }");
            Projection projection =
                    (Projection) ((QueryRoot) query.getParsedQuery().getTupleExpr()).getArg();
            projection.setArg(
                    new Filter(projection.getArg(), new Not(new SameTerm(new Var("y"), new ValueConstant(iri("c"))))));

            assertThat(Rows.of(query.evaluate())).isEqualTo(rows(":b", ":d"));
        }
    }

    @Test
    void lookingAtAStandardQuerysAlgebraLeavesItsPathsToTheEngine() {
        try (EppRepository repository = EppRepository.holding(CHAIN);
                SailRepositoryConnection connection = repository.getConnection()) {
            SailTupleQuery query =
                    (SailTupleQuery) connection.prepareTupleQuery(Terms.PREFIXES + "SELECT ?y { :a :p+ ?y }");

            assertThat(query.getParsedQuery().getTupleExpr().toString()).contains("ArbitraryLengthPath");
            assertThat(query.explain(Explanation.Level.Optimized).toString()).contains("EALP");
        }
    }

    @Test
    void aRemoteServiceGetsAnExtendedPathAsItWasWritten() {
        new EppSail();
        String pattern = "?x (:p ~ ?v){2} ?y";
        TupleExpr algebra = QueryParserUtil.parseQuery(
                        QueryLanguage.SPARQL,
                        Terms.PREFIXES + "SELECT * { SERVICE <urn:example:remote> { " + pattern + " } }",
                        null)
                .getTupleExpr();
        Service service = Trees.find(algebra, Service.class).get(0);

        assertThat(service.getServiceExpressionString()).isEqualToIgnoringWhitespace(pattern);
        assertThat(algebra.getBindingNames()).containsExactly("x", "v", "y");
        assertThat(service.getServiceVars()).containsExactlyInAnyOrder("x", "v", "y");
    }

    @Test
    void aCommitThatBypassesTheSailIsSeenByTheNextQuery() {
        MemoryStore store = new MemoryStore();
        try (EppRepository repository = new EppRepository(store, AdjacencyPolicy.ALWAYS).load(Terms.model(CHAIN))) {
            assertThat(repository.select("SELECT ?y { :c :p+ ?y }")).isEqualTo(rows(":d"));
            try (SailConnection direct = store.getConnection()) {
                direct.begin();
                direct.addStatement(iri("d"), iri("p"), iri("e"));
                direct.commit();
            }

            assertThat(repository.select("SELECT ?y { :c :p+ ?y }")).isEqualTo(rows(":d", ":e"));
        }
    }

    @Test
    void aSmallCommitUpdatesAdjacencyWithoutAnotherScan() {
        try (EppRepository repository =
                new EppRepository(new MemoryStore(), AdjacencyPolicy.ALWAYS).load(Terms.model(CHAIN))) {
            repository.sail().setReasoning(false);
            repository.select("SELECT ?y { :a :p+ ?y }");
            CacheStatistics before = repository.sail().getCacheStatistics();
            try (RepositoryConnection connection = repository.getConnection()) {
                connection.remove((Resource) null, iri("p"), iri("c"));
                connection.add(iri("b"), iri("p"), iri("e"));
            }

            assertThat(repository.select("SELECT ?y { :a :p+ ?y }")).isEqualTo(rows(":b", ":e"));
            assertThat(repository.sail().getCacheStatistics().builds()).isEqualTo(before.builds());
            assertThat(repository.sail().getCacheStatistics().updates()).isEqualTo(before.updates() + 1);
        }
    }
}

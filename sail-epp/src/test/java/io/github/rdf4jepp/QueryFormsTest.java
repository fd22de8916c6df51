package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.util.List;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.Update;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.sail.SailConnection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Paths and reasoning in each kind of operation, and in the options that a caller sets on one. */
class QueryFormsTest {
    private final EppRepository repository = EppRepository.holding("""
            :a :p :b . :b :p :c . :c :p :d . :a :q :c .
            :g1 { :rex a :Dog . :x :r :y . :y :r :z }
            :g2 { :Dog rdfs:subClassOf :Pet . :z :r :w }
            """);
    private final RepositoryConnection connection = repository.getConnection();

    @AfterEach
    void close() {
        connection.close();
        repository.close();
    }

    @Test
    void constructBuildsFromThePairsOfAnExtendedPath() {
        assertThat(graph("CONSTRUCT { ?x :far ?y } { ?x :p{2,} ~ :q ?y }"))
                .isEqualTo(Terms.model(":a :far :d . :b :far :d ."));
    }

    @Test
    void constructWhereReturnsInferredTriples() {
        assertThat(graph("CONSTRUCT WHERE { :rex a ?c }")).isEqualTo(Terms.model(":rex a :Dog, :Pet ."));
    }

    @Test
    void describeTakesItsResourcesFromAPath() {
        assertThat(graph("DESCRIBE ?y { :a :p{3} & (:q/:p) ?y }")).isEqualTo(Terms.model(":c :p :d ."));
    }

    @Test
    void describeIncludesInferredTriples() {
        assertThat(graph("DESCRIBE :rex")).isEqualTo(Terms.model(":rex a :Dog, :Pet ."));
    }

    @Test
    void selectStarShowsOnlyTheUsersVariables() {
        String query = "SELECT * { :a (:p && TP(_o, :p))/:p{1,2}/self::[?c : { ?d :q ?c }] ?y }";
        try (TupleQueryResult result = select(query).evaluate()) {
            assertThat(result.getBindingNames()).containsExactly("y");
            assertThat(result.next().getBindingNames()).containsExactly("y");
        }
    }

    @Test
    void anInsertDoesNotFeedItsOwnPath() {
        repository.update("INSERT { ?x :p ?y } WHERE { ?x :p{2} ?y }");
        assertThat(repository.select("SELECT ?y { :a :p ?y }")).isEqualTo(rows(":b", ":c"));
    }

    @Test
    void aDeleteDoesNotCutItsOwnPath() {
        repository.update("DELETE { ?x :p ?y } WHERE { :a :p{0,} ?x . ?x :p ?y }");
        assertThat(repository.select("SELECT * { ?x :p ?y }")).isEmpty();
    }

    @Test
    void eachOperationOfAnUpdateSeesTheOnesBeforeIt() {
        repository.update("""
                INSERT DATA { :d :p :e . :Pet rdfs:subClassOf :Being } ;
                INSERT { :a :reaches ?y } WHERE { :a :p{4} ?y } ;
                INSERT { :a :reaches ?x } WHERE { PATH @is AS (a) ?x @is :Being }""");
        assertThat(repository.select("SELECT ?y { :a :reaches ?y }")).isEqualTo(rows(":e", ":rex"));
    }

    @Test
    void withAndUsingChooseTheGraphThatAPathReads() {
        repository.update("WITH :g1 INSERT { :x :with ?y } WHERE { :x :r{1,} ?y }");
        repository.update("INSERT { :z :using ?y } USING :g2 WHERE { ?x :r{1,} ?y }");
        assertThat(repository.select("SELECT ?y { GRAPH :g1 { :x :with ?y } }")).isEqualTo(rows(":y", ":z"));
        assertThat(repository.select("SELECT ?y { :z :using ?y }")).isEqualTo(rows(":w"));
    }

    @Test
    void deleteWhereMatchesOnTheClosure() {
        repository.update("DELETE WHERE { ?x a :Pet ; a ?c }");
        assertThat(repository.stored().filter(iri("rex"), null, null)).isEmpty();
    }

    @Test
    void anUpdateWithoutIncludeInferredMatchesOnlyWhatIsStored() {
        Update update = connection.prepareUpdate(Terms.PREFIXES + "INSERT { :rex :is ?c } WHERE { :rex a ?c }");
        update.setIncludeInferred(false);
        update.execute();
        assertThat(repository.select("SELECT ?c { :rex :is ?c }")).isEqualTo(rows(":Dog"));
    }

    @Test
    void includeInferredTurnsReasoningOffAndLeavesPathsOn() {
        TupleQuery query = select("SELECT ?c { :rex a{1} ?c }");
        query.setIncludeInferred(false);
        assertThat(Rows.of(query.evaluate())).isEqualTo(rows(":Dog"));
        query.setIncludeInferred(true);
        assertThat(Rows.of(query.evaluate())).isEqualTo(rows(":Dog", ":Pet"));
    }

    @Test
    void nothingInferredReachesTheStore() {
        assertThat(connection.hasStatement(iri("rex"), RDF.TYPE, iri("Pet"), true))
                .isTrue();
        assertThat(connection.size()).isEqualTo(9);
        try (SailConnection below = repository.sail().getBaseSail().getConnection()) {
            assertThat(below.hasStatement(iri("rex"), RDF.TYPE, iri("Pet"), true))
                    .isFalse();
        }
    }

    @Test
    void aDatasetSetByTheCallerOverridesFrom() {
        SimpleDataset dataset = new SimpleDataset();
        dataset.addDefaultGraph(iri("g1"));
        TupleQuery query = select("SELECT ?y FROM :g2 { :x :r{1,} ?y }");
        query.setDataset(dataset);
        assertThat(Rows.of(query.evaluate())).isEqualTo(rows(":y", ":z"));
    }

    @Test
    void theNullContextCanBeTheDefaultGraph() {
        assertThat(repository.select("SELECT ?y FROM <" + RDF4J.NIL + "> { ?x (:p|:r){3} ?y }"))
                .isEqualTo(rows(":d"));
    }

    @Test
    void aPreparedQueryFollowsNewBindingsDataAndSchema() {
        TupleQuery query = select("SELECT ?y { ?x :p{2,} ?y }");
        query.setBinding("x", iri("a"));
        assertThat(Rows.of(query.evaluate())).isEqualTo(rows(":c", ":d"));
        query.setBinding("x", iri("y"));
        assertThat(Rows.of(query.evaluate())).isEmpty();
        repository.update("INSERT DATA { :r rdfs:subPropertyOf :p }");
        assertThat(Rows.of(query.evaluate())).isEqualTo(rows(":w"));
    }

    @Test
    void aSubqueryKeepsItsPathsVariablesToItself() {
        assertThat(repository.select("SELECT ?x ?y { VALUES ?x { :d } { SELECT ?y { ?x :p{3} ?y } } }"))
                .isEqualTo(rows(":d :d"));
    }

    @Test
    void aPathMayStandInAnExistsOfAnyExpression() {
        assertThat(repository.select("""
                SELECT ?x (EXISTS { ?x :p{3} [] } AS ?far) { ?x :p [] BIND(EXISTS { ?x :p{2} [] } AS ?near) FILTER(?near) }
                ORDER BY (EXISTS { ?x :p&:q [] })"""))
                .isEqualTo(Rows.sorted(List.of(
                        List.of(":a", Terms.print(Values.literal(true))),
                        List.of(":b", Terms.print(Values.literal(false))))));
    }

    @Test
    void relativeIrisInAPathResolveAgainstTheBase() {
        TupleQuery query = connection.prepareTupleQuery(
                QueryLanguage.SPARQL, "SELECT ?y { <a> (<p> && T(_o != <d>))+ ?y }", Terms.EXAMPLE);
        assertThat(Rows.of(query.evaluate())).isEqualTo(rows(":b", ":c"));
    }

    @Test
    void keywordsIgnoreLetterCase() {
        assertThat(
                        repository.select(
                                "select ?y ?n { path @two as (NEXT:::p / (:p && tp(_O, :p))) shortest { :a @two ?y } length ?n }"))
                .isEqualTo(rows(":c 2"));
    }

    @Test
    void aPathWalksThroughQuotedTriples() {
        repository.update("INSERT DATA { :d :p << :a :p :b >> . << :a :p :b >> :p :e }");
        assertThat(repository.select("SELECT ?y { :d :p{2,} ?y }")).isEqualTo(rows(":e"));
        assertThat(repository.select("SELECT ?s ?y { << ?s :p :b >> :p+ ?y }")).isEqualTo(rows(":a :e"));
    }

    @ParameterizedTest
    @EnumSource(names = {"Optimized", "Executed", "Timed"})
    void explainShowsThePathAndItsDirection(Explanation.Level level) {
        String forward = select("SELECT * { :a :p{2,} ?y }").explain(level).toString();
        String backward = select("SELECT * { ?x :p{2,} :d }").explain(level).toString();
        assertThat(forward).contains("{2,}").containsIgnoringCase("forward");
        assertThat(backward).contains("{2,}").containsIgnoringCase("backward");
    }

    @ParameterizedTest
    @EnumSource
    void explainWorksInEveryFormatForAPathInAJoin(Explanation.Level level) {
        Explanation plan = select("SELECT * { ?x :q ?y . ?x :p+ ?y OPTIONAL { ?y a :Pet } }")
                .explain(level);
        assertThat(List.of(plan.toString(), plan.toJson(), plan.toDot()))
                .allSatisfy(text -> assertThat(text).contains("Projection"));
    }

    @Test
    void plainStepsBecomeStatementPatternsForTheOptimizer() {
        repository.sail().setReasoning(false);
        assertThat(select("SELECT * { :a :p/_o :q _s ?y }")
                        .explain(Explanation.Level.Optimized)
                        .toString())
                .contains("Join", "StatementPattern");
    }

    private TupleQuery select(String query) {
        return connection.prepareTupleQuery(Terms.PREFIXES + query);
    }

    private Model graph(String query) {
        Model triples = new LinkedHashModel();
        connection
                .prepareGraphQuery(Terms.PREFIXES + query)
                .evaluate()
                .forEach(triple -> triples.add(triple.getSubject(), triple.getPredicate(), triple.getObject()));
        return triples;
    }
}

package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.endpoint.SparqlTranslator;
import io.github.rdf4jepp.endpoint.UntranslatableQueryException;
import io.github.rdf4jepp.internal.graph.PatternSource;
import io.github.rdf4jepp.internal.store.StoreView;
import io.github.rdf4jepp.reasoning.IgnoredAxiom;
import io.github.rdf4jepp.reasoning.Proof;
import io.github.rdf4jepp.reasoning.Reasoning;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Terms;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.SHACL;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.eclipse.rdf4j.sail.shacl.ShaclSail;
import org.eclipse.rdf4j.sail.shacl.ShaclSailValidationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the rule sets do beyond the closure's triples, which {@link RuleSetsAgreementTest} has. */
class RuleSetsTest {
    private static final String PREFIXES = "PREFIX owl: <" + OWL.NAMESPACE + "> ";
    private static final String DOGS = """
            :owns owl:inverseOf :ownedBy . :Owner owl:equivalentClass [ owl:onProperty :owns ; owl:someValuesFrom :Pet ] .
            :Pug rdfs:subClassOf :Dog . :Dog rdfs:subClassOf :Pet .
            :g { :rex a :Pug } :h { :rex :ownedBy :ann }
            """;

    @Test
    void aConclusionThatNoSingleGraphGivesCountsOnceAndHasNoContext() {
        try (EppRepository repository = holding(Rules.OWL, DOGS)) {
            assertThat(repository.select("SELECT ?x { ?x a :Owner }")).isEqualTo(rows(":ann"));
            assertThat(repository.select("SELECT ?g { GRAPH ?g { ?x a :Owner } }"))
                    .isEmpty();
            assertThat(repository.select("SELECT ?g { GRAPH ?g { :ann :owns :rex } }"))
                    .isEqualTo(rows(":h"));
        }
    }

    @Test
    void aNamedPathStandsInForEquality() {
        String data = DOGS + ":anne owl:sameAs :ann ; :owns :tom . :rex owl:sameAs :king .";
        try (EppRepository repository = holding(Rules.OWL, data)) {
            assertThat(repository.select("""
                            SELECT DISTINCT ?pet {
                              PATH @same AS ((owl:sameAs | ^owl:sameAs)*)
                              :ann @same/:owns/@same ?pet
                            }""")).isEqualTo(rows(":king", ":rex", ":tom"));
        }
    }

    @Test
    void anUpdateReadsTheClosureAndStoresOnlyWhatItInserts() {
        try (EppRepository repository = holding(Rules.OWL, DOGS)) {
            int before = repository.stored().size();
            repository.update("INSERT { ?x :pays :tax } WHERE { ?x a :Owner }");
            assertThat(repository.stored()).hasSize(before + 1);
            assertThat(repository.select("SELECT ?x { ?x :pays :tax }")).isEqualTo(rows(":ann"));
        }
    }

    @Test
    void aProofIsATreeOfNamedRulesDownToStatedTriplesWithTheirGraphs() {
        try (EppRepository repository = holding(Rules.RHO_DF, DOGS);
                RepositoryConnection connection = repository.getConnection()) {
            Proof proof =
                    Reasoning.why(connection, iri("rex"), RDF.TYPE, iri("Pet")).orElseThrow();
            assertThat(proof.toString().replaceAll("<[^>]*[#/]|>", "")).isEqualTo("""
                    rex type Pet  [subClassOf]
                      rex type Pug  [stated in g]
                      Pug subClassOf Dog  [stated]
                      Dog subClassOf Pet  [stated]""");
            assertThat(repository.select(
                            "SELECT ?step ?parent ?depth ?rule ?graph { SERVICE <urn:rdf4j-epp:why> { :rex a :Dog } }"))
                    .isEqualTo(rows("1 UNDEF 0 \"subClassOf\" UNDEF", "2 1 1 \"stated\" :g", "3 1 1 \"stated\" UNDEF"));
        }
    }

    @Test
    void aTripleThatDoesNotHoldHasNoProofButOtherRuleSetsCanBeAsked() {
        try (EppRepository repository = holding(Rules.RHO_DF, DOGS);
                RepositoryConnection connection = repository.getConnection()) {
            assertThat(Reasoning.why(connection, iri("ann"), RDF.TYPE, iri("Owner")))
                    .isEmpty();
            assertThat(Reasoning.rulesThatGive(connection, iri("ann"), RDF.TYPE, iri("Owner")))
                    .containsExactly(Rules.OWL, Rules.OWL_RL);
            assertThat(Reasoning.rulesThatGive(connection, iri("ann"), RDF.TYPE, RDFS.RESOURCE))
                    .containsExactly(Rules.RDFS);
            assertThat(repository.select("SELECT * FROM :h { SERVICE <urn:rdf4j-epp:why> { :rex a :Dog } }"))
                    .isEmpty();

            repository.sail().setReasoning(false);
            assertThat(Reasoning.rules(connection)).isEmpty();
            assertThat(Reasoning.why(connection, iri("rex"), RDF.TYPE, iri("Dog")))
                    .isEmpty();
            assertThat(Reasoning.why(connection, iri("rex"), RDF.TYPE, iri("Pug"))
                            .map(Proof::graph))
                    .contains(iri("g"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            why> { ?x a :Dog }                | cannot take the variable ?x
            why> { :a :b :c . :d :e :f }      | takes one triple
            why:dl> { :a :b :c }              | write rho-df, rdfs, owl or owl-rl
            reasoning> { ?x :other ?y }       | knows only the predicates
            """)
    void aBadQuestionAboutReasoningSaysWhatIsWrong(String service, String message) {
        try (EppRepository repository = holding(Rules.OWL, DOGS)) {
            assertThatThrownBy(() -> repository.select("SELECT * { SERVICE <urn:rdf4j-epp:" + service + " }"))
                    .isInstanceOf(QueryEvaluationException.class)
                    .hasMessageContaining(message);
        }
    }

    @Test
    void theAxiomsThatARuleSetIgnoresAreListed() {
        String data = ":p a owl:TransitiveProperty . :a owl:sameAs :b , :c .";
        try (EppRepository repository = holding(Rules.RHO_DF, data);
                RepositoryConnection connection = repository.getConnection()) {
            IgnoredAxiom sameAs = new IgnoredAxiom(OWL.SAMEAS, 2, false);
            assertThat(Reasoning.ignoredAxioms(connection))
                    .containsExactly(sameAs, new IgnoredAxiom(OWL.TRANSITIVEPROPERTY, 1, true));

            repository.sail().set(Settings.RULES, Rules.OWL);
            assertThat(Reasoning.rules(connection)).contains(Rules.OWL);
            assertThat(Reasoning.ignoredAxioms(connection)).containsExactly(sameAs);
        }
    }

    @ParameterizedTest
    @EnumSource(Rules.class)
    void statedAndTheDirectPredicatesShowTheHierarchyAsWritten(Rules rules) {
        try (EppRepository repository =
                        holding(rules, ":g { :A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :x a :A }");
                RepositoryConnection connection = repository.getConnection()) {
            assertThat(repository.select("SELECT * { :A (rdfs:subClassOf && STATED) ?y }"))
                    .isEqualTo(rows(":B"));
            assertThat(repository.select("SELECT * { :A (rdfs:subClassOf && STATED){2} ?y }"))
                    .isEqualTo(rows(":C"));
            assertThat(repository.select("SELECT * { :x STATED ?y }")).isEqualTo(rows(":A"));
            assertThat(repository.select("SELECT * { :x sesame:directType/sesame:directSubClassOf ?y }"))
                    .isEqualTo(rows(":B"));
            assertThat(connection.getStatements(iri("x"), null, null).stream().map(Statement::getPredicate))
                    .containsOnly(RDF.TYPE);
            IRI directType = Values.iri("http://www.openrdf.org/schema/sesame#directType");
            assertThat(Reasoning.why(connection, iri("x"), directType, iri("A")).map(Proof::rule))
                    .contains("direct");
            assertThat(Reasoning.why(connection, iri("x"), directType, iri("B")))
                    .isEmpty();
        }
    }

    @Test
    void aBrokenListOrRestrictionIsSkippedAndNamed() {
        String data = ":C owl:unionOf :cell . :cell rdf:first :A ; rdf:rest :cell . :R owl:hasValue 1 ."
                + " :D owl:unionOf (:A) . :x a :A .";
        try (EppRepository repository = holding(Rules.OWL, data);
                StoreView view = StoreView.unshared(
                        backing(repository.stored()), repository.sail().getSettings())) {
            assertThat(repository.select("SELECT * { :x a ?type }")).isEqualTo(rows(":A", ":D"));
            assertThat(view.schema().faults())
                    .containsExactly(
                            "Skipped the owl:unionOf of <http://example.org/C>: its list runs in a circle",
                            "Skipped the owl:hasValue of <http://example.org/R>: it has no owl:onProperty that is a property");
        }
    }

    @Test
    void recursionAsDeepAsTheDataNeedsNoStack() {
        int length = 10_000;
        Model data = Terms.model(PREFIXES + """
                :Human owl:equivalentClass [ owl:onProperty :parent ; owl:someValuesFrom :Human ] .
                :parent rdfs:subPropertyOf :ancestor . :ancestor a owl:TransitiveProperty . :n0 a :Human .
                """);
        IntStream.range(0, length).forEach(i -> data.add(iri("n" + (i + 1)), iri("parent"), iri("n" + i)));
        try (EppRepository repository = holding(Rules.OWL, "").load(data);
                RepositoryConnection connection = repository.getConnection()) {
            assertThat(repository.select("SELECT * { ?x a :Human }")).hasSize(length + 1);
            assertThat(Reasoning.why(connection, iri("n" + length), RDF.TYPE, iri("Human"))
                            .orElseThrow()
                            .statements())
                    .hasSize(length + 4);
            assertThat(Reasoning.why(connection, iri("n" + length), iri("ancestor"), iri("n0"))
                            .orElseThrow()
                            .premises())
                    .hasSize(length + 1);
        }
    }

    @Test
    void aTermInManyGraphsIsConcludedInEach() {
        int graphs = 5_000;
        Model data = Terms.model(
                PREFIXES + ":in rdfs:range :Place . :Local owl:onProperty :in ; owl:someValuesFrom :Place .");
        IntStream.range(0, graphs).forEach(i -> data.add(iri("n" + i), iri("in"), iri("rome"), iri("g" + i)));
        try (EppRepository repository = holding(Rules.OWL, "").load(data)) {
            assertThat(repository.select("SELECT * { ?x a :Place }")).hasSize(graphs);
            assertThat(repository.select("SELECT * { GRAPH ?g { ?x a :Local } }"))
                    .hasSize(graphs);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            OWL  | :Dog owl:intersectionOf (:Pet :Barker) . :x a :Pet              | INSERT DATA { :x a :Barker }
            OWL  | :nameOf owl:inverseOf :name . :x a :Dog . :n :nameOf :x         | DELETE DATA { :n :nameOf :x }
            OWL  | :x a :Pup                                                       | INSERT DATA { :Pup owl:equivalentClass :Dog }
            RDFS | :walks rdfs:range :Dog                                          | INSERT DATA { :ann :walks :x }
            """)
    void shaclValidatesTheClosure(Rules rules, String data, String update) {
        EppSail sail = new EppSail(new MemoryStore());
        sail.set(Settings.RULES, rules);
        SailRepository repository = new SailRepository(new ShaclSail(sail));
        try (RepositoryConnection connection = repository.getConnection()) {
            connection.add(
                    Terms.model("PREFIX sh: <" + SHACL.NAMESPACE + "> :named a sh:NodeShape ; sh:targetClass :Dog ;"
                            + " sh:property [ sh:path :name ; sh:minCount 1 ] ."),
                    RDF4J.SHACL_SHAPE_GRAPH);
            connection.add(Terms.model(PREFIXES + data + " ."));
            assertThatThrownBy(() -> connection
                            .prepareUpdate(Terms.PREFIXES + PREFIXES + update)
                            .execute())
                    .hasRootCauseInstanceOf(ShaclSailValidationException.class);
        } finally {
            repository.shutDown();
        }
    }

    @Test
    void theTranslatorSaysThatItReasonsWithRhoDfOnly() {
        String query = "SELECT * { ?x (<urn:p> && STATED) ?y }";
        assertThat(SparqlTranslator.translate(query, null, false)).doesNotContain("STATED");
        assertThatThrownBy(() -> SparqlTranslator.translate(query, null, Rules.RHO_DF))
                .hasMessageContaining("STATED has no translation with reasoning");
        assertThatThrownBy(() -> SparqlTranslator.translate("ASK {}", null, Rules.OWL))
                .isInstanceOf(UntranslatableQueryException.class)
                .hasMessageContaining("rho-df only, not with owl");
    }

    private static StoreView.Backing backing(Model data) {
        return new StoreView.Backing(
                new PatternSource(
                        (subject, predicate, object, contexts) ->
                                new CloseableIteratorIteration<>(data.filter(subject, predicate, object, contexts)
                                        .iterator()),
                        SimpleValueFactory.getInstance()),
                new EvaluationStatistics(),
                true);
    }

    private static EppRepository holding(Rules rules, String trig) {
        EppRepository repository = EppRepository.holding(PREFIXES + trig);
        repository.sail().set(Settings.RULES, rules);
        return repository;
    }
}

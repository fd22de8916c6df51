package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.reasoning.IgnoredAxiom;
import io.github.rdf4jepp.reasoning.Proof;
import io.github.rdf4jepp.reasoning.Reasoning;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Terms;
import java.util.List;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.model.vocabulary.SHACL;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.eclipse.rdf4j.sail.shacl.ShaclSail;
import org.eclipse.rdf4j.sail.shacl.ShaclSailValidationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the cases cannot say of SHACL rules: their proofs, their new terms, and the rules that are skipped or never end. */
class ShaclRulesTest {
    private static final String PREFIXES = "PREFIX sh: <" + SHACL.NAMESPACE + "> PREFIX owl: <" + OWL.NAMESPACE + "> ";
    private static final String DECLARATION =
            ":ns sh:declare [ sh:prefix '' ; sh:namespace '" + Terms.EXAMPLE + "' ] . ";
    private static final String GOOD_RULE = ":Good sh:targetClass :C ; sh:rule [ a sh:TripleRule ;"
            + " sh:subject sh:this ; sh:predicate :r ; sh:object 1 ] . ";

    @ParameterizedTest
    @ValueSource(strings = {"$this :p ?o", "$this :p ?o FILTER NOT EXISTS { ?o a :Off }"})
    void aProofNamesTheShapeAndItsLeavesGiveTheTripleAgain(String body) {
        String data = rule("CONSTRUCT { $this :r ?o } { " + body + " }")
                + ":a a :D ; :p :b , :c . :D rdfs:subClassOf :C . :x a :C ; :p :b .";
        try (EppRepository repository = holding(data);
                RepositoryConnection connection = repository.getConnection()) {
            Proof proof =
                    Reasoning.why(connection, iri("a"), iri("r"), iri("b")).orElseThrow();

            assertThat(proof.rule()).isEqualTo(iri("S").stringValue());
            assertThat(proof.premises()).extracting(Proof::rule).contains("subClassOf");
            assertThat(repository.load(new LinkedHashModel(proof.statements())).select("SELECT ?s ?o { ?s :r ?o }"))
                    .isEqualTo(rows(":a :b"));
        }
    }

    @ParameterizedTest
    @CsvSource({"b, z", "z, b"})
    void aProofDoesNotRestOnAnEqualityThatTheRuleItselfLedTo(String stated, String derived) {
        String data = rule("CONSTRUCT { $this :r ?o } { $this :r [] ; :p{2} ?o }")
                + ":r a owl:FunctionalProperty . :a a :C ; :r :%s ; :p :m . :m :p :%s .".formatted(stated, derived);
        try (EppRepository repository = holding(data);
                RepositoryConnection connection = repository.getConnection()) {
            repository.sail().set(Settings.RULES, Rules.OWL_RL);

            assertThat(Reasoning.why(connection, iri("m"), iri("p"), iri(stated))
                            .orElseThrow()
                            .statements())
                    .contains(Statements.statement(iri("a"), iri("r"), iri(stated), null));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{ $this :r [] } {}",
                "{ $this :r ?o } { BIND(UUID() AS ?o) }",
                "{ $this :r ?o } { BIND(BNODE() AS ?o) }"
            })
    void aNewTermStaysTheSameAcrossCommitsAndDerivations(String construct) {
        try (EppRepository repository = holding(rule("CONSTRUCT " + construct) + ":a a :C .")) {
            List<List<String>> first = repository.select("SELECT ?o { :a :r ?o }");
            repository.update("INSERT DATA { :b a :C . :p rdfs:domain :C }");
            repository.sail().set(Settings.RULES, Rules.OWL_RL);

            assertThat(repository.select("SELECT ?o { :a :r ?o }")).hasSize(1).isEqualTo(first);
            assertThat(repository.select("SELECT DISTINCT ?o { ?s :r ?o }")).hasSize(2);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CONSTRUCT { $this :r ?o } { SERVICE <urn:other> { ?s ?p ?o } } | it uses SERVICE
            CONSTRUCT { $this :r ?o } { BIND(RAND() AS ?o) }               | it uses RAND()
            CONSTRUCT { $this :r ?o } { BIND(NOW() AS ?o) }                | it uses NOW()
            CONSTRUCT { $this :r ?o } { BIND(:unknown(1) AS ?o) }          | which is unknown
            CONSTRUCT { $this :r ?o } { GRAPH ?g { ?s ?p ?o } }            | it uses GRAPH
            CONSTRUCT { $this :r ?o } FROM :g { ?s ?p ?o }                 | it has FROM
            CONSTRUCT { $this :r ?o } { $this no:p ?o }                    | its sh:construct is malformed
            CONSTRUCT { $this :r                                           | its sh:construct is malformed
            SELECT * { ?s ?p ?o }                                          | is no CONSTRUCT query
            """)
    void aQueryThatCannotBeARuleIsSkippedWithItsReason(String text, String reason) {
        assertSkipped(rule(text), reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a sh:JSRule                                                                     | neither a sh:TripleRule
            a sh:TripleRule ; sh:subject sh:this ; sh:predicate :r                          | it lacks sh:object
            sh:subject sh:this ; sh:predicate :r ; sh:object 1 , 2                          | 2 values of sh:object
            sh:subject sh:this ; sh:predicate 5 ; sh:object 1                               | which is no IRI
            sh:subject sh:this ; sh:predicate :r ; sh:object [ :f (1) ]                     | none of sh:path
            sh:subject sh:this ; sh:predicate :r ; sh:object [ sh:path :loop ]              | runs in a circle
            sh:subject sh:this ; sh:predicate :r ; sh:object 2 ; sh:order "first"           | which is no number
            sh:subject sh:this ; sh:predicate :r ; sh:object 2 ; sh:condition :Self         | refers to itself
            sh:subject sh:this ; sh:predicate :r ; sh:object 2 ; sh:condition [ sh:pattern "(" ] | no regular expression
            """)
    void aBrokenRuleIsSkippedWithItsReason(String rule, String reason) {
        assertSkipped(
                ":S sh:targetClass :C ; sh:rule [ " + rule
                        + " ] . :Self sh:node :Self . :loop rdf:first :p ; rdf:rest :loop .",
                reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{ $this :next [ a :C ] } {}",
                "{ $this :n ?m } { $this :n ?n BIND(?n + 1 AS ?m) }",
                "{ $this :n ?m } { $this :n ?n BIND(CONCAT(STR(?n), STR(?n)) AS ?m) }"
            })
    void aRuleThatMakesTermsWithoutEndIsNamedAndCanBeTurnedOff(String construct) {
        try (EppRepository repository = holding(GOOD_RULE + rule("CONSTRUCT " + construct) + ":a a :C ; :n 1 .")) {
            assertThatThrownBy(() -> repository.select("SELECT * { ?s :r ?o }"))
                    .isInstanceOf(QueryEvaluationException.class)
                    .hasMessageContaining("the SHACL rule of " + iri("S") + " seems to make new terms without end");

            repository.update(PREFIXES + "INSERT DATA { :S sh:deactivated true }");
            assertThat(repository.select("SELECT ?s ?o { ?s :r ?o }")).isEqualTo(rows(":a 1"));
        }
    }

    @Test
    void rulesAreReportedAsIgnoredWhileTheSettingIsOff() {
        try (EppRepository repository = holding(GOOD_RULE);
                RepositoryConnection connection = repository.getConnection()) {
            assertThat(Reasoning.ignoredAxioms(connection)).isEmpty();

            repository.sail().set(Settings.SHACL_RULES, false);
            assertThat(Reasoning.ignoredAxioms(connection)).singleElement().matches(IgnoredAxiom::isShaclRule);
            assertThat(Reasoning.skippedRules(connection)).isEmpty();
        }
    }

    @Test
    void onlyTheSchemasGraphsHoldRules() {
        try (EppRepository repository = holding(":g { " + GOOD_RULE + "} :a a :C .")) {
            repository.sail().set(Settings.SCHEMA_GRAPHS, List.of(iri("h")));
            assertThat(repository.select("SELECT ?s { ?s :r 1 }")).isEmpty();

            repository.sail().set(Settings.SCHEMA_GRAPHS, List.of(iri("g")));
            assertThat(repository.select("SELECT ?s { ?s :r 1 }")).isEqualTo(rows(":a"));
        }
    }

    @Test
    void aShaclSailAboveValidatesWhatRulesConclude() {
        EppSail sail = new EppSail(new MemoryStore());
        sail.set(Settings.SHACL_RULES, true);
        SailRepository repository = new SailRepository(new ShaclSail(sail));
        try (RepositoryConnection connection = repository.getConnection()) {
            connection.add(
                    Terms.model(
                            PREFIXES
                                    + ":single a sh:NodeShape ; sh:targetSubjectsOf :r ; sh:property [ sh:path :r ; sh:maxCount 1 ] ."),
                    RDF4J.SHACL_SHAPE_GRAPH);
            connection.add(Terms.model(PREFIXES + GOOD_RULE + ":a :r 2 ."));

            assertThatThrownBy(() -> connection.add(iri("a"), RDF.TYPE, iri("C")))
                    .hasRootCauseInstanceOf(ShaclSailValidationException.class);
        } finally {
            repository.shutDown();
        }
    }

    private static void assertSkipped(String broken, String reason) {
        try (EppRepository repository = holding(GOOD_RULE + broken + ":a a :C .");
                RepositoryConnection connection = repository.getConnection()) {
            assertThat(repository.select("SELECT ?s ?o { ?s :r ?o }")).isEqualTo(rows(":a 1"));
            assertThat(Reasoning.skippedRules(connection)).singleElement().satisfies(skipped -> {
                assertThat(skipped.shape()).isEqualTo(iri("S"));
                assertThat(skipped.reason()).contains(reason);
            });
        }
    }

    private static String rule(String construct) {
        return DECLARATION + ":S sh:targetClass :C ; sh:rule [ a sh:SPARQLRule ; sh:prefixes :ns ; sh:construct '''"
                + construct + "''' ] . ";
    }

    private static EppRepository holding(String trig) {
        EppRepository repository = EppRepository.holding(PREFIXES + trig);
        repository.sail().set(Settings.SHACL_RULES, true);
        return repository;
    }
}

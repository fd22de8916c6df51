package io.github.rdf4jepp.endpoint;

import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.naive.OwlClosure;
import io.github.rdf4jepp.reasoning.Reasoning;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import java.io.IOException;
import java.util.List;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The rule sets over an endpoint, whose ontology is full of blank nodes that no request can name. */
class EndpointRulesTest {
    private static final String DATA = "PREFIX owl: <" + OWL.NAMESPACE + """
            > :owns owl:inverseOf :ownedBy . :partOf a owl:TransitiveProperty . :likes rdfs:subPropertyOf :knows .
            :Owner owl:equivalentClass [ owl:intersectionOf (:Person [ owl:onProperty :owns ; owl:someValuesFrom :Pet ]) ] .
            :Dog rdfs:subClassOf :Pet . :likes rdfs:domain :Person . :ann owl:sameAs :anne .
            :rex a :Dog ; :ownedBy :ann , :shop . :ann :likes :bob . :a :partOf :b . :b :partOf :c .
            :bob a [ rdfs:subClassOf :Owner ] .
            """;

    @ParameterizedTest
    @EnumSource(names = {"OWL", "RDFS"})
    void queriesHaveTheRowsThatTheyHaveOnAStore(Rules rules) throws IOException {
        try (LocalEndpoint endpoint = new LocalEndpoint();
                EppRepository store = EppRepository.holding(DATA)) {
            endpoint.load(DATA);
            endpoint.sail.set(Settings.RULES, rules);
            store.sail().set(Settings.RULES, rules);
            for (String pattern : List.of(
                    "?x a :Owner",
                    "?x a :Person",
                    ":ann a ?x FILTER(isIRI(?x))",
                    ":ann ?p ?x FILTER(isIRI(?x))",
                    "?x :partOf ?y",
                    "?x :knows ?y",
                    "?x (:partOf && STATED) ?y",
                    ":rex sesame:directType ?x",
                    "SERVICE <urn:rdf4j-epp:reasoning> { ?x <urn:rdf4j-epp:ignored> ?n }")) {
                String query = "SELECT * { " + pattern + " }";
                assertThat(endpoint.select(query)).as(query).isEqualTo(store.select(query));
            }
        }
    }

    @Test
    void aProofComesFromTheEndpointsTriples() throws IOException {
        try (LocalEndpoint endpoint = new LocalEndpoint()) {
            endpoint.load(DATA);
            endpoint.sail.set(Settings.RULES, Rules.OWL);
            assertThat(endpoint.select("SELECT * { ?x a :Owner }")).isEqualTo(rows(":ann", ":bob"));
            try (RepositoryConnection connection = endpoint.repository.getConnection()) {
                List<Statement> leaves = Reasoning.why(connection, iri("ann"), RDF.TYPE, iri("Owner"))
                        .orElseThrow()
                        .statements();
                assertThat(OwlClosure.of(leaves, List.of(), List.of()).contains(iri("ann"), RDF.TYPE, iri("Owner")))
                        .isTrue();
            }
        }
    }

    @Test
    void whatNeedsAllTheDataIsRefusedByName() throws IOException {
        try (LocalEndpoint endpoint = new LocalEndpoint();
                RepositoryConnection connection = endpoint.repository.getConnection()) {
            endpoint.load(DATA);

            assertThatThrownBy(() -> endpoint.sail.set(Settings.RULES, Rules.OWL_RL))
                    .hasMessageContaining("owl-rl is not available over an endpoint");
            assertThatThrownBy(() -> endpoint.sail.set(Settings.SHACL_RULES, true))
                    .hasMessageContaining("no setting shaclRules");
            assertThatThrownBy(() -> Reasoning.contradictions(connection))
                    .hasMessageContaining("owl-rl is not available over an endpoint");
            assertThat(Reasoning.rulesThatGive(connection, iri("ann"), RDF.TYPE, iri("Owner")))
                    .containsExactly(Rules.OWL);
            assertThat(endpoint.select("SELECT (<urn:rdf4j-epp:canonical>(?x) AS ?name) { :ann owl:sameAs ?x }"))
                    .isEqualTo(rows(":anne"));
        }
    }
}

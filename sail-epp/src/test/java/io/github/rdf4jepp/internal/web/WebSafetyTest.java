package io.github.rdf4jepp.internal.web;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.settings.Settings;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebSafetyTest extends WebQueries {
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
                    ?v :knows :tim                                               => :knows   => Bind ?v first
                    :tim ^:knows ?v                                              => ^:knows  => Bind ?v first
                    ?v :knows* :tim                                              => :knows   => Bind ?v first
                    ?v ^:likes|:knows :tim                                       => :knows   => Bind ?v first
                    :tim :knows/^:likes ?v                                       => ^:likes  => Bind ?v first
                    ?x :knows/^:likes ?y                                         => :knows   => Bind ?x and ?y first
                    ?s ?p ?o                                                     => ?p       => Bind ?s first
                    ?w :name ?n . ?v :knows ?w                                   => :knows   => Bind ?v first
                    :tim :name ?n OPTIONAL { :tim :knows ?v } ?v :age ?a         => :age     => Bind ?v first
                    { :tim :knows ?v } UNION { :tim :name ?n } ?v :age ?a        => :age     => Bind ?v first
                    VALUES ?v { :tim UNDEF } ?v :age ?a                          => :age     => Bind ?v first
                    :tim :page ?p BIND(IRI(?p) AS ?v) ?v :age ?a                 => :age     => FILTER(BOUND(
                    :tim :knows ?v { :bob :name ?n OPTIONAL { ?v :age ?a } }     => :age     => Bind ?v first
                    :tim :knows ?v FILTER EXISTS { ?w :likes ?v }                => :likes   => Bind ?w first
                    :tim :knows ?v MINUS { ?w :likes ?v }                        => :likes   => Bind ?w first
                    :tim (:knows && T(EXISTS { ?w :likes _o })) ?v               => :likes   => Bind ?w first
                    :tim (:knows && TP(_o, ^:likes)) ?v                          => ^:likes  => No binding
                    :tim (:knows ~ (^:likes/:knows)) ?v                          => ^:likes  => No binding
                    :tim (:knows|^:knows)+ :bob                                  => ^:knows  => No binding
                    PATH @same AS (:up/@same?/^:up) :tim @same ?v                => ^:up     => No binding
                    """)
    void anUnsafePatternIsRefusedBeforeAnyRequestWithItsStepAndTheRemedy(String pattern, String step, String remedy) {
        assertThatThrownBy(
                        () -> select("SELECT * { WEB SILENT { :tim :first ?first } WEB SILENT { " + pattern + " } }"))
                .isInstanceOf(MalformedQueryException.class)
                .hasMessageContainingAll("not Web-safe", "the step " + step + " ", remedy);
        assertThat(web.requests()).isEmpty();
    }

    @Test
    void aPathVariableThatAWalkCanAvoidMustBeBound() {
        publishFriends();
        assertThatThrownBy(() -> select("SELECT * { WEB { :tim (?p)* ?v } }")).hasMessageContaining("Bind ?p first");
        assertThat(select("SELECT ?v { VALUES ?p { :likes } WEB { :ann (?p)* ?v } }"))
                .isEqualTo(rows(":ann", ":eve"));
    }

    @Test
    void theWebHasNoNamedGraphs() {
        assertThatThrownBy(() -> select("SELECT * { WEB { GRAPH ?g { :tim :knows ?v } } }"))
                .hasMessageContaining("no named graphs");
    }

    @Test
    void anExplanationShowsTheOrderAndNeedsNoAccess() {
        repository.sail().set(Settings.WEB, false);
        String plan = prepare("SELECT * { WEB { ?w :name ?n . ?v :knows+ ?w } :me :follows ?v }")
                .explain(Explanation.Level.Optimized)
                .toString();
        assertThat(plan)
                .containsSubsequence(
                        "Join (in this order)",
                        "Local",
                        "follows",
                        "EALP (?v :knows+ ?w, from ?v)",
                        "LookUp (?w :name ?n)");
        assertThat(web.requests()).isEmpty();
    }
}

package io.github.rdf4jepp.endpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.function.IntUnaryOperator;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparqlTranslatorTest {
    private static final String PREFIX = "PREFIX : <http://example.org/>\n";

    @Test
    void prefixesCommentsAndLayoutAreKept() {
        assertThat(translate("""
                SELECT * {
                  # Another region.
                  :Rome (:country/^:country) ~ (:region/^:region) ?city .
                  ?city :name ?name
                }
                """, false)).isEqualTo(PREFIX + """
                SELECT * {
                  # Another region.
                  :Rome :country/^:country ?city .
                  FILTER NOT EXISTS { :Rome :region/^:region ?city . }
                  ?city :name ?name
                }
                """);
    }

    @Test
    void aQueryWithNothingToTranslateIsUnchanged() {
        String query = "select * { _:b :p [ :q ( 1 'two' ) ] } # the end";
        assertThat(translate(query, false)).isEqualTo(PREFIX + query);
    }

    @Test
    void generatedVariablesAvoidTheUsersAndStayOutOfTheResult() {
        assertThat(translate("SELECT * { ?_1 :p && T(_o > 1)/:q $__1 }", false)).contains("SELECT ?_1 ?__1 {", "?___1");
    }

    @Test
    void whatOnlyRdf4jKnowsWithoutADeclarationIsDeclared() {
        assertThat(SparqlTranslator.translate("ASK { <a> owl:sameAs ?x }", "http://example.org/", true))
                .contains("BASE <http://example.org/>", "PREFIX owl: <", "PREFIX rdfs: <");
    }

    @Test
    void aPrefixThatTheUserGaveAnotherMeaningIsNotUsedForTheSchema() {
        assertThat(translate("PREFIX rdfs: <urn:other:> ASK { :a :p ?x }", true))
                .contains("<" + RDFS.SUBPROPERTYOF + ">");
    }

    @Test
    void aTemplateIsNotReasonedAbout() {
        assertThat(translate("CONSTRUCT WHERE { ?x :p ?y }", true))
                .contains("CONSTRUCT { ?x :p ?y } WHERE {", "subPropertyOf*");
        assertThat(translate("CONSTRUCT { ?x :q [] } { ?x :p ?y }", true)).contains("CONSTRUCT { ?x :q [] } {");
    }

    @Test
    void aServiceGetsItsPatternAsWritten() {
        assertThat(translate("ASK { :a :p ?x SERVICE :s { GRAPH ?g { ?x :p+ ?y } } }", true))
                .contains("SERVICE :s { GRAPH ?g { ?x :p+ ?y } }");
    }

    @Test
    void aLabelStaysText() {
        assertThat(translate("ASK { :a edge::'\" } #\\n' ?p }", false)).contains("\"\\\" } #\\n\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {":p && T(_o > 1)", "(:p ~ :q)?", "(:p & :q){1,2}", ":p || TP(_o, :q?/:r)"})
    void theTextGrowsLinearlyWithASequence(String step) {
        IntUnaryOperator tokens =
                steps -> translate("ASK { ?x " + String.join("/", Collections.nCopies(steps, step)) + " ?y }", false)
                        .split("\\s+")
                        .length;

        assertThat(tokens.applyAsInt(64)).isLessThan(tokens.applyAsInt(32) * 21 / 10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ASK { :a (:p ~ :q)+ ?y }                        ; false ; 10 ; a difference
            ASK { :a (:p && T(_o > 1))* ?y }                ; false ; 10 ; a test
            ASK { :a (?p)+ ?y }                             ; false ; 10 ; a variable
            ASK { :a :p+ ?y }                               ; true  ; 10 ; :p, which under reasoning
            ASK { PATH @s AS (:p/@s?) :a @s ?y }            ; false ; 30 ; @s is recursive
            ASK { SHORTEST { :a :p ?y } LENGTH ?n }         ; false ;  7 ; SHORTEST
            ASK { all shortest { :a :p ?y } WALK ?w }       ; false ;  7 ; ALL SHORTEST
            ASK { ALL TRAIL { :a :p+ ?y } COST ?c BY ?v { _o :w ?v } } ; false ;  7 ; ALL TRAIL
            ASK { :a :p{1000} ?y }                          ; false ; 10 ; 1000 copies
            ASK { :a (((:p&:q){200}){200}){200} ?y }        ; false ; 10 ; its translation would
            ASK { :a T(_o = ?v) ?y }                        ; false ; 17 ; ?v
            ASK { GRAPH ?g { :a :p ?y } }                   ; true  ;  7 ; GRAPH
            ASK { SERVICE <urn:rdf4j-epp:web> { :a :p ?y }} ; false ;  7 ; Web
            ASK { SERVICE :s { :a :p{2} ?y } }              ; false ;  7 ; not standard
            SELECT * { :a (:p && T(true))/:p :b }           ; false ;  8 ; no variable
            """)
    void aRefusalShowsThePartAndGivesTheReason(String query, boolean reasoning, int column, String reason) {
        assertThatThrownBy(() -> translate(query, reasoning))
                .isInstanceOf(UntranslatableQueryException.class)
                .hasMessageStartingWith("line 2, column " + column + ": ")
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"ASK { :a :p{2} ?y ", "ASK { :a T(_o >) ?y }", "SELECT { :a :p ?y }", "INSERT DATA { :a :p :b }"
            })
    void whatIsNoQueryIsMalformed(String text) {
        assertThatThrownBy(() -> translate(text, false)).isInstanceOf(MalformedQueryException.class);
    }

    private static String translate(String query, boolean reasoning) {
        return SparqlTranslator.translate(PREFIX + query, null, reasoning);
    }
}

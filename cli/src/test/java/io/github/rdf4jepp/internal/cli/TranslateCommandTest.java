package io.github.rdf4jepp.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TranslateCommandTest {
    @Test
    void theTranslationDeclaresThePrefixesThatTheCommandKnows() {
        assertThat(Run.translate("--no-reasoning", "-e", "SELECT ?y { ?x skos:broader{2} ?y }")
                        .result())
                .isEqualTo("""
                PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
                SELECT ?y { { SELECT DISTINCT ?x ?y { ?x skos:broader/skos:broader ?y . } } }
                """);
    }

    @Test
    void reasoningIsOnUnlessTurnedOff() {
        assertThat(Run.translate("-e", "ASK { ?x a <urn:C> }").result()).contains("rdfs:subClassOf* <urn:C>");
    }

    @Test
    void aRefusalShowsThePlaceAndWhatToDo() {
        assertThat(Run.translate("-e", "ASK { ?x <urn:p>+ ?y }").failure(1))
                .contains("line 1, column 10", "--no-reasoning", "query --endpoint");
        assertThat(Run.translate("-e", "ASK { ?x (<urn:p>&<urn:q>)+ ?y }").failure(1))
                .contains("an intersection")
                .doesNotContain("--no-reasoning");
    }

    @Test
    void anUpdateOrAMalformedQueryFails() {
        assertThat(Run.translate("-e", "CLEAR ALL").failure(1)).contains("not on updates");
        assertThat(Run.translate("-e", "ASK { ?x <urn:p>{3,2} ?y }").failure(1)).contains("line 1");
    }
}

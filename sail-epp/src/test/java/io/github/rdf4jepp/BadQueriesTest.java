package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Terms;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.parser.QueryParserUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A refusal comes before evaluation, and shows the user's own line and column. */
class BadQueriesTest {
    /** Stands in a query before the character that the message must point at. */
    private static final String HERE = "»";

    private final EppRepository repository = EppRepository.holding(":a :p :b .");

    @AfterEach
    void close() {
        repository.close();
    }

    static Stream<Arguments> slips() {
        return Stream.of(
                arguments(":a (:a/:b) »&& T(_o > 1) ?y", ":a/(:b && T(_o > 1))"),
                arguments(":a :p »∼ :q ?y", "Write ~"),
                arguments(":a :p»∗ ?y", "Write *"),
                arguments(":a :p»{3,2} ?y", "3"),
                arguments(":a :p»{{1,}} ?y", "bound"),
                arguments(":a :p & »nowhere:q ?y", "nowhere"),
                arguments(":a :p/»@unknown ?y", "@unknown"),
                arguments("PATH @twice AS (:p) PATH »@twice AS (:q) :a @twice ?y", "@twice"),
                arguments("{ PATH @inner AS (:p) } :a »@inner ?y", "@inner"),
                arguments("SHORTEST »0 { :a :p+ ?y } LENGTH ?n", "Write 1 or more"),
                arguments("SHORTEST »-1 { :a :p+ ?y } LENGTH ?n", "whole number"),
                arguments("SHORTEST »99999999999 { :a :p+ ?y } LENGTH ?n", "limit"),
                arguments("ALL SHORTEST »2 { :a :p+ ?y } LENGTH ?n", "Write SHORTEST 2"),
                arguments("ALL »CYCLIC { :a :p+ ?y } LENGTH ?n", "ACYCLIC"),
                arguments("»ALL { :a :q/:p+ ?y } LENGTH ?n", "Add MAX n"),
                arguments("»ALL { :a @far ?y } LENGTH ?n PATH @far AS (:p/@far?)", "ALL TRAIL"),
                arguments("ALL { :a :p+ ?y } MAX 2 »max 3", "Leave one of the two out"),
                arguments("ALL { :a :p+ ?y } MAX »?n", "MAX 5"),
                arguments("ALL { :a :p ?y } STEPS (?i ?s ?p ?o) »NODES (?j ?t)", "Keep STEPS"),
                arguments("ALL { :a :p ?y } WALK ?w NODES (?i »?w)", "another name"),
                arguments("ALL { :a :p ?y } COST ?c BY »?c { _o :w ?c }", "another name"),
                arguments("ALL { :a :p ?y } COST ?c »{ _o :w ?c }", "BY ?one"),
                arguments("ALL { :a :p ?y } COST ?c BY »?v { _o :w ?w }", "{ _o :weight ?v }"),
                arguments("ALL { :a :p ?y } COST ?c BY ?v { _o :w ?v FILTER(?v >») }", ")"),
                arguments(":a :p{2} ?y . ?y :q »} ?z", "}"));
    }

    @ParameterizedTest
    @MethodSource("slips")
    void theMessagePointsAtTheFaultAndNamesItOrItsFix(String pattern, String named) {
        assertThatThrownBy(() -> repository.select("SELECT * {\r\n" + pattern.replace(HERE, "") + " }"))
                .isInstanceOf(MalformedQueryException.class)
                .hasMessageContaining("line 3, column " + (pattern.indexOf(HERE) + 1))
                .hasMessageContaining(named);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "PATH @odd AS (:p ~ @odd) :a @odd ?y",
                "PATH @odd AS (!TP(_o, @odd)) :a @odd ?y",
                "PATH @odd AS (:p ~ @even) PATH @even AS (:p / @odd) :a :p ?y"
            })
    void recursionThroughNegationIsRefusedByName(String pattern) {
        assertThatThrownBy(() -> repository.select("SELECT * { " + pattern + " }"))
                .isInstanceOf(MalformedQueryException.class)
                .hasMessageContainingAll("line 2, column", "@");
    }

    @Test
    void aVariableInATestThatNothingBindsIsNamed() {
        assertThatThrownBy(() -> repository.select("SELECT * { :nothing :p && T(_o > ?floor) ?y }"))
                .isInstanceOf(RDF4JException.class)
                .hasMessageContainingAll("?floor", "line 2, column");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT * { SHORTEST { :a :p+ ?y } }",
                "SELECT * { SHORTEST { :a :p+ ?y . ?y :p ?z } LENGTH ?n }",
                "SELECT * { SHORTEST { :a :p+ ?y } STEPS (?i ?s) }",
                "SELECT * { :a :p** ?y }",
                "SELECT * { :a :p{} ?y }",
                "SELECT * { :a :p{-1} ?y }",
                "SELECT * { :a TP(:p) ?y }",
                "SELECT * { :a T() ?y }",
                "SELECT * { :a T(_o >) ?y }",
                "SELECT * { :a :p ?y FILTER(_o > 1) }",
                "CONSTRUCT WHERE { :a :p{2} ?y }",
                "INSERT { :a :p{2} ?y } WHERE { :a :p ?y }",
                "DELETE WHERE { :a :p&:q ?y }"
            })
    void whatTheGrammarLacksIsMalformed(String operation) {
        assertThatThrownBy(() -> QueryParserUtil.parseOperation(QueryLanguage.SPARQL, Terms.PREFIXES + operation, null))
                .isInstanceOf(MalformedQueryException.class);
    }

    @Test
    void aPrefixIsMissedInTheOperationThatUsesItBeforeItsDeclaration() {
        assertThatThrownBy(() -> repository.update("""
                INSERT { :a :q ?y } WHERE { :a :p{1} ?y } ;
                PREFIX one: <http://example.org/> INSERT { :a one:r ?y } WHERE { :a :p{1} ?y } ;
                INSERT { :a other:s ?y } WHERE { :a :p{1} ?y } ;
                PREFIX other: <http://example.org/> CLEAR GRAPH other:g"""))
                .isInstanceOf(MalformedQueryException.class)
                .hasMessageContainingAll("line 4", "other:");
    }

    @Test
    void anUpdateWithAMalformedPathWritesNothing() {
        assertThatThrownBy(() -> repository.update("CLEAR ALL ; INSERT { :a :q ?y } WHERE { :a :p{2,1} ?y }"))
                .isInstanceOf(MalformedQueryException.class);
        assertThat(repository.stored()).isEqualTo(Terms.model(":a :p :b ."));
    }
}

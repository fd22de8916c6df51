package io.github.rdf4jepp.internal.web;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;

import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebSemanticsTest extends WebQueries {
    @BeforeEach
    void publish() {
        publishFriends();
    }

    @Test
    void aCycleOfDocumentsEndsAndEachIsFetchedOnce() {
        assertThat(select("SELECT ?n { WEB { :tim :knows*/:name ?n } }")).isEqualTo(rows("Tim", "Bob", "Ann"));
        assertThat(web.requestedPaths()).containsExactlyInAnyOrder("tim", "bob", "ann");
    }

    @Test
    void aTripleAboutBobInAnothersDocumentIsNotFollowed() {
        assertThat(select("SELECT ?v { WEB { :ann :name ?n . :bob :knows ?v } }"))
                .isEqualTo(rows(":tim", ":ann"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
                    :bob :knows ?v . ?v :knows :tim                                    => :ann
                    ?v :knows :tim . :bob :knows ?v                                    => :ann
                    ?v ^:knows :bob                                                    => :tim, :ann
                    :tim ?v 70                                                         => :age
                    :bob (:knows && TP(_o, :likes)) ?v                                 => :ann
                    :bob (:knows && T(EXISTS { _o :age ?a FILTER(?a > 50) })) ?v       => :tim
                    :bob next::[?p : { ?p :name ?none }] ?v                            =>
                    :bob :knows/self::[?x : { ?x :age 30 }] ?v                         => :ann
                    :bob (:knows & ^:knows) ?v                                         => :tim
                    :bob (^:knows & :knows)+ ?v                                        => :tim, :bob
                    :bob (:knows ~ ^:knows) ?v                                         => :ann
                    :bob (:knows+ ~ :knows) ?v                                         => :bob
                    VALUES ?v { :ann :bob :tim } :eve :knows/^:knows ?v                => :ann, :bob
                    :tim :knows{2} ?v                                                  => :tim, :ann
                    :tim (?v)+ :ann                                                    => :knows
                    :tim :knows+/(?v) :eve                                             => :likes
                    ?v node:::ann :eve                                                 => :likes
                    PATH @far AS (:knows/@far?) :ann @far ?v                           => :tim, :bob, :ann
                    SHORTEST { :tim (:knows|:likes)+ :eve } LENGTH ?v                  => 3
                    ALL SIMPLE { :tim :knows+ :tim } LENGTH ?v                         => 2, 3
                    SHORTEST 3 { :bob :knows+ :tim } LENGTH ?v                         => 1, 2, 3
                    ALL SHORTEST { ?x ^:knows+ :tim } NODES (?i ?v) FILTER(?x = :ann)  => :ann, :bob, :tim
                    ALL TRAIL { :bob :knows+ :tim } COST ?v BY ?a { _o :age ?a }       => 70, 100
                    :tim :age ?a . :bob (:knows/(:age && T(_o < ?a))) ?v               => 30
                    :bob :knows ?v FILTER NOT EXISTS { ?v :likes [] }                  => :tim
                    :bob :knows ?v MINUS { ?v :age 70 }                                => :ann
                    :tim :knows+ ?x OPTIONAL { ?x :age ?v FILTER(?v < 50) }            => 30, UNDEF, UNDEF
                    BIND(:ann AS ?x) ?x :likes ?v                                      => :eve
                    { BIND(IRI(STR(:ann)) AS ?x) FILTER(BOUND(?x)) } ?x :likes ?v      => :eve
                    ?x :age ?v { SELECT ?x { :bob :knows ?x } ORDER BY ?x LIMIT 1 }    => 30
                    { SELECT (COUNT(*) AS ?v) { :tim :knows :bob } }                   => 1
                    :nobody :knows* ?v                                                 => :nobody
                    """)
    void aSafePatternGivesItsRows(String pattern, String values) {
        assertThat(select("SELECT ?v { WEB { " + pattern + " } }"))
                .isEqualTo(values == null ? rows() : rows(values.split(", ")));
    }

    @Test
    void aUnionNeedNotBindTheSameVariablesOnBothSides() {
        assertThat(select("SELECT ?x ?y { WEB { { :tim :knows ?x } UNION { :ann :likes ?y } } }"))
                .isEqualTo(rows(":bob UNDEF", "UNDEF :eve"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":me :follows ?x . WEB { ?x :age ?v }",
                "WEB { ?x :age ?v } :me :follows ?x",
                "WEB { ?x :age ?v } :me :follows+ ?x FILTER(?v < 99)",
                "WEB { :bob :knows ?friend . ?x :age ?v } ?friend :sameAs ?x",
                "WEB { ?x :age ?v } WEB { ?x ^:knows :bob } FILTER EXISTS { :me :follows ?x }",
                ":me :follows ?x OPTIONAL { WEB { ?x :age ?v } }",
                ":me :follows ?x . ?x :score ?v FILTER EXISTS { WEB { ?x :likes [] } }",
                ":me (:follows && T(EXISTS { WEB { _o :likes [] } }))/:score ?v",
                "{ SELECT ?x { :me :follows ?x } } WEB { ?x :age ?v }",
                "{ SELECT (MAX(?a) AS ?v) { :me :follows ?x WEB { ?x :age ?a } } GROUP BY ?x HAVING (MAX(?a) > 1) }"
            })
    void localDataSuppliesStartNodesWhereverItStands(String where) {
        store(":me :follows :ann . :ann :sameAs :ann ; :score 30 . :tim :score 1");
        assertThat(select("SELECT ?v { " + where + " }")).isEqualTo(rows("30"));
    }

    @Test
    void aBindingOrTrailingValuesSuppliesAStartNode() {
        TupleQuery query = prepare("SELECT ?x ?n { WEB { ?x :knows/:name ?n } }");
        query.setBinding("x", Values.iri(web.iri("tim")));
        assertThat(select(query)).isEqualTo(rows(":tim Bob"));
        assertThat(select("SELECT ?n { WEB { ?x :name ?n } } VALUES ?x { :eve 1 }"))
                .isEqualTo(rows("Eve"));
    }

    @Test
    void theWebSeesNeitherTheStoreNorItsSchemaNorTheDataset() {
        store(":tim :knows :eve . :likes <http://www.w3.org/2000/01/rdf-schema#subPropertyOf> :knows");
        assertThat(select("SELECT ?v FROM NAMED :g { WEB { :ann :knows{1,2} ?v } }"))
                .isEqualTo(rows(":tim", ":bob"));
    }

    @Test
    void anUpdateCopiesFromTheWeb() {
        connection
                .prepareUpdate(text("INSERT { ?x :called ?n } WHERE { WEB { :bob :knows ?x . ?x :name ?n } }"))
                .execute();
        assertThat(select("SELECT ?x ?n { ?x :called ?n }")).isEqualTo(rows(":tim Tim", ":ann Ann"));
    }

    @Test
    void askAndConstructWork() {
        assertThat(connection
                        .prepareBooleanQuery(text("ASK { WEB { :tim :knows+ :eve } }"))
                        .evaluate())
                .isFalse();
        String construct = "CONSTRUCT { ?x :card [ :text ?n ] } { WEB { :bob :knows ?x . ?x :name ?n } }";
        assertThat(QueryResults.asModel(
                        connection.prepareGraphQuery(text(construct)).evaluate()))
                .hasSize(4);
    }
}

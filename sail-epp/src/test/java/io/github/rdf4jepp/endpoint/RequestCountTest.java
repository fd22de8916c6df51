package io.github.rdf4jepp.endpoint;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.settings.EndpointSettings;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestCountTest {
    private static final int DEPTH = 10;
    private static final int NODES = (1 << (DEPTH + 1)) - 1;
    private static final int BATCH = 100;

    private LocalEndpoint endpoint;

    /** A binary tree. */
    @BeforeEach
    void start() throws IOException {
        endpoint = new LocalEndpoint();
        endpoint.load(IntStream.rangeClosed(2, NODES)
                        .mapToObj(i -> ":n%d :p :n%d . :n%2$d :size %2$d .".formatted(i / 2, i))
                        .collect(Collectors.joining())
                + ":p rdfs:subPropertyOf :link ; rdfs:range :Child . :Child rdfs:subClassOf :Node .");
        endpoint.sail.set(EndpointSettings.BATCH_SIZE, BATCH);
        endpoint.sail.set(EndpointSettings.TRANSLATE, false);
        endpoint.sail.setReasoning(false);
    }

    @AfterEach
    void stop() {
        endpoint.close();
    }

    @Test
    void aSearchMakesOneRequestForEachLevelAndEachFullBatch() {
        assertThat(endpoint.select("SELECT ?y { :n1 :p* ?y }")).hasSize(NODES);

        assertThat(endpoint.requests()).isBetween((long) NODES / BATCH, (long) DEPTH + NODES / BATCH);
        assertThat(endpoint.queries.size() - endpoint.requests())
                .as("probes for a cap")
                .isEqualTo(1);
    }

    /** Each node is looked up once for each kind of triple that the query needs of it. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            :n1 (:p && TP(_o, :size && T(_o > 0)))+ ?y                     ; 2046 ; 2
            :n1 (:p && T(EXISTS { _o :size ?n }))+ ?y                      ; 2046 ; 2
            :n1 (:p && !TP(_o, :banned))+ ?y                               ; 2046 ; 2
            PATH @down AS (:p/@down?) :n1 @down ?y                         ; 2046 ; 1
            PATH @same AS (^:p/@same?/:p) :n1024 @same ?y                  ; 1024 ; 2
            :n1 :p{5} ?x . ?x :p+ ?y                                       ; 1984 ; 1
            :n1 :p+ ?x OPTIONAL { ?x :size ?y }                            ; 2046 ; 2
            SHORTEST { :n1 :p+ :n2047 } LENGTH ?y STEPS (?i ?s ?p ?o)      ;   10 ; 1
            ALL SHORTEST { :n1 :p+ ?y } WALK ?w                            ; 2046 ; 1
            ALL ACYCLIC { :n1 :p+ ?y } LENGTH ?n                           ; 2046 ; 1
            SHORTEST 2 { :n1 :p+ ?y } COST ?c BY ?v { _o :size ?v }        ; 2046 ; 2
            """)
    void testsFixpointsAndJoinsAreBatchedToo(String pattern, int rows, int kinds) {
        assertThat(endpoint.select("SELECT ?y { " + pattern + " }")).hasSize(rows);

        assertThat(endpoint.requests()).isLessThanOrEqualTo(kinds * (DEPTH + 1L + NODES / BATCH));
    }

    /** It needs :link, :p in both directions, and rdf:type. */
    @Test
    void reasoningIsBatchedToo() {
        endpoint.sail.setReasoning(true);

        assertThat(endpoint.select("SELECT ?y { :n1 (:link && TP(_o, a && T(_o = :Node)))+ ?y }"))
                .hasSize(NODES - 1);
        assertThat(endpoint.requests()).isLessThanOrEqualTo(4 * (DEPTH + 1L + NODES / BATCH));
    }

    @Test
    void aQueryWithATranslationIsOneRequestAfterTheSchemas() {
        endpoint.sail.set(EndpointSettings.TRANSLATE, true);
        assertThat(endpoint.select("SELECT ?y { :n1 (:p && T(_o != :n2)){2,3} ?y }"))
                .hasSize(6);
        assertThat(endpoint.requests()).isEqualTo(1);

        endpoint.sail.setReasoning(true);
        assertThat(endpoint.select("SELECT ?y { :n256 :link+ ?y }")).hasSize(6);
        assertThat(endpoint.requests()).isEqualTo(3);
    }

    @Test
    void aLimitEndsTheSearchEarly() {
        assertThat(endpoint.select("SELECT ?y { :n1 :p+ ?y } LIMIT 5")).hasSize(5);
        assertThat(endpoint.requests()).isLessThanOrEqualTo(3);
    }

    @Test
    void aLimitAboveANegationDoesNotTryOneCandidateWithEachRequest() {
        assertThat(endpoint.select("SELECT ?y { :n1 :p{9} ?y FILTER NOT EXISTS { ?y :size ?n } } LIMIT 1"))
                .isEmpty();
        assertThat(endpoint.requests()).isLessThanOrEqualTo(2 * (DEPTH + NODES / BATCH));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20})
    void deepSearchesSideBySideShareTheirRequests(int chains) {
        int depth = 150;
        endpoint.load(IntStream.range(0, chains * depth)
                .mapToObj(
                        i -> ":c%d :p :c%d .".formatted(i, i + chains) + (i < chains ? ":root :has :c" + i + " ." : ""))
                .collect(Collectors.joining()));

        assertThat(endpoint.select("SELECT (COUNT(*) AS ?n) { :root :has ?x . ?x :p+ ?y }"))
                .isEqualTo(rows("" + chains * depth));
        assertThat(endpoint.requests()).isLessThanOrEqualTo(depth * 5 / 4 + 2);
    }

    @Test
    void aQueryThatMakesNewTermsInEachPassStillEnds() {
        assertThat(endpoint.select("SELECT ?x { :n1 :p ?x BIND(UUID() AS ?id) FILTER NOT EXISTS { ?id ?p ?o } }"))
                .isEqualTo(rows(":n2", ":n3"));
    }
}

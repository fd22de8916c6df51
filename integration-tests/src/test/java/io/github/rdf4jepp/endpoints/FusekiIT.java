package io.github.rdf4jepp.endpoints;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.settings.EndpointSettings;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FusekiIT extends EndpointContract {
    private final DatasetGraph data = DatasetGraphFactory.createTxnMem();
    private FusekiServer fuseki;

    @BeforeAll
    void start() {
        fuseki = FusekiServer.create()
                .loopback(true)
                .port(0)
                .add("/data", data)
                .build()
                .start();
    }

    @AfterAll
    void stop() {
        fuseki.stop();
    }

    @Override
    protected String url() {
        return "http://127.0.0.1:" + fuseki.getPort() + "/data/sparql";
    }

    @Override
    protected void load(String trig) {
        data.executeWrite(() -> {
            data.clear();
            data.addAll(Jena.dataset(trig));
        });
    }

    @Test
    void rowsThatAreJoinedWithASetOfPairsKeepTheirRepeats() {
        load(":a :p :b .");

        assertThat(select("SELECT ?y { VALUES ?n { 1 1 } :a :p{1,2} ?y }")).isEqualTo(rows(":b", ":b"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theDefaultGraphIsTheEndpointsOwnAndNotTheUnion(boolean translating) {
        load(":a :p :b . :g { :b :p :c . :c :p :d }");
        sail().set(EndpointSettings.TRANSLATE, translating);

        assertThat(select("SELECT ?x ?y { ?x :p+ ?y }")).isEqualTo(rows(":a :b"));
        assertThat(select("SELECT ?g ?y { :a :p ?x GRAPH ?g { ?x :p ?m . ?m :p+ ?y } }"))
                .isEqualTo(rows(":g :d"));
        assertThat(select("SELECT ?y FROM :g { :b :p{2} ?y }")).isEqualTo(rows(":d"));
    }
}

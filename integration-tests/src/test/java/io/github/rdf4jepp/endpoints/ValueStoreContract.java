package io.github.rdf4jepp.endpoints;

import static io.github.rdf4jepp.testing.Rows.rows;
import static java.net.http.HttpResponse.BodyHandlers.ofString;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.settings.EndpointSettings;
import io.github.rdf4jepp.testing.ConformanceCase;
import io.github.rdf4jepp.testing.Terms;
import java.io.StringWriter;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Collections;
import java.util.List;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold besides on an endpoint that stores a literal's value, and tells {@code "x"} from its typed form. */
abstract class ValueStoreContract extends EndpointContract {
    private static final String PREFIXES = "@prefix : <http://example.org/> . @prefix xsd: <" + XSD.NAMESPACE + "> . ";
    private static final String STEP_BACK = "SELECT ?o { :a (:v/^:v)+ ?o }";

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** Empties the one graph that the tests use. */
    protected abstract void clear() throws Exception;

    /** Where Turtle is posted to add it to that graph. */
    protected abstract String graphUrl();

    /** The literals that the endpoint gives in a spelling that it does not find. */
    protected abstract List<String> lostLiterals();

    @Override
    protected final void load(String trig) throws Exception {
        clear();
        List<Statement> all = List.copyOf(Terms.model(trig));
        for (int from = 0; from < all.size(); from += 200) {
            StringWriter triples = new StringWriter();
            Rio.write(all.subList(from, Math.min(all.size(), from + 200)), triples, RDFFormat.NTRIPLES);
            insert(triples.toString());
        }
    }

    @Override
    protected boolean cannotHold(ConformanceCase example) {
        return !example.model().contexts().equals(Collections.singleton(null));
    }

    static List<String> literals() {
        return List.of(
                "1.23456789e0",
                "1.5e0",
                "'0.1'^^xsd:float",
                "1.50",
                "'007'^^xsd:integer",
                "'7'^^xsd:int",
                "true",
                "'0'^^xsd:boolean",
                "'P1D'^^xsd:duration",
                "'P1Y'^^xsd:duration",
                "'PT1H'^^xsd:dayTimeDuration",
                "'2020-01-01'^^xsd:date",
                "'2020'^^xsd:gYear",
                "'2020-01-01T12:00:00.500+02:00'^^xsd:dateTime",
                "'2020-01-01T12:00:00'^^xsd:dateTime",
                "'urn:x'^^xsd:anyURI",
                "'x'^^xsd:string",
                "'x'",
                "'x'@en-GB");
    }

    @ParameterizedTest
    @MethodSource("literals")
    void aStepBackFromALiteralGivesItsRowsOrAnError(String literal) throws Exception {
        clear();
        insert(":a :v " + literal + " . :b :v " + literal + " . :c :v 'other' .");

        if (lostLiterals().contains(literal)) {
            assertThatThrownBy(() -> select(STEP_BACK)).hasMessageContainingAll("does not find it", "would lose rows");
        } else {
            assertThat(select(STEP_BACK)).isEqualTo(rows(":a", ":b"));
        }
    }

    @ParameterizedTest
    @MethodSource("literals")
    void aConstantMatchesHoweverTheEndpointSpellsIt(String literal) throws Exception {
        clear();
        insert(":a :p :b, :c, :d . :b :v " + literal + " . :c :v 'other' .");
        sail().set(EndpointSettings.TRANSLATE, false);

        assertThat(select("SELECT ?x { :a :p ?x . ?x :v " + literal + " }")).isEqualTo(rows(":b"));
        assertThat(select("SELECT ?x { ?x :v " + literal + " }")).isEqualTo(rows(":b"));
        assertThat(select("SELECT ?x { :a :p ?x FILTER EXISTS { ?x :v+ " + literal + " } }"))
                .isEqualTo(rows(":b"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":a :p ?x . ?x :v %s",
                "VALUES ?k { %s } :a :p ?x . ?x :v ?k",
                ":a :p ?x . ?x :v ?k FILTER sameTerm(?k, %s)",
                ":a :p ?x . ?x :v ?k FILTER(?k IN (%s, 'y'))",
                ":a (:p && TP(_o, :v && T(sameTerm(_o, %s)))) ?x",
                ":a (:p && TP(_o, :v && T(_o = %s))) ?x",
                ":a (:p && T(EXISTS { _o :v %s })) ?x",
                ":a (:p && TP(_o, :v/self::%s)) ?x"
            })
    void aConstantIsToldFromTheOtherValuesOfItsSubject(String pattern) throws Exception {
        load(":a :p :b, :c . :b :v 1.23456789e0, 2.5e0, true, 1.50, 'x' . :c :v 1.2345671e0, false, 1.25 .");
        sail().set(EndpointSettings.TRANSLATE, false);

        for (String constant : List.of("1.23456789e0", "2.5e0", "true", "1.50")) {
            assertThat(select("SELECT ?x { " + pattern.formatted(constant) + " }"))
                    .as(constant)
                    .isEqualTo(rows(":b"));
        }
    }

    @Test
    void aStringIsOneTermWithAndWithoutItsDatatype() throws Exception {
        clear();
        insert(":a :v 'x' . :b :v 'x'^^xsd:string, 'y'^^xsd:string . :c :v 'y' .");

        assertThat(select(STEP_BACK)).isEqualTo(rows(":a", ":b", ":c"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFlagIsFoundWithAndWithoutTranslation(boolean translating) throws Exception {
        load(":a :p :b, :c . :b :flag true . :c :flag false .");
        sail().set(EndpointSettings.TRANSLATE, translating);

        assertThat(select("SELECT ?x { :a :p ?x . ?x :flag true }")).isEqualTo(rows(":b"));
    }

    protected final String postForm(String url, String field, String sparql) throws Exception {
        return post(url, "application/x-www-form-urlencoded", field + "=" + URLEncoder.encode(sparql, UTF_8));
    }

    private void insert(String triples) throws Exception {
        post(graphUrl(), "text/turtle", PREFIXES + triples);
    }

    private String post(String url, String type, String body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url))
                .header("Content-Type", type + "; charset=UTF-8")
                .header("Accept", "application/sparql-results+xml, */*;q=0.1")
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        HttpResponse<String> response = http.send(request, ofString());
        assertThat(response.statusCode()).as(response.body()).isBetween(200, 204);
        return response.body();
    }
}

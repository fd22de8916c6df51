package io.github.rdf4jepp.internal.cli;

import static io.github.rdf4jepp.internal.cli.Run.EXAMPLE_GRAPH;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrefixesTest {
    @TempDir
    Path folder;

    @Test
    void thePrefixesOfTheDataAndTheUsualOnesNeedNoDeclaring() {
        String query =
                "SELECT ?x { :Island :ferry{2}/rdfs:label ?x FILTER(DATATYPE(?x) = xsd:string && owl:Thing != skos:Concept) }";
        assertThat(Run.query("--data", EXAMPLE_GRAPH, "-e", query).rows()).containsExactly("\"Harbour\"");
    }

    @Test
    void theQueryComesBeforeTheFirstFileAndThatBeforeTheUsualOnes() throws IOException {
        Path first = file("first.ttl", "PREFIX a: <first:> PREFIX b: <first:> PREFIX foaf: <first:> a:s a:p 1 .");
        Path second = file("second.ttl", "PREFIX b: <second:> PREFIX c: <second:> b:s b:p 1 .");
        String query = "PREFIX a: <query:> SELECT * { VALUES ?x { a:x b:x c:x foaf:x } }";
        assertThat(Run.query("--data", first, "--data", second, "-e", query).rows())
                .containsExactly("<query:x>", "<first:x>", "<second:x>", "<first:x>");
    }

    @Test
    void aStoreRemembersPrefixesForQueriesAndUpdates() {
        Path store = folder.resolve("store");
        Run.query("--store", store, "--data", EXAMPLE_GRAPH, "-e", "INSERT DATA { :Hilltop :bus :Park }")
                .result();
        Run.query("--store", store, "-e", "INSERT { :Hilltop :near ?x } WHERE { :Hilltop :link{2} ~ self ?x }")
                .result();
        assertThat(Run.query("--store", store, "-e", "SELECT ?x { :Hilltop :near ?x }")
                        .rows())
                .containsExactly(":Stadium");
    }

    @ParameterizedTest
    @ValueSource(strings = {"next", "self", "edge", "node"})
    void aPrefixNamedLikeAnAxisCountsOnlyIfTheQueryDeclaresIt(String name) throws IOException {
        Path data =
                file("a.ttl", "PREFIX : <http://example.org/> PREFIX " + name + ": <http://example.org/> :x :x :x .");
        assertThat(Run.query("--data", data, "-e", "SELECT ?y { :x " + name + ":::x ?y }")
                        .rows())
                .containsExactly(":x");
        assertThat(Run.query("--data", data, "-e", "ASK { :x " + name + ":x :x }")
                        .failure(1))
                .contains(name + ":");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ASK { :a rdfs:label ∼ :q ?y }             | line 1, column 21
            ASK {\\n  :a :p{2} ?y FILTER(?y = ) }     | line 2, column 27
            ASK { :a :p ?y FILTER(?y = ) }            | line 1, column 28
            ASK {\\r\\n\u00A0:a\u00A0:p∗ ?y }         | line 2, column 7
            ASK { :a unknown:p ?y }                   | line 1, column 10
            DELETE { :a :p ?y } WHERE { :a :p/ ?y . ) | line 1, column
            """)
    void anErrorPointsIntoTheUsersOwnText(String text, String position) throws IOException {
        Path query = file("a.rq", text.translateEscapes());
        assertThat(Run.query("--data", EXAMPLE_GRAPH, query).failure(1))
                .startsWith(query + ": " + position)
                .doesNotContain("PREFIX :", "preamble", "stand-in");
    }

    @Test
    void aMalformedQueryIsRefusedBeforeTheDataIsRead() throws IOException {
        assertThat(Run.query("--data", file("bad.ttl", "not Turtle"), "-e", "ASK { ex:a ex:p{3,1} ?y }")
                        .failure(1))
                .startsWith("line 1, column ");
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}

package io.github.rdf4jepp.internal.cli;

import static io.github.rdf4jepp.internal.cli.Run.EXAMPLE_GRAPH;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --rules}, {@code epp why}, and the notice of ignored axioms. */
class RulesTest {
    private static final String CHILD = "ASK { :ann :parentOf :bob }";

    @TempDir
    Path folder;

    private Path family;

    @BeforeEach
    void writeAnOntology() throws IOException {
        family = Files.writeString(folder.resolve("family.trig"), """
                PREFIX : <http://example.org/>
                PREFIX owl: <http://www.w3.org/2002/07/owl#>
                :childOf owl:inverseOf :parentOf .
                :ann owl:sameAs :anne .
                :people { :bob :childOf :ann }
                """);
    }

    @Test
    void theRuleSetDecidesWhatHolds() {
        assertThat(Run.query("--data", family, "-e", CHILD).result()).isEqualTo("false\n");
        assertThat(Run.query("--data", family, "--rules", "owl", "-e", CHILD).result())
                .isEqualTo("true\n");
        assertThat(Run.query("--rules", "dl", "-e", CHILD).failure(2)).contains("rho-df", "rdfs", "owl");
        assertThat(Run.query("--rules", "owl", "--no-reasoning", "-e", CHILD).failure(2))
                .contains("--rules", "--no-reasoning");
    }

    @Test
    void aPersonIsToldInOneLineWhatIsIgnored() {
        assertThat(Run.queryWatched("--data", family, "-e", CHILD).err().strip())
                .isEqualTo("epp: note: The rule set rho-df ignores the data's owl:inverseOf axioms. To apply them, add"
                        + " --rules owl.");
        assertThat(Run.queryWatched("--data", family, "--rules", "owl", "-e", CHILD)
                        .err())
                .contains("owl ignores the data's owl:sameAs axioms")
                .doesNotContain("inverseOf");
        Run.queryWatched("--data", family, "--no-reasoning", "-e", CHILD).result();
        Run.queryWatched("--data", EXAMPLE_GRAPH, "-e", CHILD).result();
    }

    @Test
    void aProofNamesItsRulesAndTheGraphsOfItsLeaves() {
        assertThat(Run.why("--data", family, "--rules", "owl", ":ann :parentOf :bob")
                        .result())
                .isEqualTo("""
                        :ann :parentOf :bob  (by inverseOf)
                        ├─ :childOf owl:inverseOf :parentOf  (stated)
                        └─ :bob :childOf :ann  (stated in :people)
                        """);
    }

    @Test
    void theStatedTriplesOfAProofAloneGiveItsConclusion() throws IOException {
        String triple = "<http://example.org/Island> a <http://example.org/Place> .";
        Path leaves = Files.writeString(
                folder.resolve("leaves.nt"),
                Run.why("--data", EXAMPLE_GRAPH, "--format", "ntriples", triple).result());
        assertThat(Files.readAllLines(leaves)).hasSize(4);
        assertThat(Run.query("--data", leaves, "-e", "ASK {" + triple + "}").result())
                .isEqualTo("true\n");
    }

    @Test
    void aTripleThatDoesNotHoldNamesTheRuleSetThatGivesIt() {
        Path store = folder.resolve("store");
        Run.load("--store", store, family);
        assertThat(Run.why("--store", store, ":ann", ":parentOf", ":bob").failure(1))
                .isEqualTo(":ann :parentOf :bob does not hold under rho-df, but does with --rules owl");
        assertThat(Run.why("--store", store, ":bob :parentOf :ann").failure(1))
                .endsWith("does not hold under any rule set");
    }

    @Test
    void whatIsNotOneTripleIsRefused() {
        assertThat(Run.why("--data", family, ":ann :parentOf ?x").failure(1)).contains("'?'", "no variable");
        assertThat(Run.why("--data", family, ":ann x:p :bob").failure(1)).contains("prefix 'x'");
        assertThat(Run.why("--data", family, ":ann :p :a, :b").failure(1)).contains("2 triples");
        assertThat(Run.why("--data", family, "b.ttl", ":ann :p :a").failure(2)).contains("repeat --data");
    }

    @Test
    void shaclRulesAreNamedWhileOffAndProvedByTheirShapeWhileOn() throws IOException {
        Path rules = Files.writeString(folder.resolve("rules.ttl"), """
                PREFIX : <http://example.org/>
                PREFIX sh: <http://www.w3.org/ns/shacl#>
                :Child sh:targetSubjectsOf :childOf ; sh:rule :young , [ a sh:JSRule ] .
                :young sh:subject sh:this ; sh:predicate :is ; sh:object :young .
                :bob :childOf :ann .
                """);
        String ask = "ASK { :bob :is :young }";

        assertThat(Run.queryWatched("--data", rules, "-e", ask)).satisfies(run -> {
            assertThat(run.out()).isEqualTo("false\n");
            assertThat(run.err()).contains("sh:rule", "shaclRules", "--shacl-rules");
        });
        assertThat(Run.queryWatched("--data", rules, "--shacl-rules", "-e", ask))
                .satisfies(run -> {
                    assertThat(run.out()).isEqualTo("true\n");
                    assertThat(run.err()).contains("<http://example.org/Child> is skipped: it is neither");
                });
        assertThat(Run.why("--data", rules, "--shacl-rules", ":bob :is :young").result())
                .startsWith(":bob :is :young  (by the rule of :Child)");
        assertThat(Run.why("--data", rules, ":bob :is :young").failure(1)).contains("--shacl-rules would apply");
        assertThat(Run.query("--shacl-rules", "--no-reasoning", "-e", ask).failure(2))
                .contains("--shacl-rules", "--no-reasoning");
        assertThat(Run.translate("--shacl-rules", "-e", ask).failure(1)).contains("--shacl-rules");
    }

    @Test
    void aCheckPrintsEachContradictionAndItsStatedTriplesAloneAreOne() throws IOException {
        Path store = folder.resolve("store");
        Run.load("--store", store, family);
        assertThat(Run.check("--store", store).result()).isEqualTo("no contradiction\n");

        Path more = Files.writeString(folder.resolve("more.ttl"), """
                PREFIX : <http://example.org/>
                PREFIX owl: <http://www.w3.org/2002/07/owl#>
                :parentOf a owl:AsymmetricProperty . :bob :parentOf :anne .
                :age a owl:FunctionalProperty . :bob :age 7 , 8 .
                """);
        Run found = Run.check("--data", family, "--data", more);
        assertThat(found.exitCode()).isEqualTo(1);
        assertThat(found.out())
                .containsOnlyOnce("contradiction  (by prp-asyp)")
                .containsOnlyOnce("contradiction  (by dt-diff)");
        assertThat(found.err().strip()).isEqualTo("epp: found 2 contradictions");

        Path leaves = Files.writeString(
                folder.resolve("leaves.nq"),
                Run.check("--data", family, "--data", more, "--format", "nquads")
                        .out());
        assertThat(Run.check("--data", leaves).err()).isEqualTo(found.err());
        assertThat(Run.check("--data", leaves, "--rules", "owl").err())
                .contains("No rule of owl can find a contradiction");
    }

    @Test
    void anEndpointRefusesWhatNeedsAllOfItsData() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            String url = "http://127.0.0.1:" + silent.getLocalPort() + "/sparql";

            assertThat(Run.query("--endpoint", url, "--rules", "owl-rl", "-e", CHILD)
                            .failure(2))
                    .contains("owl-rl", "endpoint");
            assertThat(Run.query("--endpoint", url, "--shacl-rules", "-e", CHILD)
                            .failure(2))
                    .contains("shaclRules", "endpoint");
        }
    }

    @Test
    void aTranslationStaysWithRhoDfAndSaysSo() {
        assertThat(Run.translate("--rules", "owl", "-e", "ASK { ?s a ?o }").failure(1))
                .contains("rho-df", "epp query --endpoint");
    }
}

package io.github.rdf4jepp.internal.cli;

import static io.github.rdf4jepp.internal.cli.Run.EXAMPLE_GRAPH;
import static io.github.rdf4jepp.internal.cli.Run.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real launcher and the packaged jar, run from a shell in a copy of the checkout's layout. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
    @TempDir
    Path folder;

    @BeforeEach
    void layOutACheckout() throws Exception {
        shell("""
                mkdir -p 'a checkout'/cli/{src/main,target} bin
                cp "$ROOT/epp" 'a checkout'
                cp "$ROOT/cli/target/epp-cli.jar" 'a checkout/cli/target'
                touch -t 200001010000 'a checkout/cli/src/main'
                ln -s '../a checkout/epp' bin/link
                ln -s bin/link epp
                """).result();
    }

    @Test
    void itRunsThroughLinksAndReadsAccentsInTheCLocale() throws Exception {
        assertThat(shell("""
                echo '<a:s> <a:p> "é" .' > 'données 1.TTL'
                LC_ALL=C ./epp query --data 'données 1.TTL' -e 'SELECT ?o { ?s ?p ?o FILTER(?o = "é") }'
                """).rows()).containsExactly("\"é\"");
    }

    @Test
    void aPredicateThatDoesNotFitTheCacheIsAnsweredWithOneWarningWhoseAdviceWorks() throws Exception {
        String count = """
                seq 30000 | awk '{ print "<a:" $1 "> <a:p> <a:" $1 + 1 "> ." }' > chain.nt
                ./epp query --data chain.nt --set cacheMemory=%s -e 'SELECT (COUNT(*) AS ?n) { <a:1> <a:p>+ ?y }' 2>&1
                """;

        String tight = shell(count.formatted("256k")).result();

        assertThat(tight).contains("30000").containsOnlyOnce("does not fit");
        Matcher advice = Pattern.compile("cacheMemory to at least (\\d+m)").matcher(tight);
        assertThat(advice.find()).as(tight).isTrue();
        assertThat(shell(count.formatted(advice.group(1))).result())
                .contains("30000")
                .doesNotContain("does not fit");
    }

    @Test
    void itBuildsOnlyWhenASourceHasChangedAndKeepsTheBuildOffThePipes() throws Exception {
        Run run = shell("""
                cat > bin/mvn <<'END'
                #!/bin/sh
                echo "mvn read $(wc -c | tr -d ' ') bytes"
                touch cli/target/epp-cli.jar
                END
                chmod +x bin/mvn
                PATH=$PWD/bin:$PATH
                touch -t 199901010000 'a checkout/cli/target/epp-cli.jar'
                echo 'ASK {}' | ./epp query -
                echo 'ASK {}' | ./epp query -
                """);
        assertThat(run).isEqualTo(new Run(0, "true\ntrue\n", "epp: building the command line...\nmvn read 0 bytes\n"));
    }

    @Test
    @DisabledIfSystemProperty(named = "epp.quick", matches = ".*")
    void theZipRunsTheReadmesFirstQueryWithNoMavenOnThePath() throws Exception {
        Run unpacked = shell("""
                mkdir 'un packed' tools
                ln -s "$(command -v bash)" "$(command -v dirname)" "$JAVA_HOME/bin/java" tools
                cd 'un packed'
                "$JAVA_HOME/bin/jar" xf "$ROOT/cli/target/rdf4j-epp-%s.zip"
                cd rdf4j-epp-*
                PATH=$PWD/../../tools JAVA_HOME= bash bin/epp query --data examples/graph.ttl examples/queries/tests.rq
                """.formatted(ReleaseIT.VERSION));
        assertThat(unpacked.rows())
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(
                        shell("./epp query --data \"$GRAPH\" \"$ROOT/examples/queries/tests.rq\"")
                                .rows());
    }

    @Test
    void itMakesAnArchiveOfClassesAndRunsAsWellWithADamagedOne() throws Exception {
        assertThat(shell("""
                # Java 17 archives only its own classes for a jar whose path has a space.
                mv 'a checkout' checkout
                archive=checkout/cli/target/epp-cli.jsa
                loads() { JAVA_OPTS=-Xlog:class+load checkout/epp query -e 'ASK {}' | grep -c -e '^true$' -e 'EppSail source: shared'; }
                loads
                chmod u+w "$archive"
                dd if=/dev/zero of="$archive" bs=4096 seek=1000 count=500 conv=notrunc 2> /dev/null
                loads
                chmod u+w "$archive"
                dd if=/dev/null of="$archive" bs=4096 seek=1000 2> /dev/null
                touch -r checkout/cli/target/epp-cli.jar "$archive"
                loads
                """).result()).isEqualTo("2\n2\n1\n");
    }

    @Test
    void itHonoursJavaHomeAndJavaOpts() throws Exception {
        assertThat(shell("JAVA_HOME=$PWD/none ./epp --version").failure(1)).contains("none/bin/java", "JAVA_HOME");
        assertThat(shell("JAVA_OPTS='-Xmx64m -XX:+UseG1GC -XX:+PrintCommandLineFlags' ./epp query -e 'ASK {}'")
                        .result())
                .contains("MaxHeapSize=67108864", "+UseG1GC", "true");
    }

    @Test
    void aClosedPipeEndsAnEndlessQueryQuietly() throws Exception {
        assertThat(shell("""
                ./epp query --data "$GRAPH" -e 'SELECT ?a { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o }' | head -1
                """).result()).isEqualTo("?a\n");
    }

    @Test
    void theTimeLimitEndsEvenAFunctionThatNeverReturns() throws Exception {
        assertThat(shell("./epp query --timeout 1 -e 'ASK { FILTER REGEX(\"" + "a".repeat(80)
                                + "!\", \"^(.*a){30}$\") }'")
                        .failure(1))
                .isEqualTo("stopped after 1 s, the limit set by --timeout");
    }

    @Test
    void runningOutOfMemoryNamesTheFix() throws Exception {
        assertThat(shell("""
                seq 1000000 | sed 's/.*/<a:&> <a:p> & ./' > large.ttl
                JAVA_OPTS=-Xmx32m ./epp query --data large.ttl -e 'ASK {}'
                """).failure(1)).contains("memory", "-Xmx");
    }

    @Test
    void aSignalDuringACommitLeavesTheStoreWhole() throws Exception {
        Run run = shell("""
                seq 100000 | sed 's/.*/<a:&> <a:p> & ./' > large.ttl
                mkdir store
                # A store that holds the working directory cannot be replaced by a copy, so this is a transaction.
                (cd store && exec ../epp load --store . ../large.ttl) &
                until [[ -n $(find store -name triples-spoc.dat -size +100k 2> /dev/null) ]]; do sleep 0.05; done
                kill $! || true
                wait $! || true
                ./epp query --store store --no-reasoning -e 'SELECT (COUNT(*) AS ?n) { ?s ?p ?o }'
                """);
        assertThat(run.out()).as(run.err()).isEqualTo("?n\n100000\n");
    }

    @Test
    void aSignalDuringALoadLeavesTheStoreAsItWasAndNothingBesideIt() throws Exception {
        Run run = shell("""
                echo '<a:s> <a:p> 1 .' | ./epp load --store stores/town -
                mkfifo endless
                ./epp load --store stores/town endless &
                exec 3> endless
                seq 20000 | sed 's/.*/<a:&> <a:p> & ./' >&3
                kill $!
                wait $! || true
                ls -A stores
                ./epp query --store stores/town -e 'SELECT ?o { ?s ?p ?o }'
                """);
        assertThat(run.out()).as(run.err()).isEqualTo("town\ntown.epp-cache\n?o\n1\n");
    }

    @Test
    void joinedGzipFilesAreReadWholeFromAPipe() throws Exception {
        assertThat(shell("""
                { echo '<a:s> <a:p> 1 .' | gzip; sleep 2; echo '<a:s> <a:p> 2 .' | gzip; } |
                  ./epp query --data /dev/stdin -e 'SELECT ?o { ?s ?p ?o } ORDER BY ?o'
                """).rows()).containsExactly("1", "2");
    }

    @Test
    void theJarAsAClassPathGivesTheSailTheStoresAndTheParsers() throws Exception {
        Files.writeString(folder.resolve("Embed.java"), """
                import io.github.rdf4jepp.EppSail;
                import java.io.File;
                import org.eclipse.rdf4j.repository.sail.SailRepository;
                import org.eclipse.rdf4j.sail.NotifyingSail;

                class Embed {
                    public static void main(String[] files) throws Exception {
                        for (NotifyingSail store : new NotifyingSail[] {
                            new org.eclipse.rdf4j.sail.shacl.ShaclSail(new org.eclipse.rdf4j.sail.memory.MemoryStore()),
                            new org.eclipse.rdf4j.sail.nativerdf.NativeStore(new File("native")),
                            new org.eclipse.rdf4j.sail.lmdb.LmdbStore(new File("lmdb"))
                        }) {
                            var repository = new SailRepository(new EppSail(store));
                            try (var connection = repository.getConnection()) {
                                connection.add(new File("a.jsonld"));
                                connection.add(new File("a.nq"));
                                System.out.println(connection.prepareBooleanQuery("ASK { <a:1> <a:p>+ <a:3> }").evaluate());
                            }
                            repository.shutDown();
                        }
                    }
                }
                """);
        assertThat(shell("""
                echo '{"@id": "a:1", "a:p": {"@id": "a:2"}}' > a.jsonld
                echo '<a:2> <a:p> <a:3> .' > a.nq
                "$JAVA_HOME/bin/java" -cp "$ROOT/cli/target/epp-cli.jar" Embed.java
                """).out()).isEqualTo("true\ntrue\ntrue\n");
    }

    private Run shell(String script) throws IOException, InterruptedException {
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        // Through a file, since arguments would pass through this JVM's own locale.
        Files.writeString(folder.resolve("script"), "set -eo pipefail\n" + script);
        ProcessBuilder builder = new ProcessBuilder("bash", "script")
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().put("ROOT", ROOT.toString());
        builder.environment().put("GRAPH", EXAMPLE_GRAPH.toString());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        Process process = builder.start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES))
                    .as("the script ended")
                    .isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }
}

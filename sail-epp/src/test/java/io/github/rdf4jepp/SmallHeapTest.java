package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@link SmallHeapScenarios} in a JVM that has 256 MB and exits at the first out-of-memory error. */
class SmallHeapTest {
    private static final int PATIENCE_MINUTES = 8;

    @TempDir
    Path folder;

    @Test
    void aChainOfAMillionEdgesOnANativeStoreIsWalkedFromItsHead() throws Exception {
        assertThat(run("chain")).contains("1000001");
    }

    @Test
    void everyOversizedInputIsAnsweredRightlyOrRefusedByALimit() throws Exception {
        assertThat(run("oversized").lines().filter(line -> line.matches("(answered|refused) .*")))
                .hasSameSizeAs(OversizedQuery.all());
    }

    @Test
    void longValuesOfGroupConcatAreGivenOrRefusedByTheBudget() throws Exception {
        assertThat(run("concatenation").lines().filter(line -> line.startsWith("groups")))
                .containsExactly(
                        "groups of 300000: 31500000",
                        "groups of 750000: queryMemory",
                        "groups of 50000: " + 30 * 5_250_000);
    }

    private String run(String scenario) throws IOException, InterruptedException {
        Path log = folder.resolve("log.txt");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeapScenarios.class.getName(),
                        scenario,
                        folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            boolean ended = child.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES);
            String output = Files.readString(log);
            assertThat(ended && child.exitValue() == 0)
                    .withFailMessage("%s", output)
                    .isTrue();
            return output;
        } finally {
            child.destroyForcibly().waitFor();
        }
    }
}

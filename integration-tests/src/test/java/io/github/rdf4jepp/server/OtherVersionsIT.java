package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.testing.ConformanceCase;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The one jar, embedded in each release line of RDF4J. */
@EnabledIfSystemProperty(named = Hosts.FETCHED, matches = ".+", disabledReason = Hosts.HOW_TO_FETCH)
class OtherVersionsIT {
    @ParameterizedTest
    @ValueSource(strings = {"4.3.16", "5.0.3", "5.1.6", "5.2.0", "5.3.1"})
    void theJarLinksAndEveryCaseGivesItsRows(String version, @TempDir Path folder) throws Exception {
        Path libraries = Files.createDirectories(folder.resolve("sdk/lib"));
        Hosts.copyJars("embedded-" + version, libraries);
        // The installer knows the SDK's folder, and its version, by this name.
        new ZipOutputStream(Files.newOutputStream(libraries.resolve("rdf4j-console-" + version + ".jar"))).close();
        Hosts.install(libraries.getParent());

        String classPath = String.join(
                File.pathSeparator,
                libraries + File.separator + "*",
                JavaProcess.codeOf(ConformanceCase.class),
                JavaProcess.codeOf(CaseRunner.class));
        JavaProcess run = new JavaProcess(
                "java", List.of("-XX:TieredStopAtLevel=1", "-cp", classPath, CaseRunner.class.getName()));
        assertThat(run.awaitExit()).as(run.output()).isZero();
        assertThat(run.output())
                .doesNotContain("FAILED")
                .contains(2 * CaseRunner.cases().size() + " runs passed", "rdf4j-sail-memory-" + version + ".jar");
    }
}

package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.rdf4jepp.testing.ConformanceCase;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The SAIL, embedded in each release line of RDF4J. */
@EnabledIfSystemProperty(named = Hosts.FETCHED, matches = ".+", disabledReason = Hosts.HOW_TO_FETCH)
class OtherVersionsIT {
    private static final String JDK_25 = "epp.jdk25";

    @ParameterizedTest
    @ValueSource(strings = {"4.3.16", "5.0.3", "5.1.6", "5.2.0", "5.3.1"})
    void theJarLinksAndEveryCaseGivesItsRows(String version, @TempDir Path folder) throws Exception {
        assertCasesPass(version, folder, Path.of(System.getProperty("java.home")));
    }

    @Test
    @EnabledIfSystemProperty(named = JDK_25, matches = ".+", disabledReason = "pass -Depp.jdk25=FOLDER")
    void soDoesTheJarForRdf4j6WithTheCasesOfSparql12Too(@TempDir Path folder) throws Exception {
        assertCasesPass("6.0.0-M2", folder, Path.of(System.getProperty(JDK_25)), "sparql12");
    }

    private static void assertCasesPass(String version, Path folder, Path jdk, String... moreFiles) throws Exception {
        Path libraries = Files.createDirectories(folder.resolve("sdk/lib"));
        Hosts.copyJars("embedded-" + version, libraries);
        // The installer knows the SDK's folder, and its version, by this name.
        new ZipOutputStream(Files.newOutputStream(libraries.resolve("rdf4j-console-" + version + ".jar"))).close();
        assertThat(Hosts.install(libraries.getParent())).contains("not tested on RDF4J Console " + version);

        // The cases are read with Jackson 2, which RDF4J 6 does not bring.
        String classPath = String.join(
                File.pathSeparator,
                libraries + File.separator + "*",
                JavaProcess.codeOf(ConformanceCase.class),
                JavaProcess.codeOf(CaseRunner.class),
                JavaProcess.codeOf(ObjectMapper.class),
                JavaProcess.codeOf(JsonParser.class));
        List<String> command =
                new ArrayList<>(List.of("-XX:TieredStopAtLevel=1", "-cp", classPath, CaseRunner.class.getName()));
        command.addAll(List.of(moreFiles));
        JavaProcess run = new JavaProcess(jdk, "java", command);
        assertThat(run.awaitExit()).as(run.output()).isZero();
        assertThat(run.output())
                .doesNotContain("FAILED")
                .contains(
                        2 * CaseRunner.cases(moreFiles).size() + " runs passed",
                        "rdf4j-sail-memory-" + version + ".jar");
    }
}

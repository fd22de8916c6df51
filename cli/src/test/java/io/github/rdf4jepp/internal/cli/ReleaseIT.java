package io.github.rdf4jepp.internal.cli;

import static io.github.rdf4jepp.internal.cli.Run.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.install.Tree;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files that {@code mvn package} makes for users. */
@DisabledIfSystemProperty(named = "epp.quick", matches = ".*")
class ReleaseIT {
    static final String VERSION = System.getProperty("epp.version");

    private static final String SAIL = "sail-epp/target/sail-epp-VERSION.jar";
    private static final String WEBAPP = "workbench-config/target/workbench-config-VERSION.jar";
    private static final String COMMAND_LINE = "cli/target/epp-cli.jar";
    private static final String ZIP = "cli/target/rdf4j-epp-VERSION.zip";

    @Test
    void whateverTheSailBundlesIsRelocated() throws IOException {
        assertThat(filesIn(SAIL))
                .filteredOn(name -> !name.matches("io/github/rdf4jepp/.*|META-INF/(maven/.*|[^/]+)"))
                .allMatch(name -> name.startsWith("META-INF/services/org.eclipse.rdf4j."));
    }

    @ParameterizedTest
    @CsvSource({
        SAIL + ", io.github.rdf4jepp",
        WEBAPP + ", io.github.rdf4jepp.workbench",
        COMMAND_LINE + ", io.github.rdf4jepp.cli"
    })
    void aJarNamesItsModule(String jar, String module) throws IOException {
        try (JarFile file = new JarFile(built(jar).toFile())) {
            assertThat(file.getManifest().getMainAttributes().getValue("Automatic-Module-Name"))
                    .isEqualTo(module);
        }
    }

    @Test
    void theSailIsAValidModule() {
        assertThat(ModuleFinder.of(built(SAIL))
                        .find("io.github.rdf4jepp")
                        .orElseThrow()
                        .descriptor()
                        .packages())
                .contains("io.github.rdf4jepp.iepp");
    }

    @ParameterizedTest
    @ValueSource(strings = {SAIL, WEBAPP, ZIP})
    void anArchiveDoesNotTellWhenItWasBuilt(String archive) throws IOException {
        try (ZipFile zip = new ZipFile(built(archive).toFile())) {
            assertThat(zip.stream()
                            .filter(entry -> entry.getName().matches(".*rdf4j-?epp[^/]*/(?!internal/shaded).*[^/]")))
                    .isNotEmpty()
                    .extracting(ZipEntry::getTimeLocal)
                    .allMatch(time -> time.getYear() == 2026 && time.getDayOfYear() == 1);
        }
    }

    @Test
    void theSailHasSourcesAndTheJavadocOfItsPublicPackages() throws IOException {
        assertThat(filesIn(SAIL.replace(".jar", "-sources.jar"))).contains("io/github/rdf4jepp/EppSail.java");
        assertThat(filesIn(SAIL.replace(".jar", "-javadoc.jar")))
                .contains("io/github/rdf4jepp/EppSail.html", "io/github/rdf4jepp/iepp/PathExpression.html")
                .noneMatch(name -> name.contains("/internal/"));
    }

    @Test
    void theZipHasTheLaunchersThePluginAndTheLicences() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(built(ZIP), Map.of("enablePosixFileAttributes", true))) {
            Path top = zip.getPath("rdf4j-epp-" + VERSION);
            assertThat(Files.getPosixFilePermissions(top.resolve("bin/epp")))
                    .contains(PosixFilePermission.OTHERS_EXECUTE);
            assertThat(Files.readString(top.resolve("bin/epp.bat"))).contains("\r\n", "lib\\epp-cli.jar");
            assertThat(Files.mismatch(top.resolve("plugin/sail-epp-" + VERSION + ".jar"), built(SAIL)))
                    .isEqualTo(-1);
            assertThat(Files.mismatch(top.resolve("plugin/epp-webapp-" + VERSION + ".jar"), built(WEBAPP)))
                    .isEqualTo(-1);
            assertThat(Files.exists(top.resolve("plugin/sail-epp-rdf4j6-" + VERSION + ".jar")))
                    .isEqualTo(!System.getProperty("epp.jdk25", "").isEmpty());
            assertThat(Files.readString(top.resolve("licenses/THIRD-PARTY.txt")))
                    .contains("rdf4j-sail-memory", "tomcat-embed-core", "picocli", "hppc", "httpclient5")
                    .contains("commons-compress", "zstd-jni", "org.tukaani:xz", "cytoscape");
        }
        assertThat(filesIn(ZIP)).anyMatch(name -> name.matches(".*/licenses/tomcat-embed-core.*/NOTICE"));
    }

    private static List<String> filesIn(String archive) throws IOException {
        try (Tree tree = Tree.open(built(archive))) {
            return tree.files();
        }
    }

    private static Path built(String name) {
        return ROOT.resolve(name.replace("VERSION", VERSION));
    }
}

package io.github.rdf4jepp.internal.install;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On small layouts. The stock WARs are in the integration tests. */
class InstallerTest {
    private static final Plugin FIRST = new Plugin(new byte[] {1}, new byte[] {6}, new byte[] {2});
    private static final Plugin SECOND = new Plugin(new byte[] {3}, null, new byte[] {4});
    private static final String SERVER_JAR = "WEB-INF/lib/rdf4j-http-server-spring-4.1.3.jar";
    private static final String WORKBENCH_JAR = "WEB-INF/lib/rdf4j-http-workbench-4.1.3.jar";
    private static final String SAIL_JAR = "WEB-INF/lib/sail-epp.jar";
    private static final String WEBAPP_JAR = "WEB-INF/lib/epp-webapp.jar";

    @TempDir
    Path webapps;

    @ParameterizedTest
    @ValueSource(strings = {"", ".war", ".WAR"})
    void eachApplicationGetsItsJarsAndOthersAreLeftAlone(String extension) throws IOException {
        Path server = create("db" + extension, SERVER_JAR);
        Path workbench = create("work bench" + extension, WORKBENCH_JAR);
        Path other = create("manager" + extension, "WEB-INF/lib/other.jar");

        assertThat(installer(webapps).install(FIRST)).isTrue();

        assertThat(contents(server)).containsOnlyKeys(SERVER_JAR, SAIL_JAR, WEBAPP_JAR);
        assertThat(contents(workbench))
                .containsOnlyKeys(WORKBENCH_JAR, SAIL_JAR, "WEB-INF/lib/epp-templates.jar", WEBAPP_JAR);
        assertThat(contents(other)).containsOnlyKeys("WEB-INF/lib/other.jar");
        assertThat(contents(new Backup(server).file())).containsOnlyKeys(SERVER_JAR);
    }

    @ParameterizedTest
    @ValueSource(strings = {"workbench", "workbench.war"})
    void repeatingChangesNothingAndUninstallingAfterAnUpgradeRestoresEveryByte(String name) throws IOException {
        Path workbench = create(name, WORKBENCH_JAR);
        Map<String, String> stock = contents(webapps);
        installer(workbench).install(FIRST);
        Map<String, String> installed = contents(webapps);

        assertThat(installer(workbench).install(FIRST)).isFalse();
        assertThat(contents(webapps)).isEqualTo(installed);

        assertThat(installer(workbench).install(SECOND)).isTrue();
        assertThat(contents(workbench)).containsEntry(SAIL_JAR, "\3");

        assertThat(installer(workbench).uninstall()).isTrue();
        assertThat(contents(webapps)).isEqualTo(stock);
        assertThat(installer(workbench).uninstall()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"server", "server.war"})
    void uninstallingKeepsLaterEditsAndThenTheBackupToo(String name) throws IOException {
        Path server = create(name, SERVER_JAR);
        installer(server).install(FIRST);
        create(name, "WEB-INF/web.xml");

        installer(server).uninstall();

        assertThat(contents(server)).containsOnlyKeys(SERVER_JAR, "WEB-INF/web.xml");
        assertThat(new Backup(server).file()).exists();
    }

    @Test
    void aWarThatReplacedAnInstalledOneGetsANewBackup() throws IOException {
        Path server = create("server.war", SERVER_JAR);
        installer(server).install(FIRST);
        Files.delete(server);
        create("server.war", SERVER_JAR.replace("4.1.3", "5.2.0"));

        installer(server).install(FIRST);

        assertThat(contents(new Backup(server).file())).containsOnlyKeys(SERVER_JAR.replace("4.1.3", "5.2.0"));
    }

    @Test
    void aPluginJarThatWasCopiedInByHandIsReplaced() throws IOException {
        Path server = create("server", SERVER_JAR, "WEB-INF/lib/sail-epp-0.0.9.jar");
        installer(server).install(FIRST);
        assertThat(contents(server)).containsOnlyKeys(SERVER_JAR, SAIL_JAR, WEBAPP_JAR);
    }

    @ParameterizedTest
    @CsvSource({"4.1.3, rep:repositoryID", "4.3.16, rep:repositoryID", "5.0.0-M1, config:rep.id", "5.3.1, config:rep.id"
    })
    void consoleGetsTheTemplatesInItsOwnVocabulary(String version, String property) throws IOException {
        Path sdk = create("sdk", "lib/rdf4j-console-" + version + ".jar");
        installer(sdk).install(FIRST);
        assertThat(contents(sdk.resolve("lib/epp-templates.jar"))
                        .get("org/eclipse/rdf4j/repository/config/epp-lmdb.ttl"))
                .contains(property, "epp:reasoning \"{%reasoning|true|false%}\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.7.7", "4.0.5", "7.0.0", "5"})
    void oneUnknownVersionStopsTheWholeInstallation(String version) throws IOException {
        create("a.war", SERVER_JAR);
        create("b.war", WORKBENCH_JAR.replace("4.1.3", version));
        Map<String, String> before = contents(webapps);

        assertThatIOException()
                .isThrownBy(() -> installer(webapps).install(FIRST))
                .withMessageContainingAll("RDF4J Workbench " + version, "b.war", "4.1 and later, up to 6.x");
        assertThat(contents(webapps)).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({
        "4.1.3, false",
        "4.3.14, false",
        "4.2.4, true",
        "5.0.3, true",
        "5.1.6, true",
        "5.3.1, true",
        "6.0.0-M2, true",
        "6.1.0, true"
    })
    void aVersionThatIsNotTestedIsInstalledAndCalledSo(String version, boolean isUntested) throws IOException {
        Path server = create("server", SERVER_JAR.replace("4.1.3", version));
        List<String> report = new ArrayList<>();

        new Installer(List.of(server), report::add).install(FIRST);

        assertThat(contents(server)).containsKeys(SAIL_JAR, WEBAPP_JAR);
        assertThat(String.join("\n", report).contains("not tested on RDF4J Server " + version))
                .isEqualTo(isUntested);
    }

    @Test
    void eachHostGetsTheJarForItsVersionInPlaceOfOneCopiedByHand() throws IOException {
        Path five = create("five", SERVER_JAR.replace("4.1.3", "5.3.1"));
        Path six = create("six", SERVER_JAR.replace("4.1.3", "6.0.0"), "WEB-INF/lib/sail-epp-rdf4j6-0.2.0.jar");

        installer(webapps).install(FIRST);

        assertThat(five.resolve(SAIL_JAR)).hasBinaryContent(new byte[] {1});
        assertThat(six.resolve(SAIL_JAR)).hasBinaryContent(new byte[] {6});
        assertThat(six.resolve("WEB-INF/lib/sail-epp-rdf4j6-0.2.0.jar")).doesNotExist();
    }

    @Test
    void aBuildWithoutTheJarForRdf4j6SaysHowToMakeIt() throws IOException {
        create("a.war", SERVER_JAR);
        create("b.war", SERVER_JAR.replace("4.1.3", "6.0.0"));
        Map<String, String> before = contents(webapps);

        assertThatIOException()
                .isThrownBy(() -> installer(webapps).install(SECOND))
                .withMessageContainingAll("RDF4J Server 6.0.0", "-Depp.jdk25=FOLDER");
        assertThat(contents(webapps)).isEqualTo(before);
    }

    @Test
    void anUnknownLayoutIsRefusedWithWhatIsThere() throws IOException {
        Path other = create("other.war", "WEB-INF/lib/jena.jar");
        assertThatIOException().isThrownBy(() -> installer(webapps)).withMessageContaining("it holds other.war");
        assertThatIOException().isThrownBy(() -> installer(other)).withMessageContaining("WEB-INF/lib holds jena.jar");
    }

    @Test
    void aFileThatIsNoArchiveIsRefused() throws IOException {
        Path broken = Files.writeString(webapps.resolve("server.war"), "<html>");
        assertThatIOException().isThrownBy(() -> installer(broken)).withMessageContaining("server.war is not a WAR");
    }

    private Installer installer(Path path) throws IOException {
        return new Installer(List.of(path), line -> {});
    }

    private Path create(String name, String... files) throws IOException {
        Path location = webapps.resolve(name);
        boolean isWar = name.matches("(?i).*\\.war");
        try (FileSystem war = isWar ? FileSystems.newFileSystem(location, Map.of("create", "true")) : null) {
            for (String file : files) {
                Path path = isWar ? war.getPath(file) : location.resolve(file);
                Files.createDirectories(path.getParent());
                Files.writeString(path, file);
            }
        }
        return location;
    }

    private static Map<String, String> contents(Path location) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Tree tree = Tree.open(location)) {
            for (String file : tree.files()) {
                contents.put(file, Files.readString(tree.root().resolve(file), ISO_8859_1));
            }
        }
        return contents;
    }
}

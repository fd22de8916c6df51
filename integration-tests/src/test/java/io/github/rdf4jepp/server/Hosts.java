package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.install.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Copies of RDF4J for the plugin to be installed in. */
final class Hosts {
    /** The system property with the folder that {@code .ci/fetch-hosts} has filled. */
    static final String FETCHED = "epp.hosts";

    static final String HOW_TO_FETCH = "run .ci/fetch-hosts FOLDER, and pass -Depp.hosts=FOLDER";
    static final String STOCK_VERSION = System.getProperty("rdf4j.server.version");
    static final String ASSEMBLED_VERSION = "4.3.14";

    /** What a Server's WAR adds to the class path of {@code rdf4j-http-server-spring}. */
    private static final String JARS_OF_THE_WAR =
            "(rdf4j-http-server|jstl|standard|cors-filter|urlrewritefilter|ziplet)-\\d.*";

    private Hosts() {}

    /** The WAR of {@code server} or {@code workbench}, as RDF4J released it. */
    static Path stockWar(String application) {
        String artifact = "rdf4j-http-" + application;
        return JavaProcess.MAVEN_REPOSITORY.resolve(
                Path.of("org/eclipse/rdf4j", artifact, STOCK_VERSION, artifact + "-" + STOCK_VERSION + ".war"));
    }

    /** Writes a later Server's WAR: the stock one's pages and settings around that version's jars. */
    static Path assembleServer(Path war) throws IOException {
        try (Tree tree = Tree.open(Files.copy(stockWar("server"), war))) {
            Path libraries = tree.root().resolve("WEB-INF/lib");
            for (Path jar : Tree.list(libraries)) {
                if (!jar.getFileName().toString().matches(JARS_OF_THE_WAR)) {
                    Files.delete(jar);
                }
            }
            copyJars("server-" + ASSEMBLED_VERSION, libraries);
        }
        return war;
    }

    /** Copies one of the fetched class paths into a folder. */
    static void copyJars(String name, Path folder) throws IOException {
        Path fetched = Path.of(System.getProperty(FETCHED), name);
        assertThat(fetched).as(HOW_TO_FETCH).isNotEmptyDirectory();
        for (Path jar : Tree.list(fetched)) {
            Files.copy(jar, folder.resolve(jar.getFileName().toString()));
        }
    }

    /** Runs {@code epp install}, which must succeed, and gives its output. */
    static String install(Path path, String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("install", path.toString()));
        command.addAll(List.of(options));
        JavaProcess install = JavaProcess.epp(command.toArray(String[]::new));
        assertThat(install.awaitExit()).as(install.output()).isZero();
        return install.output();
    }
}

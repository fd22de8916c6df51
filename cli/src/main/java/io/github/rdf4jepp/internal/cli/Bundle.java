package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.install.Plugin;
import io.github.rdf4jepp.internal.install.Tree;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;

/** The files that the build packs into the command line's jar: the plugin's own jars, and the examples. */
final class Bundle implements Closeable {
    private final Tree jar;

    Bundle() throws IOException {
        jar = Tree.open(Path.of(URI.create(
                Bundle.class.getProtectionDomain().getCodeSource().getLocation().toString())));
    }

    Plugin plugin() throws IOException {
        Path rdf4j6 = jarOf("sail-epp-rdf4j6");
        return new Plugin(
                moduleJar("sail-epp"),
                Files.exists(rdf4j6) ? Files.readAllBytes(rdf4j6) : null,
                moduleJar("workbench-config"));
    }

    Path examples() {
        return jar.root().resolve("bundle/examples");
    }

    private Path jarOf(String module) {
        return jar.root()
                .resolve("bundle/" + module + "-" + Bundle.class.getPackage().getImplementationVersion() + ".jar");
    }

    private byte[] moduleJar(String module) throws IOException {
        Path file = jarOf(module);
        if (!Files.exists(file)) {
            throw new CommandFailure("this build lacks the jar of " + module + ". Run: mvn package");
        }
        return Files.readAllBytes(file);
    }

    @Override
    public void close() throws IOException {
        jar.close();
    }
}

package io.github.rdf4jepp.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.templates.Resources;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds RDF4J's own WAR files. They are large and only {@code serve} needs them, so
 * they come at its first use. Maven fetches them, since it knows the user's mirrors and proxies.
 */
final class StockWars {
    static final String VERSION =
            Resources.properties(StockWars.class, "wars.properties").getProperty("version", "");

    private static final String COPY_GOAL = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy";

    private final Path downloads;
    private final Consumer<String> progress;

    StockWars(Path downloads, Consumer<String> progress) {
        this.downloads = downloads;
        this.progress = progress;
    }

    Path find(String artifact) throws IOException {
        String name = artifact + "-" + VERSION + ".war";
        Path repository = Path.of(System.getProperty(
                "maven.repo.local",
                Path.of(System.getProperty("user.home"), ".m2", "repository").toString()));
        Path downloaded = downloads.resolve(name);
        for (Path war :
                List.of(downloaded, repository.resolve(Path.of("org/eclipse/rdf4j", artifact, VERSION, name)))) {
            if (Files.isRegularFile(war)) {
                return war;
            }
        }
        progress.accept("fetching " + name + " with Maven...");
        String failure = fetch("org.eclipse.rdf4j:" + artifact + ":" + VERSION + ":war");
        if (!Files.isRegularFile(downloaded)) {
            throw new IOException("cannot fetch " + name + ". Install Maven and connect it to a repository, or put the"
                    + " file into " + downloads + ".\n" + failure);
        }
        return downloaded;
    }

    /** Returns what went wrong, if anything did. */
    private String fetch(String coordinates) throws IOException {
        Files.createDirectories(downloads);
        String maven = System.getProperty("os.name").startsWith("Windows") ? "mvn.cmd" : "mvn";
        ProcessBuilder command = new ProcessBuilder(
                        maven,
                        "--batch-mode",
                        "--quiet",
                        COPY_GOAL,
                        "-Dartifact=" + coordinates,
                        "-DoutputDirectory=" + downloads)
                .directory(downloads.toFile())
                .redirectErrorStream(true);
        try {
            Process process = command.start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            process.waitFor();
            return output.lines().findFirst().orElse("");
        } catch (IOException e) {
            return String.valueOf(e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while Maven ran");
        }
    }
}

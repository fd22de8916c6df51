package io.github.rdf4jepp.internal.serve;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.github.rdf4jepp.internal.hosting.OwnerOnly;
import io.github.rdf4jepp.internal.install.Host;
import io.github.rdf4jepp.internal.install.Plugin;
import io.github.rdf4jepp.internal.install.Tree;
import io.github.rdf4jepp.internal.store.CacheFolder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** The folder of one running server: RDF4J's data, and under {@code runtime} what can be made again. */
final class Home implements Closeable {
    private final Path folder;
    private final FileChannel lock;

    Home(Path folder) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IOException(folder + " is a file, not a folder");
        }
        this.folder = folder.toAbsolutePath().normalize();
        lock = FileChannel.open(Files.createDirectories(runtime()).resolve("lock"), CREATE, WRITE);
        if (lock.tryLock() == null) {
            lock.close();
            throw new IOException(folder + " is in use by another server. Stop that one, or choose another --dir.");
        }
    }

    /**
     * Closes the folders that hold configurations and logs to other users. The folder above them may be one that the
     * user has for other things too, so it stays as it is.
     */
    void restrictToOwner(Consumer<String> warnings) throws IOException {
        List<Path> paths = new ArrayList<>();
        for (String name : List.of("server", "workbench", "runtime")) {
            paths.add(Files.createDirectories(folder.resolve(name)));
        }
        for (Path repository : Tree.list(repositories())) {
            paths.add(repository.resolve("config.ttl"));
        }
        paths.removeIf(path -> !Files.exists(path));
        for (Path path : paths) {
            try {
                OwnerOnly.restrict(path);
            } catch (IOException e) {
                warnings.accept(
                        "warning: other users may be able to read passwords in " + path + ": " + e.getMessage());
            }
        }
    }

    Path repositories() {
        return folder.resolve("server/repositories");
    }

    /** Holds a folder for the cache of each repository. */
    Path caches() {
        return folder.resolve("cache");
    }

    /** Deletes the caches whose repository is gone. The folder may be the user's for other things too, so it goes by the files' names. */
    synchronized void sweepCaches() {
        try {
            for (Path cache : Tree.list(caches())) {
                if (!Files.exists(repositories().resolve(cache.getFileName()))) {
                    CacheFolder.delete(cache);
                }
            }
        } catch (IOException e) {
            Logger.getLogger(Home.class.getName()).warning("Cannot delete the cache of a deleted repository: " + e);
        }
    }

    /** RDF4J keeps {@code server} and {@code workbench} here. */
    Path data() {
        return folder;
    }

    Path runtime() {
        return folder.resolve("runtime");
    }

    /** Where one of RDF4J's WARs is unpacked. */
    Path application(String artifact) {
        return runtime().resolve(artifact + "-" + StockWars.VERSION);
    }

    /** Unpacks one of RDF4J's WARs, unless that was done before, and installs the plugin in it. */
    Path prepare(String artifact, Plugin plugin, Consumer<String> progress) throws IOException {
        Path application = application(artifact);
        if (!Files.exists(application)) {
            Path part = runtime().resolve(artifact + ".part");
            delete(part);
            try (Tree war = Tree.open(new StockWars(runtime().resolve("wars"), progress).find(artifact))) {
                war.copyTo(part);
            }
            Files.move(part, application);
        }
        for (Host host : Host.findAll(application)) {
            plugin.addTo(host);
        }
        return application;
    }

    static void delete(Path tree) throws IOException {
        if (Files.exists(tree)) {
            try (Stream<Path> paths = Files.walk(tree)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}

package io.github.rdf4jepp.internal.benchmarks.engine;

import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.function.Function;
import org.apache.commons.io.file.PathUtils;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.lmdb.LmdbStore;
import org.eclipse.rdf4j.sail.nativerdf.NativeStore;

/** The stores on disk, with their default settings. Their directories are slow to build, and so are kept between runs. */
enum DiskStore {
    NATIVE,
    LMDB;

    NotifyingSail open(Path directory) {
        return this == NATIVE ? new NativeStore(directory.toFile()) : new LmdbStore(directory.toFile());
    }

    void build(Dataset dataset, Path work) throws IOException {
        Path directory = directory(dataset, work);
        if (Files.isDirectory(directory)) {
            return;
        }
        // An interrupted build must not pass for a whole one.
        Path partial = Files.createTempDirectory(work, "building");
        try {
            try (Rdf4jSession session = new Rdf4jSession(() -> new SailRepository(open(partial)))) {
                session.load(dataset, this == LMDB ? 200_000 : Long.MAX_VALUE);
            }
            Files.move(partial, directory, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            if (Files.exists(partial)) {
                PathUtils.deleteDirectory(partial);
            }
        }
    }

    /** Sessions run on a copy, since commits and time-outs must leave the kept directory as it is. */
    Path copy(Dataset dataset, Path work, Path scratch) throws IOException {
        Path copy = Files.createTempDirectory(scratch, "store");
        PathUtils.copyDirectory(directory(dataset, work), copy);
        return copy;
    }

    Rdf4jSession session(Path directory, Function<NotifyingSail, Sail> stack) {
        return new Rdf4jSession(() -> new SailRepository(stack.apply(open(directory))), directory);
    }

    private Path directory(Dataset dataset, Path work) throws IOException {
        return work.resolve(name().toLowerCase(Locale.ROOT) + "-" + dataset.name() + "-" + dataset.checksum());
    }
}

package io.github.rdf4jepp.internal.benchmarks.engine;

import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.commons.io.file.PathUtils;

/** NativeStore directories, which are slow to build and so are kept between runs. */
final class NativeDirectories {
    private NativeDirectories() {}

    static void build(Dataset dataset, Path work) throws IOException {
        Path directory = directory(dataset, work);
        if (Files.isDirectory(directory)) {
            return;
        }
        // An interrupted build must not pass for a whole one.
        Path partial = Files.createTempDirectory(work, "building");
        try {
            try (Rdf4jSession session = Rdf4jSession.onDisk(partial, store -> store)) {
                session.load(dataset);
            }
            Files.move(partial, directory, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            if (Files.exists(partial)) {
                PathUtils.deleteDirectory(partial);
            }
        }
    }

    /** A copy, since commits and time-outs must leave the kept directory as it is. */
    static Path copy(Dataset dataset, Path work, Path scratch) throws IOException {
        Path copy = Files.createTempDirectory(scratch, "store");
        PathUtils.copyDirectory(directory(dataset, work), copy);
        return copy;
    }

    private static Path directory(Dataset dataset, Path work) throws IOException {
        return work.resolve("native-" + dataset.name() + "-" + dataset.checksum());
    }
}

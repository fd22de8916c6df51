package io.github.rdf4jepp.internal.cli.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.eclipse.rdf4j.sail.SailLockedException;
import org.jspecify.annotations.Nullable;

/**
 * Tells a running load's folders from those that a killed one has left. It lies beside the store, since RDF4J's own
 * lock is inside the folder that is being renamed. The system releases it when its process dies.
 */
final class SwapLock implements AutoCloseable {
    private final Path file;
    private final FileChannel channel;

    /** Throws {@link SailLockedException} if another load has it. */
    SwapLock(Path store) throws IOException {
        file = fileOf(store);
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean held = false;
        try {
            // Its last holder deletes it, and a lock on a deleted file keeps nobody out.
            Object opened = identity();
            held = channel.tryLock() != null && Objects.equals(opened, identity());
        } catch (NoSuchFileException | OverlappingFileLockException e) {
            held = false;
        } finally {
            if (!held) {
                channel.close();
            }
        }
        if (!held) {
            throw new SailLockedException(file.toString());
        }
    }

    static Path fileOf(Path store) {
        return store.resolveSibling("." + store.getFileName() + ".epp-lock");
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            Files.deleteIfExists(file);
        }
    }

    private @Nullable Object identity() throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }
}

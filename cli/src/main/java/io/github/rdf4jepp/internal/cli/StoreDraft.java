package io.github.rdf4jepp.internal.cli;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.file.PathUtils;
import org.eclipse.rdf4j.common.concurrent.locks.Lock;
import org.eclipse.rdf4j.sail.helpers.DirectoryLockManager;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a store's folder beside it, which takes its place once it is whole. A load into it needs no transaction,
 * which in a NativeStore takes several times as long as the writing, and no way of ending it can damage the store.
 */
final class StoreDraft implements AutoCloseable {
    private static final int ATTEMPTS_TO_DELETE = 3;

    /** Copying this many bytes of a store takes about as long as loading one byte of a file. */
    private static final int COPIED_FOR_EACH_LOADED = 200;

    private final Path store;
    private final Path draft;
    private @Nullable Lock lock;
    private boolean discarded;

    StoreDraft(Path folder) throws IOException {
        store = Files.exists(folder)
                ? folder.toRealPath()
                : folder.toAbsolutePath().normalize();
        draft = beside("loading");
        // A process with the same number may have been killed here.
        FileUtils.deleteQuietly(draft.toFile());
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "epp-discard"));
    }

    /** Whether the folder can be replaced by another, and is worth copying for a load of this size. */
    static boolean suits(Path folder, long bytesToLoad) throws IOException {
        if (!Files.exists(folder)) {
            return !Files.isSymbolicLink(folder);
        }
        Path store = folder.toRealPath();
        Path parent = store.getParent();
        long size = PathUtils.sizeOfDirectory(store);
        return parent != null
                && Files.isWritable(parent)
                && Files.getFileStore(parent).equals(Files.getFileStore(store))
                && !Path.of("").toRealPath().startsWith(store)
                && size / COPIED_FOR_EACH_LOADED <= bytesToLoad
                && size <= Files.getFileStore(parent).getUsableSpace() / 2;
    }

    /** Locks the store, if there is one, and returns the folder of its copy. */
    synchronized Path begin() throws IOException {
        if (!Files.exists(store)) {
            return Files.createDirectories(draft);
        }
        lock = new DirectoryLockManager(store.toFile()).lockOrFail();
        Path lockFolder = store.resolve("lock");
        try (Stream<Path> paths = Files.walk(store).filter(path -> !path.startsWith(lockFolder))) {
            for (Path path : paths.toList()) {
                Files.copy(
                        path,
                        draft.resolve(store.relativize(path)),
                        StandardCopyOption.COPY_ATTRIBUTES,
                        LinkOption.NOFOLLOW_LINKS);
            }
        }
        return draft;
    }

    /** Puts the draft in the store's place, unless a signal has come first. */
    synchronized void publish() throws IOException {
        if (discarded) {
            throw new IOException("interrupted");
        }
        if (lock == null) {
            Files.move(draft, store, StandardCopyOption.ATOMIC_MOVE);
            return;
        }
        forceToDisk();
        unlock();
        Path replaced = Files.move(store, beside("replaced"), StandardCopyOption.ATOMIC_MOVE);
        try {
            Files.move(draft, store, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            Files.move(replaced, store, StandardCopyOption.ATOMIC_MOVE);
            throw e;
        }
        FileUtils.deleteQuietly(replaced.toFile());
    }

    @Override
    public synchronized void close() {
        discarded = true;
        unlock();
        // After a signal, the load runs on and may add a file.
        for (int attempt = 0; attempt < ATTEMPTS_TO_DELETE && Files.exists(draft); attempt++) {
            FileUtils.deleteQuietly(draft.toFile());
        }
    }

    /** The old store is about to go, so a power cut must not find the new one half written. */
    private void forceToDisk() throws IOException {
        try (Stream<Path> paths = Files.walk(draft)) {
            for (Path file :
                    paths.filter(Files::isRegularFile).filter(Files::isWritable).toList()) {
                try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                    channel.force(true);
                }
            }
        }
    }

    private void unlock() {
        if (lock != null) {
            lock.release();
            lock = null;
        }
    }

    private Path beside(String role) {
        return store.resolveSibling("." + store.getFileName() + "." + role + "-"
                + ProcessHandle.current().pid());
    }
}

package io.github.rdf4jepp.internal.cli.store;

import io.github.rdf4jepp.internal.cli.console.Reasons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.eclipse.rdf4j.common.concurrent.locks.Lock;
import org.eclipse.rdf4j.sail.SailLockedException;
import org.eclipse.rdf4j.sail.helpers.DirectoryLockManager;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a store's files beside its folder, which takes its place once it is whole. A load into it needs no
 * transaction, which in a NativeStore takes several times as long as the writing, and no way of ending it can damage
 * the store.
 */
final class StoreDraft implements AutoCloseable {
    private static final int ATTEMPTS_TO_DELETE = 3;

    /** Copying this many bytes of a store takes about as long as loading one byte of a file. */
    private static final int COPIED_FOR_EACH_LOADED = 200;

    /** A store of this size is copied in about the time that Java takes to start. */
    private static final long ALWAYS_WORTH_COPYING = 64 << 20;

    private final Path store;
    private final Consumer<String> warnings;
    private final SwapLock swapLock;
    private final Swap swap;
    private @Nullable Lock storeLock;
    private boolean closed;

    /** The path is a real one. */
    StoreDraft(Path store, Consumer<String> warnings) throws IOException {
        this.store = store;
        this.warnings = warnings;
        Files.createDirectories(StoreFiles.parentOf(store));
        swapLock = new SwapLock(store);
        swap = Swap.of(store);
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "epp-discard"));
    }

    /** Whether the folder can be replaced by another, and is worth copying for a load of this size. */
    static boolean suits(Path store, long bytesToLoad) throws IOException {
        if (!Files.exists(store)) {
            return true;
        }
        Path parent = store.getParent();
        List<Path> files = StoreFiles.ownIn(store);
        long size = files.stream().mapToLong(file -> file.toFile().length()).sum();
        return parent != null
                && Files.isWritable(parent)
                && Files.getFileStore(parent).equals(Files.getFileStore(store))
                && !Path.of("").toRealPath().startsWith(store)
                && files.stream()
                        .noneMatch(
                                file -> Files.isSymbolicLink(file) || Files.isSymbolicLink(StoreFiles.parentOf(file)))
                && (size <= ALWAYS_WORTH_COPYING || size / COPIED_FOR_EACH_LOADED <= bytesToLoad)
                && size <= (Disk.freeAt(parent) - CommitRoom.MARGIN) / 2;
    }

    /** Locks the store, if there is one, and returns the folder of its copy. */
    synchronized Path begin() throws IOException {
        requireOpen();
        if (!Files.exists(store)) {
            return Files.createDirectory(swap.draft());
        }
        storeLock = new DirectoryLockManager(store.toFile()).lockOrFail();
        Files.copy(store, swap.draft(), StandardCopyOption.COPY_ATTRIBUTES);
        for (Path file : StoreFiles.ownIn(store)) {
            Path copy = swap.draft().resolve(store.relativize(file));
            if (!Files.exists(StoreFiles.parentOf(copy))) {
                Files.copy(StoreFiles.parentOf(file), StoreFiles.parentOf(copy), StandardCopyOption.COPY_ATTRIBUTES);
            }
            Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
        }
        return swap.draft();
    }

    /** Puts the draft in the store's place, unless a signal has come first. */
    synchronized void publish() throws IOException {
        requireOpen();
        if (storeLock == null && StoreFiles.isStore(store)) {
            // Another program has made a store under the name meanwhile.
            throw new SailLockedException(store.toString());
        }
        swap.prepare();
        // Windows renames no folder that has an open file.
        unlockStore();
        swap.run();
    }

    /** Leaves one store, the new one if it was published. What cannot be done now is left to the next command. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        unlockStore();
        try (swapLock) {
            swap.settle(warnings);
            // After a signal, the load runs on and may add a file.
            for (int attempt = 0; attempt < ATTEMPTS_TO_DELETE && Files.exists(swap.draft()); attempt++) {
                FileUtils.deleteQuietly(swap.draft().toFile());
            }
        } catch (IOException e) {
            warnings.accept("cannot clear up beside " + store + ": " + Reasons.of(e));
        }
    }

    private void requireOpen() throws IOException {
        if (closed) {
            throw new IOException("interrupted");
        }
    }

    private void unlockStore() {
        if (storeLock != null) {
            storeLock.release();
            storeLock = null;
        }
    }
}

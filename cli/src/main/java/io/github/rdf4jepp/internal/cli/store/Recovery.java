package io.github.rdf4jepp.internal.cli.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.rdf4j.sail.helpers.DirectoryLockManager;

/** Finishes or undoes what killed loads have left of their swaps, before a store is opened. */
final class Recovery {
    private Recovery() {}

    /** Throws a {@code SailLockedException} if a load is still running. */
    static void run(Path store, Consumer<String> warnings) throws IOException {
        List<Swap> left = Swap.leftAt(store);
        if (left.isEmpty() && !Files.exists(SwapLock.fileOf(store))) {
            return;
        }
        if (StoreFiles.isStore(store) && !Files.isWritable(StoreFiles.parentOf(store))) {
            warnings.accept("cannot clear up after an interrupted load beside " + store + ": permission denied");
            return;
        }
        SwapLock lock = new SwapLock(store);
        try (lock) {
            for (Swap swap : Swap.leftAt(store)) {
                requireUnused(store);
                requireUnused(swap.draft());
                if (swap.settle(warnings)) {
                    warnings.accept("a load into " + store + " was interrupted. The store is as it was before it.");
                }
            }
        }
    }

    /** A load by version 0.2.0 has only RDF4J's locks. */
    private static void requireUnused(Path folder) {
        DirectoryLockManager locks = new DirectoryLockManager(folder.toFile());
        if (locks.isLocked()) {
            locks.lockOrFail().release();
        }
    }
}

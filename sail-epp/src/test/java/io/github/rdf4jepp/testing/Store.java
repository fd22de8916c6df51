package io.github.rdf4jepp.testing;

import java.nio.file.Path;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.lmdb.LmdbStore;
import org.eclipse.rdf4j.sail.lmdb.config.LmdbStoreConfig;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.eclipse.rdf4j.sail.nativerdf.NativeStore;

/** The stores that the SAIL supports. A module needs only the ones that it creates on its class path. */
public enum Store {
    MEMORY {
        @Override
        public NotifyingSail create(Path directory) {
            return new MemoryStore();
        }
    },
    NATIVE {
        @Override
        public NotifyingSail create(Path directory) {
            return new NativeStore(directory.toFile(), INDEXES);
        }
    },
    LMDB {
        @Override
        public NotifyingSail create(Path directory) {
            // It gives the id of a removed term to another as soon as it can.
            return new LmdbStore(directory.toFile(), new LmdbStoreConfig(INDEXES).setValueEvictionInterval(1));
        }
    };

    private static final String INDEXES = "spoc,posc";

    /** A new store, which keeps its files, if it has any, in the given directory. */
    public abstract NotifyingSail create(Path directory);
}

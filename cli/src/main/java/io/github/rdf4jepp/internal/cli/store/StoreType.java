package io.github.rdf4jepp.internal.cli.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.lmdb.LmdbStore;
import org.eclipse.rdf4j.sail.nativerdf.NativeStore;
import org.jspecify.annotations.Nullable;

/** The kinds of store that a folder may hold. */
public enum StoreType {
    NATIVE("triples.prop"),
    LMDB("triples/triples.prop");

    /** The file that every store of the kind has. */
    final String properties;

    StoreType(String properties) {
        this.properties = properties;
    }

    /** The kind in the folder, or null if it has no store. */
    static @Nullable StoreType in(Path folder) {
        return Stream.of(values())
                .filter(type -> Files.exists(folder.resolve(type.properties)))
                .findFirst()
                .orElse(null);
    }

    /** The store in the folder, with the indexes that it has; or a new one. */
    NotifyingSail open(Path folder) {
        return this == NATIVE ? new NativeStore(folder.toFile()) : new LmdbStore(folder.toFile());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

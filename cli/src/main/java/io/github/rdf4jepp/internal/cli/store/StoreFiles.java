package io.github.rdf4jepp.internal.cli.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the files that a NativeStore writes from those that people keep in its folder. */
final class StoreFiles {
    /** The file that every store has. */
    static final String PROPERTIES = "triples.prop";

    /** The folder by which RDF4J keeps other processes out. */
    static final String LOCK = "lock";

    private static final Pattern OWN = Pattern.compile("triples\\.prop|triples-[spoc]{4}\\.(dat|alloc)"
            + "|values\\.(dat|id|hash)|rehash_values\\.hash|(namespaces|contexts)\\.dat|nativerdf\\.ver|txn-status"
            + "|txncache\\w*\\.(dat|alloc)");

    private StoreFiles() {}

    static boolean isStore(Path folder) {
        return Files.exists(folder.resolve(PROPERTIES));
    }

    /** Whether there is nothing under the name, or only an empty folder. */
    static boolean isVacant(Path folder) throws IOException {
        return !Files.exists(folder)
                || (Files.isDirectory(folder) && entriesOf(folder).isEmpty());
    }

    /** The store's own files, without its lock. */
    static List<Path> ownIn(Path folder) throws IOException {
        return entriesOf(folder).stream()
                .filter(file -> OWN.matcher(String.valueOf(file.getFileName())).matches())
                .toList();
    }

    /** The folder that holds an absolute path. The root holds itself. */
    static Path parentOf(Path path) {
        return Objects.requireNonNullElse(path.getParent(), path);
    }

    /** A missing folder has none. */
    static List<Path> entriesOf(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }
}

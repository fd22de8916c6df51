package io.github.rdf4jepp.internal.cli.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the files that a store writes from those that people keep in its folder. */
final class StoreFiles {
    /** The folder by which RDF4J keeps other processes out. */
    static final String LOCK = "lock";

    private static final Pattern OWN = Pattern.compile("triples\\.prop|triples-[spoc]{4}\\.(dat|alloc)"
            + "|values\\.(dat|id|hash)|rehash_values\\.hash|(namespaces|contexts)\\.dat|nativerdf\\.ver|txn-status"
            + "|txncache\\w*\\.(dat|alloc)|lmdbrdf\\.ver");

    /** An LmdbStore keeps the rest of its files in these folders. */
    static final List<String> FOLDERS = List.of("triples", "values");

    private static final Pattern OWN_IN_FOLDERS = Pattern.compile("(data|lock)\\.mdb|triples\\.prop");

    private StoreFiles() {}

    static boolean isStore(Path folder) {
        return StoreType.in(folder) != null;
    }

    /** Whether there is nothing under the name, or only an empty folder. */
    static boolean isVacant(Path folder) throws IOException {
        return !Files.exists(folder)
                || (Files.isDirectory(folder) && entriesOf(folder).isEmpty());
    }

    /** The store's own files, without its lock. */
    static List<Path> ownIn(Path folder) throws IOException {
        List<Path> files = new ArrayList<>(named(OWN, folder));
        for (String name : FOLDERS) {
            files.addAll(named(OWN_IN_FOLDERS, folder.resolve(name)));
        }
        return files;
    }

    private static List<Path> named(Pattern name, Path folder) throws IOException {
        return entriesOf(folder).stream()
                .filter(file -> name.matcher(String.valueOf(file.getFileName())).matches())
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

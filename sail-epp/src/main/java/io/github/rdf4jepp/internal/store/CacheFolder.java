package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.array.BlockWriter;
import io.github.rdf4jepp.internal.array.Scratch;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The files of a cache on disk, within a budget. Each is written once, under a new name, for its owner only. Other files in
 * the folder are left alone. Any thread may use it.
 */
public final class CacheFolder {
    /** The one file with a fixed name, which says what the others hold. */
    static final String MARK = "mark.epp";

    private static final Logger LOG = LoggerFactory.getLogger(CacheFolder.class);
    private static final Pattern OWN = Pattern.compile("(rows|rest|columns|mark)-\\p{XDigit}{16}\\.epp");

    final Path path;
    private final Path store;
    private final long budget;
    private final Map<String, Long> sizes = new HashMap<>();
    private final Set<String> unfinished = new HashSet<>();
    private long used;

    /** What goes into a file. */
    interface Content {
        void writeTo(BlockWriter out) throws IOException;
    }

    /** Looks at the folder, which is only made when there is something to write. */
    CacheFolder(Path path, Path store, long budget) throws IOException {
        this.path = path;
        this.store = store;
        this.budget = budget;
        if (Files.exists(path)) {
            requireTrusted();
            try (DirectoryStream<Path> files = Files.newDirectoryStream(path)) {
                for (Path file : files) {
                    String name = String.valueOf(file.getFileName());
                    if (OWN.matcher(name).matches()) {
                        count(name, Files.size(file));
                    }
                }
            }
        }
    }

    /** Deletes the cache in a folder, if it has one, and then the folder unless it holds anything else. */
    public static void delete(Path path) throws IOException {
        String[] names = path.toFile()
                .list((folder, name) -> name.equals(MARK) || OWN.matcher(name).matches());
        for (String name : names == null ? new String[0] : names) {
            Files.delete(path.resolve(name));
        }
        if (names != null && names.length > 0 && !path.toFile().delete()) {
            LOG.debug("{} stays, as it has other files", path);
        }
    }

    /** How many more bytes the budget allows. It is negative if the budget has been lowered. */
    synchronized long room() {
        return budget - used;
    }

    long budget() {
        return budget;
    }

    synchronized long sizeOf(String name) {
        return sizes.getOrDefault(name, 0L);
    }

    /** Whether the file is there, with the size that it had. The folder may be deleted at any time. */
    boolean has(String name) {
        return sizeOf(name) > 0 && path.resolve(name).toFile().length() == sizeOf(name);
    }

    /** Makes the folder, if it is missing. */
    Path create() throws IOException {
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path, permissions("rwx------"));
            requireTrusted();
        }
        return path;
    }

    /** Writes a file, and gives its name. It is safe from {@link #keepOnly} until it is {@link #release released}. */
    String write(String kind, Content content) throws IOException {
        String name = newName(kind);
        long free = create().toFile().getUsableSpace() - Scratch.RESERVE_BYTES;
        long room = room();
        synchronized (this) {
            unfinished.add(name);
        }
        boolean isWhole = false;
        try {
            count(
                    name,
                    write(
                            name,
                            name,
                            Math.min(free, room),
                            free < room ? "the disk is nearly full" : overBudget(),
                            content));
            isWhole = true;
            return name;
        } finally {
            if (!isWhole) {
                delete(name);
            }
        }
    }

    /** The reason why something does not fit. */
    String overBudget() {
        return "it would take more than the setting " + Settings.CACHE_DISK + " (" + new ByteSize(budget) + ") allows";
    }

    synchronized void release(String name) {
        unfinished.remove(name);
    }

    /** Puts the mark in place, whole or not at all. */
    void writeMark(Content content) throws IOException {
        String draft = newName("mark");
        create();
        try {
            write(draft, MARK, Long.MAX_VALUE, "", content);
            Files.move(path.resolve(draft), path.resolve(MARK), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            delete(draft);
        }
    }

    /** Deletes its files but for these. */
    synchronized void keepOnly(Set<String> names) {
        for (String name : List.copyOf(sizes.keySet())) {
            if (!names.contains(name) && !unfinished.contains(name)) {
                delete(name);
            }
        }
    }

    synchronized void delete(String name) {
        unfinished.remove(name);
        used -= Objects.requireNonNullElse(sizes.remove(name), 0L);
        try {
            Files.deleteIfExists(path.resolve(name));
        } catch (IOException stillMapped) {
            LOG.debug("{} stays until the next start", name, stillMapped);
        }
    }

    private long write(String file, String name, long mostBytes, String refusal, Content content) throws IOException {
        try (BlockWriter out = new BlockWriter(
                Files.createFile(path.resolve(file), permissions("rw-------")), name, mostBytes, refusal)) {
            content.writeTo(out);
            return out.position();
        }
    }

    private synchronized void count(String name, long size) {
        sizes.put(name, size);
        used += size;
    }

    /** Checksums find damage, but whoever owns the folder could forge them. */
    private void requireTrusted() throws IOException {
        UserPrincipal owner = isPosix() ? Files.getOwner(path) : null;
        if (owner != null
                && !owner.equals(Files.getOwner(store))
                && !List.of("root", System.getProperty("user.name")).contains(owner.getName())) {
            throw new IOException("it belongs to " + owner.getName() + ", who does not own the store");
        }
    }

    private FileAttribute<?>[] permissions(String text) {
        return isPosix()
                ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(text))}
                : new FileAttribute<?>[0];
    }

    private boolean isPosix() {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    private static String newName(String kind) {
        return kind + "-"
                + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()) + ".epp";
    }
}

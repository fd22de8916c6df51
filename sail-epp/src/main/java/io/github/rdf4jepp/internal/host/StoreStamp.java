package io.github.rdf4jepp.internal.host;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The identity, size and times of the files in which a store keeps its data. Any write changes a time, and a copy or a
 * restored backup has another inode or time of change. The small files that a store rewrites on each start are left out.
 *
 * @param triples describes the indexes
 * @param terms describes the dictionary, which an LmdbStore may tidy up when it opens
 * @param settled when the file system's clock is sure to have moved on from the last write
 */
public record StoreStamp(String triples, String terms, Instant settled) {
    /** Longer than a tick of the clock that a kernel stamps files with. */
    private static final Duration FINE_TICK = Duration.ofMillis(20);

    /** FAT keeps only even seconds. */
    private static final Duration COARSE_TICK = Duration.ofSeconds(2);

    /** The stamp of the store in the folder, as it is now. */
    public static StoreStamp of(Path folder) throws IOException {
        List<Path> indexes = new ArrayList<>(List.of(folder.resolve("triples/data.mdb")));
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "triples-????.dat")) {
                found.forEach(indexes::add);
            }
        }
        Collections.sort(indexes);
        List<Instant> settled = new ArrayList<>(List.of(Instant.EPOCH));
        String triples = describe(indexes, folder, settled);
        String terms = describe(
                List.of(folder.resolve("values.dat"), folder.resolve("values.id"), folder.resolve("values/data.mdb")),
                folder,
                settled);
        return new StoreStamp(triples, terms, Collections.max(settled));
    }

    private static String describe(List<Path> files, Path folder, List<Instant> settled) throws IOException {
        boolean isUnix = folder.getFileSystem().supportedFileAttributeViews().contains("unix");
        StringBuilder description = new StringBuilder();
        for (Path file : files) {
            if (Files.exists(file)) {
                Map<String, Object> attributes = new TreeMap<>(Files.readAttributes(
                        file, isUnix ? "unix:size,lastModifiedTime,ctime,ino" : "size,lastModifiedTime,creationTime"));
                description.append(folder.relativize(file)).append(attributes);
                if (attributes.get(isUnix ? "ctime" : "lastModifiedTime") instanceof FileTime time) {
                    Instant written = time.toInstant();
                    settled.add(written.plus(written.getNano() == 0 ? COARSE_TICK : FINE_TICK));
                }
            }
        }
        return description.toString();
    }
}

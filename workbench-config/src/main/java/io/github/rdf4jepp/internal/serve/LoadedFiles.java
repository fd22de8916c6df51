package io.github.rdf4jepp.internal.serve;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Remembers which files a repository has had. To load one again at each start would multiply its blank nodes, and
 * bring back what users have deleted.
 */
public final class LoadedFiles {
    private final Path record;
    private final Properties pathsByDigest = new Properties();

    /** The record lies in the repository's folder, so it is forgotten with the repository. */
    public LoadedFiles(Path repositoryFolder) throws IOException {
        record = repositoryFolder.resolve("epp-loaded.properties");
        if (Files.exists(record)) {
            try (InputStream in = Files.newInputStream(record)) {
                pathsByDigest.load(in);
            }
        }
    }

    /** The files whose content is new. They count as loaded after {@link #save}. */
    public List<Path> select(List<Path> files, Consumer<String> notes) throws IOException {
        List<Path> fresh = new ArrayList<>();
        for (Path file : files) {
            if (!Files.isRegularFile(file) && !Files.isDirectory(file)) {
                // A pipe can be read only once.
                fresh.add(file);
                continue;
            }
            String path = file.toRealPath().toString();
            boolean seenPath = pathsByDigest.containsValue(path);
            if (pathsByDigest.putIfAbsent(digest(file), path) != null) {
                notes.accept(file + " was loaded before");
                continue;
            }
            if (seenPath) {
                notes.accept(file + " has changed and is added again; statements that were removed from it stay");
            }
            fresh.add(file);
        }
        return fresh;
    }

    /** Records what {@link #select} chose. */
    public void save() throws IOException {
        try (OutputStream out = Files.newOutputStream(record)) {
            pathsByDigest.store(out, "The files that epp serve --data has loaded, by SHA-256");
        }
    }

    /** A folder counts as the content of its files, without the hidden ones, which are not loaded. */
    private static String digest(Path path) throws IOException {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            add(path, digest, new HashSet<>());
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    private static void add(Path path, MessageDigest digest, Set<Path> visited) throws IOException {
        if (Files.isRegularFile(path)) {
            try (InputStream in = new DigestInputStream(Files.newInputStream(path), digest)) {
                in.transferTo(OutputStream.nullOutputStream());
            }
        } else if (Files.isDirectory(path) && visited.add(path.toRealPath())) {
            try (Stream<Path> children = Files.list(path)) {
                for (Path child : children.sorted().toList()) {
                    if (!String.valueOf(child.getFileName()).startsWith(".")) {
                        add(child, digest, visited);
                    }
                }
            }
        }
    }
}

package io.github.rdf4jepp.internal.install;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The files of a folder or of a zip archive, such as a WAR. Changes to an archive are written when it is closed. */
public final class Tree implements Closeable {
    private final Path location;
    private final @Nullable FileSystem archive;

    private Tree(Path location, @Nullable FileSystem archive) {
        this.location = location;
        this.archive = archive;
    }

    /**
     * Opens a folder or an archive.
     *
     * @throws ZipException if the location is some other file
     */
    public static Tree open(Path location) throws IOException {
        if (Files.isDirectory(location)) {
            return new Tree(location, null);
        }
        try {
            return new Tree(location, FileSystems.newFileSystem(location));
        } catch (ProviderNotFoundException e) {
            throw (ZipException) new ZipException(location + " is not a zip archive").initCause(e);
        }
    }

    /** The top of the tree. */
    public Path root() {
        return archive == null ? location : archive.getPath("/");
    }

    /** The name of every file, relative to the root and with forward slashes, in order. */
    public List<String> files() throws IOException {
        Path root = root().toRealPath();
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.filter(Files::isRegularFile)
                    .map(file -> root.relativize(file)
                            .toString()
                            .replace(root.getFileSystem().getSeparator(), "/"))
                    .sorted()
                    .toList();
        }
    }

    /** Copies every file into a folder. */
    public void copyTo(Path folder) throws IOException {
        for (String name : files()) {
            Path copy = folder.resolve(name);
            Files.createDirectories(copy.getParent());
            Files.copy(root().resolve(name), copy);
        }
    }

    /** The entries of a folder in order, or none if there is no such folder. */
    public static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }

    @Override
    public void close() throws IOException {
        if (archive == null) {
            return;
        }
        // A changed archive is a new file. If root wrote it, the container's user could no longer read it.
        PosixFileAttributeView file = Files.getFileAttributeView(location, PosixFileAttributeView.class);
        PosixFileAttributes before = file == null ? null : file.readAttributes();
        archive.close();
        if (file != null && before != null && "root".equals(System.getProperty("user.name"))) {
            PosixFileAttributes after = file.readAttributes();
            if (!after.owner().equals(before.owner()) || !after.group().equals(before.group())) {
                file.setOwner(before.owner());
                file.setGroup(before.group());
            }
        }
    }
}

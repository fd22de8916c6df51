package io.github.rdf4jepp.internal.install;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/** The class files that a host will have once the plugin is in it. None of them is loaded. */
final class ClassPath implements Closeable {
    private static final String SUFFIX = ".class";

    private final Map<String, byte[]> added;
    private final List<Tree> jars = new ArrayList<>();

    ClassPath(Map<String, byte[]> added, List<Path> hostJars) throws IOException {
        this.added = added;
        for (Path jar : hostJars) {
            try {
                jars.add(Tree.open(jar));
            } catch (ZipException e) {
                // The host finds no class in a damaged jar either.
            }
        }
    }

    /** The classes of a jar, by their internal names. */
    static Map<String, byte[]> classesIn(byte[] jar) throws IOException {
        Map<String, byte[]> classes = new TreeMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(jar))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                String name = entry.getName();
                if (name.endsWith(SUFFIX)) {
                    classes.put(name.substring(0, name.length() - SUFFIX.length()), zip.readAllBytes());
                }
            }
        }
        return classes;
    }

    Optional<byte[]> find(String type) throws IOException {
        if (added.containsKey(type)) {
            return Optional.of(added.get(type));
        }
        for (Tree jar : jars) {
            Path file = jar.root().resolve(type + SUFFIX);
            if (Files.exists(file)) {
                return Optional.of(Files.readAllBytes(file));
            }
        }
        return Optional.empty();
    }

    @Override
    public void close() throws IOException {
        for (Tree jar : jars) {
            jar.close();
        }
    }
}

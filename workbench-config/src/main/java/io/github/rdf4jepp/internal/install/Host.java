package io.github.rdf4jepp.internal.install;

import io.github.rdf4jepp.internal.templates.Vocabulary;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.ZipException;

/**
 * One copy of a program of RDF4J.
 *
 * @param location a WAR file, or a folder
 */
public record Host(Path location, Component component, String version) {
    /** The release lines that the plugin is tested on. */
    private static final Map<String, Vocabulary> KNOWN_LINES =
            new TreeMap<>(Map.of("4.1.", Vocabulary.RDF4J_4, "5.2.", Vocabulary.RDF4J_5));

    private static final int MOST_NAMES_SHOWN = 12;

    /**
     * The program at a path, or else those directly inside it, as in Tomcat's {@code webapps}.
     *
     * @throws IOException saying what is there, if no program is
     */
    public static List<Host> findAll(Path path) throws IOException {
        if (!Files.exists(path)) {
            throw new NoSuchFileException(path.toString());
        }
        Optional<Host> itself = at(path);
        if (itself.isPresent()) {
            return List.of(itself.get());
        }
        List<Host> hosts = new ArrayList<>();
        for (Path entry : Tree.list(path)) {
            if (Files.isDirectory(entry)
                    || entry.toString().toLowerCase(Locale.ROOT).endsWith(".war")) {
                at(entry).ifPresent(hosts::add);
            }
        }
        if (hosts.isEmpty()) {
            throw new IOException("found no RDF4J Server, Workbench or Console in " + path + ": " + describe(path)
                    + ". Give Tomcat's webapps folder, or the WAR files.");
        }
        return hosts;
    }

    /**
     * The vocabulary of its repository configurations.
     *
     * @throws IOException if the plugin is not known to work on this version
     */
    Vocabulary vocabulary() throws IOException {
        for (Map.Entry<String, Vocabulary> line : KNOWN_LINES.entrySet()) {
            if (version.startsWith(line.getKey())) {
                return line.getValue();
            }
        }
        throw new IOException("found " + this + ", but the plugin is known to work only on RDF4J "
                + KNOWN_LINES.keySet().stream().map(line -> line + "x").collect(Collectors.joining(" and "))
                + ". Nothing was changed.");
    }

    @Override
    public String toString() {
        return component + " " + version + " in " + location;
    }

    private static Optional<Host> at(Path location) throws IOException {
        if (!Files.isReadable(location)) {
            throw new AccessDeniedException(location.toString());
        }
        try (Tree tree = Tree.open(location)) {
            for (Component component : Component.values()) {
                for (Path jar : Tree.list(tree.root().resolve(component.libraries()))) {
                    Optional<String> version = component.versionIn(String.valueOf(jar.getFileName()));
                    if (version.isPresent()) {
                        return Optional.of(new Host(location.toRealPath(), component, version.get()));
                    }
                }
            }
            return Optional.empty();
        } catch (ZipException e) {
            throw new IOException(location + " is not a WAR file, or is damaged. Nothing was changed.", e);
        }
    }

    private static String describe(Path path) throws IOException {
        try (Tree tree = Tree.open(path)) {
            Path libraries = tree.root().resolve(Component.SERVER.libraries());
            boolean isWebApplication = Files.isDirectory(libraries);
            List<Path> entries = Tree.list(isWebApplication ? libraries : tree.root());
            String names = entries.stream()
                    .limit(MOST_NAMES_SHOWN)
                    .map(entry -> String.valueOf(entry.getFileName()))
                    .collect(Collectors.joining(", ", "", entries.size() > MOST_NAMES_SHOWN ? " and more" : ""));
            return (isWebApplication ? "its WEB-INF/lib" : "it")
                    + (entries.isEmpty() ? " is empty" : " holds " + names);
        }
    }
}

package io.github.rdf4jepp.internal.install;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.ZipException;

/**
 * One copy of a program of RDF4J.
 *
 * @param location a WAR file, or a folder
 */
public record Host(Path location, Component component, String version) {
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
     * Its release line.
     *
     * @throws IOException if the plugin is not made for that line
     */
    Release release() throws IOException {
        return Release.accepted(version)
                .orElseThrow(() -> new IOException("found " + this
                        + ", but the plugin runs only on RDF4J 4.1 and later, up to 6.x. Nothing was changed."));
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

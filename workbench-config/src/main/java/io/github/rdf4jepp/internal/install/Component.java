package io.github.rdf4jepp.internal.install;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A program of RDF4J that can take the plugin, and the jar by which it is known. */
public enum Component {
    SERVER("RDF4J Server", "WEB-INF/lib", "rdf4j-http-server-spring", "4.1.3", "4.3.14"),
    WORKBENCH("RDF4J Workbench", "WEB-INF/lib", "rdf4j-http-workbench", "4.1.3"),
    CONSOLE("RDF4J Console", "lib", "rdf4j-console");

    private final String title;
    private final String libraries;
    private final Pattern ownJar;
    private final List<String> testedVersions;

    Component(String title, String libraries, String artifact, String... testedVersions) {
        this.testedVersions = List.of(testedVersions);
        this.title = title;
        this.libraries = libraries;
        this.ownJar = Pattern.compile(artifact + "-(\\d.*)\\.jar");
    }

    /** The folder of its jars, relative to its root. */
    String libraries() {
        return libraries;
    }

    /** The versions that the plugin's tests run on. */
    List<String> testedVersions() {
        return testedVersions;
    }

    /** The component's version, if this is the name of its own jar. */
    Optional<String> versionIn(String fileName) {
        Matcher name = ownJar.matcher(fileName);
        return name.matches() ? Optional.of(name.group(1)) : Optional.empty();
    }

    @Override
    public String toString() {
        return title;
    }
}

package io.github.rdf4jepp.internal.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/**
 * How the plugin fits a host in which the SAIL can run.
 *
 * @param webappFault why the additions to the web application cannot run there, if so
 */
record Fit(Host host, Optional<String> webappFault) {
    static final String OWN_PACKAGE = "io/github/rdf4jepp/";

    /** Bundled libraries refer to optional ones, which they look for before they use them. */
    private static final String SAIL_CLASSES = OWN_PACKAGE + "(?!internal/shaded/).*";

    private static final String SERVER_CLASSES = OWN_PACKAGE + "internal/(hosting|webapp)/.*";
    private static final String WORKBENCH_CLASSES = OWN_PACKAGE + "internal/(answers|hosting|templates|workbench)/.*";

    /**
     * Checks each jar.
     *
     * @throws IOException if the SAIL cannot run in the host
     */
    static Fit of(Host host, List<Path> hostJars, byte[] sailJar, byte @Nullable [] webappJar) throws IOException {
        Release release = host.release();
        Map<String, byte[]> sail = ClassPath.classesIn(sailJar);
        Map<String, byte[]> webapp =
                webappJar == null || host.component() == Component.CONSOLE ? Map.of() : ClassPath.classesIn(webappJar);
        Map<String, byte[]> both = new TreeMap<>(sail);
        both.putAll(webapp);
        try (ClassPath classPath = new ClassPath(both, hostJars)) {
            LinkCheck check = new LinkCheck(classPath, release);
            Optional<String> fault = check.firstFault(matching(sail, SAIL_CLASSES));
            if (fault.isPresent()) {
                throw new IOException(
                        "the plugin cannot run in " + host + ": " + fault.get() + ". Nothing was changed.");
            }
            if (!webapp.isEmpty() && usesJakarta(host, hostJars)) {
                return new Fit(host, Optional.of("it uses jakarta.servlet, and the plugin javax.servlet"));
            }
            String running = host.component() == Component.SERVER ? SERVER_CLASSES : WORKBENCH_CLASSES;
            return new Fit(host, check.firstFault(matching(webapp, running)));
        }
    }

    /** What the user should know beyond the success. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        webappFault.ifPresent(
                fault -> notes.add("Left out epp-webapp.jar, since " + fault + ". The SAIL works without it, but "
                        + (host.component() == Component.SERVER
                                ? "a POST that names no charset is read as Latin-1, a query that fails late looks like a short"
                                        + " answer, and config.ttl keeps the usual permissions."
                                : "Workbench has no forms for its repository types and no editor for its paths.")));
        List<String> tested = host.component().testedVersions();
        if (!tested.contains(host.version())) {
            notes.add("The plugin is not tested on " + host.component() + " " + host.version()
                    + (tested.isEmpty() ? "" : ", only on " + String.join(" and ", tested))
                    + ". Every class and member that the installed jars use is there.");
        }
        return notes;
    }

    private static List<byte[]> matching(Map<String, byte[]> classes, String pattern) {
        return classes.entrySet().stream()
                .filter(entry -> entry.getKey().matches(pattern))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** The container brings the servlet API, so only the host's own code tells which it is. */
    private static boolean usesJakarta(Host host, List<Path> hostJars) throws IOException {
        for (Path jar : hostJars) {
            if (host.component().versionIn(String.valueOf(jar.getFileName())).isPresent()) {
                return ClassPath.classesIn(Files.readAllBytes(jar)).values().stream()
                        .flatMap(type -> Link.from(new ClassReader(type)).stream())
                        .anyMatch(link -> link.owner().startsWith("jakarta/servlet/"));
            }
        }
        return false;
    }
}

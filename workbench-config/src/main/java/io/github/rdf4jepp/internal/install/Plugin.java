package io.github.rdf4jepp.internal.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.templates.RepositoryType;
import io.github.rdf4jepp.internal.templates.Vocabulary;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** The jars that a host gets. They go beside its own, and no file of the host is edited. */
public final class Plugin {
    /** Also matches a {@code sail-epp} jar that was copied in by hand, since two of them would clash. */
    private static final Pattern OWN_JAR =
            Pattern.compile("(sail-epp(-rdf4j6)?|epp-webapp|epp-templates)(-\\d.*)?\\.jar");

    private static final String TEMPLATE_FOLDER = "org/eclipse/rdf4j/repository/config/";
    private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final byte[] sailJar;
    private final byte @Nullable [] rdf4j6Jar;
    private final byte @Nullable [] webappJar;

    /** A plugin made of the jars of the modules {@code sail-epp} and, if given, {@code sail-epp-rdf4j6} and {@code workbench-config}. */
    public Plugin(byte[] sailJar, byte @Nullable [] rdf4j6Jar, byte @Nullable [] webappJar) {
        this.sailJar = sailJar.clone();
        this.rdf4j6Jar = rdf4j6Jar == null ? null : rdf4j6Jar.clone();
        this.webappJar = webappJar == null ? null : webappJar.clone();
    }

    /**
     * Checks the jars against those of a host.
     *
     * @throws IOException if the SAIL cannot run there
     */
    Fit fitTo(Host host) throws IOException {
        try (Tree tree = Tree.open(host.location())) {
            List<Path> others = new ArrayList<>(
                    Tree.list(tree.root().resolve(host.component().libraries())));
            others.removeAll(ownJars(tree, host));
            others.removeIf(file -> !file.toString().endsWith(".jar"));
            return Fit.of(host, others, sailJarFor(host), webappJar);
        }
    }

    Plugin withoutWebapp() {
        return new Plugin(sailJar, rdf4j6Jar, null);
    }

    /** Puts exactly these jars into the host, in place of those of any other version. */
    public void addTo(Host host) throws IOException {
        Map<String, byte[]> jars = jarsFor(host);
        try (Tree tree = Tree.open(host.location())) {
            Path libraries = tree.root().resolve(host.component().libraries());
            List<Path> earlier = ownJars(tree, host);
            for (Map.Entry<String, byte[]> jar : jars.entrySet()) {
                // A running container must never see half a jar.
                Path part = Files.write(libraries.resolve(jar.getKey() + ".part"), jar.getValue());
                Files.move(part, libraries.resolve(jar.getKey()), StandardCopyOption.REPLACE_EXISTING);
            }
            for (Path jar : earlier) {
                if (!jars.containsKey(String.valueOf(jar.getFileName()))) {
                    Files.delete(jar);
                }
            }
        }
    }

    /** Whether the host has exactly these jars. */
    boolean isCurrentIn(Host host) throws IOException {
        Map<String, byte[]> wanted = jarsFor(host);
        try (Tree tree = Tree.open(host.location())) {
            List<Path> present = ownJars(tree, host);
            for (Path jar : present) {
                if (!Arrays.equals(wanted.get(String.valueOf(jar.getFileName())), Files.readAllBytes(jar))) {
                    return false;
                }
            }
            return present.size() == wanted.size();
        }
    }

    /** Whether the host has any jar of any version of the plugin. */
    static boolean isIn(Host host) throws IOException {
        try (Tree tree = Tree.open(host.location())) {
            return !ownJars(tree, host).isEmpty();
        }
    }

    static void removeFrom(Host host) throws IOException {
        try (Tree tree = Tree.open(host.location())) {
            for (Path jar : ownJars(tree, host)) {
                Files.delete(jar);
            }
        }
    }

    private Map<String, byte[]> jarsFor(Host host) throws IOException {
        Vocabulary vocabulary = host.release().vocabulary();
        // Workbench and Console parse a configuration before they send it, so they need the SAIL too.
        Map<String, byte[]> jars = new TreeMap<>(Map.of("sail-epp.jar", sailJarFor(host)));
        if (host.component() != Component.SERVER) {
            jars.put("epp-templates.jar", templatesJar(vocabulary));
        }
        if (host.component() != Component.CONSOLE && webappJar != null) {
            jars.put("epp-webapp.jar", webappJar);
        }
        return jars;
    }

    private byte[] sailJarFor(Host host) throws IOException {
        if (host.release().isBefore(Release.RDF4J_6)) {
            return sailJar;
        } else if (rdf4j6Jar == null) {
            throw new IOException("found " + host + ", but this build lacks the jar for RDF4J 6. Build it with JDK 25:"
                    + " mvn package -DskipTests -Depp.jdk25=FOLDER. Nothing was changed.");
        }
        return rdf4j6Jar;
    }

    private static List<Path> ownJars(Tree tree, Host host) throws IOException {
        List<Path> jars =
                new ArrayList<>(Tree.list(tree.root().resolve(host.component().libraries())));
        jars.removeIf(jar -> !OWN_JAR.matcher(String.valueOf(jar.getFileName())).matches());
        return jars;
    }

    /** The same bytes each time, so that a second installation finds nothing to do. */
    private static byte[] templatesJar(Vocabulary vocabulary) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
            for (RepositoryType type : RepositoryType.all()) {
                ZipEntry entry = new ZipEntry(TEMPLATE_FOLDER + type.id() + ".ttl");
                entry.setTimeLocal(FIXED_TIME);
                jar.putNextEntry(entry);
                jar.write(type.template(vocabulary).getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}

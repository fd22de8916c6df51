package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.install.Tree;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/**
 * The plugin is compiled against a newer RDF4J than the Server's. The JVM links a member only when it is first used, so
 * this resolves them all, for the code that no other test runs there.
 */
class LinkageIT {
    private static final int FIELD_REFERENCE = 9;
    private static final int INTERFACE_METHOD_REFERENCE = 11;

    /** Uses inside methods that only RDF4J 5 calls, or classes that are loaded only beside its libraries. */
    private static final Set<String> REACHED_ONLY_ON_RDF4J_5 = Set.of(
            "EppStrategy uses EvaluationStrategy.getCollectionFactory",
            "EppStrategy uses EvaluationStrategy.setQueryEvaluationMode",
            "EppStrategy uses StrictEvaluationStrategy.setQueryEvaluationMode",
            "JsonLdContexts$Hasmac uses Document.setDocumentUrl",
            "JsonLdContexts$Hasmac uses JsonDocument.of",
            "SnapshotHook uses EvaluationStrategyFactory.setCollectionFactory",
            "SnapshotHook uses FederatedServiceResolverClient.getFederatedServiceResolver");

    private final Set<String> missing = new TreeSet<>();
    private final Map<String, Map<String, Boolean>> membersByType = new HashMap<>();

    @Test
    void everyMemberThatThePluginUsesOrMustImplementFitsTheStockServer(@TempDir Path webapps) throws Exception {
        Path folder = webapps.resolve("server");
        try (Tree war = Tree.open(InstallIT.stockWar("server"))) {
            war.copyTo(folder);
        }
        assertThat(JavaProcess.epp("install", folder.toString()).awaitExit()).isZero();
        Path libraries = folder.resolve("WEB-INF/lib");
        List<URL> jars = new ArrayList<>();
        try (Stream<Path> files = Files.list(libraries)) {
            for (Path jar : files.toList()) {
                jars.add(jar.toUri().toURL());
            }
        }
        try (URLClassLoader server =
                        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
                Tree plugin = Tree.open(libraries.resolve("sail-epp.jar"))) {
            assertThat(plugin.files())
                    .as("whatever is bundled is relocated")
                    .filteredOn(name -> !name.matches("io/github/rdf4jepp/.*|META-INF/(maven/.*|[^/]+)"))
                    .allMatch(name -> name.startsWith("META-INF/services/org.eclipse.rdf4j."));
            List<String> classes = plugin.files().stream()
                    .filter(name -> name.endsWith(".class") && !name.contains("/shaded/"))
                    .toList();
            assertThat(classes).contains("io/github/rdf4jepp/EppSail.class");
            for (String name : classes) {
                check(name.substring(0, name.length() - ".class".length()), server);
            }
        }
        assertThat(missing).isSubsetOf(REACHED_ONLY_ON_RDF4J_5);
    }

    private void check(String user, ClassLoader server) throws IOException {
        ClassReader reader = read(user, server);
        if (!Modifier.isAbstract(reader.getAccess())) {
            members(user, server).forEach((member, isImplemented) -> {
                if (!isImplemented) {
                    missing.add(simple(user) + " lacks " + member);
                }
            });
        }
        char[] buffer = new char[reader.getMaxStringLength()];
        for (int item = 1; item < reader.getItemCount(); item++) {
            int offset = reader.getItem(item);
            int tag = offset == 0 ? 0 : reader.readByte(offset - 1);
            if (tag >= FIELD_REFERENCE && tag <= INTERFACE_METHOD_REFERENCE) {
                String owner = reader.readClass(offset, buffer);
                int nameAndType = reader.getItem(reader.readUnsignedShort(offset + 2));
                String name = reader.readUTF8(nameAndType, buffer);
                String type = reader.readUTF8(nameAndType + 2, buffer);
                if (!owner.matches("(java/|\\[).*") && !members(owner, server).containsKey(name + type)) {
                    missing.add(simple(user) + " uses " + simple(owner) + "." + name);
                }
            }
        }
    }

    /** A type's own and inherited members, and whether each has a body. Reflection would need every signature's types. */
    private Map<String, Boolean> members(String type, ClassLoader server) throws IOException {
        if (membersByType.containsKey(type) || server.getResource(type + ".class") == null) {
            return membersByType.getOrDefault(type, Map.of());
        }
        ClassNode node = new ClassNode();
        read(type, server).accept(node, ClassReader.SKIP_CODE);
        Map<String, Boolean> members = new HashMap<>();
        List<String> supertypes = new ArrayList<>(node.interfaces);
        if (node.superName != null) {
            supertypes.add(node.superName);
        }
        for (String supertype : supertypes) {
            members(supertype, server).forEach((member, hasBody) -> members.merge(member, hasBody, Boolean::logicalOr));
        }
        members.keySet().removeIf(member -> member.startsWith("<init>"));
        node.methods.forEach(method -> members.put(method.name + method.desc, !Modifier.isAbstract(method.access)));
        node.fields.forEach(field -> members.put(field.name + field.desc, true));
        membersByType.put(type, members);
        return members;
    }

    private static ClassReader read(String type, ClassLoader server) throws IOException {
        try (InputStream in = server.getResourceAsStream(type + ".class")) {
            return new ClassReader(in);
        }
    }

    private static String simple(String type) {
        return type.substring(type.lastIndexOf('/') + 1);
    }
}

package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.install.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** The installer's link check, on the stock applications and on copies in which one class is changed. */
class LinkageIT {
    @TempDir
    Path webapps;

    @Test
    void allOfThePluginFitsTheStockApplications() throws Exception {
        unpack("server");
        unpack("workbench");
        assertThat(Hosts.install(webapps).lines())
                .hasSize(3)
                .noneMatch(line -> line.contains("Left out") || line.contains("not tested"));
    }

    @Test
    void aMissingMethodIsNamedAndNoApplicationIsChanged() throws Exception {
        unpack("server");
        change(
                unpack("workbench"),
                "rdf4j-sail-api",
                "sail/helpers/NotifyingSailWrapper",
                type -> type.methods.removeIf(method -> method.name.equals("<init>")));
        assertRefused("Workbench", "lacks the constructor org.eclipse.rdf4j.sail.helpers.NotifyingSailWrapper(");
    }

    @Test
    void aMissingJarIsNamedByItsClass() throws Exception {
        Files.delete(jar(unpack("server"), "rdf4j-queryparser-sparql"));
        assertRefused("Server", "lacks the class org.eclipse.rdf4j.query.parser.sparql.");
    }

    @Test
    void aMethodThatThePluginWouldHaveToImplementIsNamed() throws Exception {
        change(
                unpack("server"),
                "rdf4j-sail-api",
                "sail/config/SailFactory",
                type -> type.methods.add(
                        new MethodNode(Opcodes.ACC_PUBLIC | Opcodes.ACC_ABSTRACT, "rank", "()I", null, null)));
        assertRefused("Server", "requires the method int org.eclipse.rdf4j.sail.config.SailFactory.rank()");
    }

    @Test
    void whereOnlyTheWebAdditionsDoNotFitTheRestIsInstalled() throws Exception {
        Path server = unpack("server");
        Path workbench = unpack("workbench");
        Hosts.install(webapps);
        change(
                server,
                "rdf4j-repository-manager",
                "repository/manager/LocalRepositoryManager",
                type -> type.methods.removeIf(method -> method.name.equals("getRepositoryDir")));
        change(
                workbench,
                "rdf4j-http-workbench",
                "workbench/RepositoryServlet",
                type -> type.interfaces = List.of("jakarta/servlet/Servlet"));

        assertThat(Hosts.install(webapps))
                .contains(
                        "Left out epp-webapp.jar, since it lacks the method File",
                        "Left out epp-webapp.jar, since it uses jakarta.servlet");
        assertThat(ownJars(server)).containsExactly("sail-epp.jar");
        assertThat(ownJars(workbench)).containsExactly("epp-templates.jar", "sail-epp.jar");
    }

    private void assertRefused(String application, String fault) throws Exception {
        List<String> before = files();
        JavaProcess install = JavaProcess.epp("install", webapps.toString());
        assertThat(install.awaitExit()).isOne();
        assertThat(install.output()).contains("RDF4J " + application, fault, "Nothing was changed.");
        assertThat(files()).isEqualTo(before);
    }

    private List<String> files() throws IOException {
        try (Tree tree = Tree.open(webapps)) {
            return tree.files();
        }
    }

    /** Returns the folder of its jars. */
    private Path unpack(String application) throws IOException {
        try (Tree war = Tree.open(Hosts.stockWar(application))) {
            war.copyTo(webapps.resolve(application));
        }
        return webapps.resolve(application + "/WEB-INF/lib");
    }

    private static List<String> ownJars(Path libraries) throws IOException {
        return Tree.list(libraries).stream()
                .map(jar -> jar.getFileName().toString())
                .filter(name -> name.matches("sail-epp.*|epp-.*"))
                .toList();
    }

    private static Path jar(Path libraries, String artifact) {
        return libraries.resolve(artifact + "-" + Hosts.STOCK_VERSION + ".jar");
    }

    private static void change(Path libraries, String artifact, String type, Consumer<ClassNode> edit)
            throws IOException {
        try (Tree jar = Tree.open(jar(libraries, artifact))) {
            Path file = jar.root().resolve("org/eclipse/rdf4j/" + type + ".class");
            ClassNode node = new ClassNode();
            new ClassReader(Files.readAllBytes(file)).accept(node, 0);
            edit.accept(node);
            ClassWriter writer = new ClassWriter(0);
            node.accept(writer);
            Files.write(file, writer.toByteArray());
        }
    }
}

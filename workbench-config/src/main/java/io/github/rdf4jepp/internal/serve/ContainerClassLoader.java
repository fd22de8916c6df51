package io.github.rdf4jepp.internal.serve;

import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parent of the web applications' class loaders. It shows them the JDK and Tomcat, and hides the rest of the
 * command line's class path, whose RDF4J is of another version and would be found through its service files.
 */
final class ContainerClassLoader extends ClassLoader {
    private static final List<String> SHARED = List.of(
            "javax/annotation/",
            "javax/el/",
            "javax/security/auth/message/",
            "javax/servlet/",
            "org/apache/catalina/",
            "org/apache/coyote/",
            "org/apache/el/",
            "org/apache/jasper/",
            "org/apache/juli/",
            "org/apache/naming/",
            "org/apache/tomcat/",
            "org/eclipse/jdt/");

    static {
        registerAsParallelCapable();
    }

    private final ClassLoader commandLine = ContainerClassLoader.class.getClassLoader();

    ContainerClassLoader() {
        super("container", getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (!isShared(name.replace('.', '/'))) {
            throw new ClassNotFoundException(name);
        }
        return commandLine.loadClass(name);
    }

    @Override
    protected @Nullable URL findResource(String name) {
        return isShared(name) ? commandLine.getResource(name) : null;
    }

    @Override
    protected Enumeration<URL> findResources(String name) throws IOException {
        return isShared(name) ? commandLine.getResources(name) : Collections.emptyEnumeration();
    }

    private static boolean isShared(String path) {
        return SHARED.stream().anyMatch(path::startsWith);
    }
}

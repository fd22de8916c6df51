package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.internal.workbench.PageFilter;
import io.github.rdf4jepp.internal.workbench.SyntaxServlet;
import java.util.Set;
import javax.servlet.ServletContainerInitializer;
import javax.servlet.ServletContext;
import org.jspecify.annotations.Nullable;

/** Adds to the application that holds this jar. The container finds it, so the installer has no web.xml to edit. */
public final class Initializer implements ServletContainerInitializer {
    private static final String REPOSITORIES = "/repositories/*";

    @Override
    public void onStartup(@Nullable Set<Class<?>> unused, ServletContext context) {
        if (has(context, "org/eclipse/rdf4j/workbench/RepositoryServlet.class")) {
            context.addFilter("epp-pages", PageFilter.class).addMappingForUrlPatterns(null, true, REPOSITORIES);
            context.addServlet("epp-syntax", SyntaxServlet.class).addMapping("/epp/internal/syntax");
        } else if (has(context, "org/eclipse/rdf4j/http/server/ProtocolUtil.class")) {
            context.addFilter("epp-failures", FailureFilter.class).addMappingForUrlPatterns(null, true, REPOSITORIES);
        }
    }

    private static boolean has(ServletContext context, String resource) {
        return context.getClassLoader().getResource(resource) != null;
    }
}

package io.github.rdf4jepp.internal.workbench;

import io.github.rdf4jepp.internal.hosting.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import javax.servlet.Servlet;
import javax.servlet.ServletConfig;
import javax.servlet.ServletContext;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.manager.RepositoryInfo;
import org.eclipse.rdf4j.repository.manager.RepositoryManager;
import org.jspecify.annotations.Nullable;

/**
 * Workbench's own parts, by reflection, because its classes are published only inside its WAR. Its gateway is passed by:
 * that keeps one login and each repository's first state for all visitors, so each visit gets commands of its own here.
 */
final class StockWorkbench implements ServletConfig {
    private static final String SERVLET = "workbench";
    private static final String PACKAGE = "org.eclipse.rdf4j.workbench.";

    private final ServletContext context;
    private final Map<String, String> parameters;
    private @Nullable Repository savedQueries;

    /**
     * A form with a file.
     *
     * @param fields has the values that come before the file
     */
    record Upload(
            HttpServletRequest fields,
            @Nullable InputStream content,
            @Nullable String fileName) {}

    StockWorkbench(ServletContext context) {
        this.context = context;
        parameters = context.getServletRegistration(SERVLET).getInitParameters();
    }

    /** A setting of Workbench's {@code web.xml}, or nothing. */
    String setting(String name) {
        return parameters.getOrDefault(name, "");
    }

    /** Has a new instance of the command answer, for a repository or for none. */
    void run(
            String name,
            RepositoryManager manager,
            @Nullable RepositoryInfo info,
            @Nullable Repository repository,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException, ServletException {
        if (setting("/" + name).isEmpty()) {
            throw new Refusal(HttpServletResponse.SC_NOT_FOUND, "Workbench has no page '" + name + "'.");
        }
        try {
            Class<? extends Servlet> type = Class.forName(setting("/" + name)).asSubclass(Servlet.class);
            Servlet command = type.getConstructor().newInstance();
            type.getMethod("setRepositoryManager", RepositoryManager.class).invoke(command, manager);
            type.getMethod("setRepositoryInfo", RepositoryInfo.class).invoke(command, info);
            type.getMethod("setRepository", Repository.class).invoke(command, repository);
            if (name.equals("query")) {
                // It opens that store, which must be closed in the end.
                savedQueries();
            }
            command.init(this);
            try {
                command.service(request, response);
            } finally {
                endThreads(command);
            }
        } catch (ReflectiveOperationException e) {
            throw new ServletException(e);
        }
    }

    /** Summary has a pool that it never shuts down. Not by {@code destroy}, with which Query would close the saved queries. */
    private static void endThreads(Servlet command) throws IllegalAccessException {
        for (Field field : command.getClass().getDeclaredFields()) {
            if (field.getType() == ExecutorService.class) {
                field.setAccessible(true);
                ((ExecutorService) field.get(command)).shutdown();
            }
        }
    }

    /** The store in which Workbench keeps saved queries. It allows only one user of the files, so this takes Workbench's. */
    synchronized Repository savedQueries() throws ServletException {
        if (savedQueries == null) {
            try {
                Class<?> application = Class.forName("org.eclipse.rdf4j.common.app.AppConfiguration");
                Object folders = application
                        .getConstructor(String.class, String.class)
                        .newInstance("Workbench", "RDF4J Workbench");
                application.getMethod("init", boolean.class).invoke(folders, false);
                Class<?> storage = Class.forName(PACKAGE + "util.QueryStorage");
                Field store = storage.getDeclaredField("queries");
                store.setAccessible(true);
                savedQueries = (Repository) store.get(
                        storage.getMethod("getSingletonInstance", application).invoke(null, folders));
            } catch (ReflectiveOperationException e) {
                throw new ServletException("Workbench's saved queries cannot be opened: " + Failures.reason(e), e);
            }
        }
        return savedQueries;
    }

    /** Reads a form up to its file, which is left to be streamed. */
    Upload upload(HttpServletRequest request) throws ServletException {
        try {
            Class<?> type = Class.forName(PACKAGE + "util.WorkbenchRequest");
            Object form = type.getConstructor(Repository.class, HttpServletRequest.class, Map.class)
                    .newInstance(null, request, Map.of());
            return new Upload(
                    (HttpServletRequest) form,
                    (InputStream) type.getMethod("getContentParameter").invoke(form),
                    (String) type.getMethod("getContentFileName").invoke(form));
        } catch (ReflectiveOperationException e) {
            throw new ServletException(Failures.reason(e), e);
        }
    }

    synchronized void shutDown() {
        if (savedQueries != null) {
            savedQueries.shutDown();
        }
    }

    @Override
    public String getServletName() {
        return SERVLET;
    }

    @Override
    public ServletContext getServletContext() {
        return context;
    }

    @Override
    public @Nullable String getInitParameter(String name) {
        return parameters.get(name);
    }

    @Override
    public Enumeration<String> getInitParameterNames() {
        return Collections.enumeration(parameters.keySet());
    }
}

package io.github.rdf4jepp.internal.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.util.Base64;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Map;
import javax.servlet.Servlet;
import javax.servlet.ServletConfig;
import javax.servlet.ServletContext;
import javax.servlet.ServletException;
import javax.servlet.ServletResponse;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.RepositoryResult;
import org.eclipse.rdf4j.repository.base.RepositoryConnectionWrapper;
import org.eclipse.rdf4j.repository.base.RepositoryWrapper;
import org.eclipse.rdf4j.repository.manager.RemoteRepositoryManager;
import org.eclipse.rdf4j.repository.manager.RepositoryManager;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;

/**
 * Explore and Types without inferred statements. Workbench's own commands always include them, so this runs the same
 * command on a repository that never does.
 */
final class ExplicitView {
    private static final String WORKBENCH_SERVLET = "workbench";

    private ExplicitView() {}

    /** Answers the visit, unless Workbench has opened a folder in place of a Server. Returns whether it did. */
    static boolean answer(Visit visit, ServletResponse response) throws IOException, ServletException {
        String server = serverOf(visit);
        if (!server.startsWith("http")) {
            return false;
        }
        ServletContext context = visit.request().getServletContext();
        Config config = new Config(
                context, context.getServletRegistration(WORKBENCH_SERVLET).getInitParameters());
        RemoteRepositoryManager manager = new RemoteRepositoryManager(server);
        try {
            visit.cookie("server-user-password").ifPresent(login -> logIn(manager, login));
            manager.init();
            Servlet command =
                    createCommand(config.getInitParameter("/" + visit.command()), manager, visit.repository());
            command.init(config);
            command.service(visit.request(), response);
            return true;
        } finally {
            manager.shutDown();
        }
    }

    private static String serverOf(Visit visit) throws IOException, ServletException {
        try {
            return XPathFactory.newDefaultInstance()
                    .newXPath()
                    .evaluate(
                            "normalize-space(//*[@name='server']/*)",
                            new InputSource(new StringReader(visit.fetch("info"))));
        } catch (XPathExpressionException e) {
            throw new ServletException(e);
        }
    }

    private static void logIn(RemoteRepositoryManager manager, String cookie) {
        String plain =
                cookie.contains(":") ? cookie : new String(Base64.getDecoder().decode(cookie), UTF_8);
        String[] login = plain.split(":", 2);
        if (login.length == 2) {
            manager.setUsernameAndPassword(login[0], login[1]);
        }
    }

    /** By reflection, because Workbench's classes are published only inside its WAR. */
    private static Servlet createCommand(@Nullable String className, RepositoryManager manager, String repository)
            throws ServletException {
        try {
            Class<? extends Servlet> type = Class.forName(className).asSubclass(Servlet.class);
            Servlet command = type.getConstructor().newInstance();
            type.getMethod("setRepositoryManager", RepositoryManager.class).invoke(command, manager);
            type.getMethod("setRepository", Repository.class)
                    .invoke(command, new ExplicitRepository(manager.getRepository(repository)));
            return command;
        } catch (ReflectiveOperationException e) {
            throw new ServletException(e);
        }
    }

    private static final class ExplicitRepository extends RepositoryWrapper {
        ExplicitRepository(Repository repository) {
            super(repository);
        }

        @Override
        public RepositoryConnection getConnection() {
            return new RepositoryConnectionWrapper(this, super.getConnection()) {
                @Override
                public RepositoryResult<Statement> getStatements(
                        Resource subject, IRI predicate, Value object, boolean includeInferred, Resource... contexts) {
                    return super.getStatements(subject, predicate, object, false, contexts);
                }

                @Override
                public TupleQuery prepareTupleQuery(QueryLanguage language, String text, String base) {
                    TupleQuery query = super.prepareTupleQuery(language, text, base);
                    query.setIncludeInferred(false);
                    return query;
                }
            };
        }
    }

    private record Config(ServletContext context, Map<String, String> parameters) implements ServletConfig {
        @Override
        public String getServletName() {
            return WORKBENCH_SERVLET;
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
}

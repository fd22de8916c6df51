package io.github.rdf4jepp.internal.workbench;

import java.io.IOException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Map;
import java.util.Optional;
import javax.servlet.Servlet;
import javax.servlet.ServletConfig;
import javax.servlet.ServletContext;
import javax.servlet.ServletException;
import javax.servlet.ServletResponse;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.Update;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.RepositoryResult;
import org.eclipse.rdf4j.repository.base.RepositoryConnectionWrapper;
import org.eclipse.rdf4j.repository.base.RepositoryWrapper;
import org.eclipse.rdf4j.repository.manager.RepositoryManager;
import org.jspecify.annotations.Nullable;

/**
 * Explore, Types and Update without inferred statements. Workbench's own commands always include them, so this runs the same
 * command on a repository that never does.
 */
final class ExplicitView {
    private static final String WORKBENCH_SERVLET = "workbench";

    private ExplicitView() {}

    /** Answers the visit, unless Workbench has opened a folder in place of a Server. Returns whether it did. */
    static boolean answer(Visit visit, ServletResponse response) throws IOException, ServletException {
        Optional<ServerAccess> access = ServerAccess.open(visit);
        if (access.isEmpty()) {
            return false;
        }
        ServletContext context = visit.request().getServletContext();
        Config config = new Config(
                context, context.getServletRegistration(WORKBENCH_SERVLET).getInitParameters());
        try (ServerAccess server = access.get()) {
            Servlet command = createCommand(config.getInitParameter("/" + visit.command()), server);
            command.init(config);
            command.service(visit.request(), response);
            return true;
        }
    }

    /** By reflection, because Workbench's classes are published only inside its WAR. */
    private static Servlet createCommand(@Nullable String className, ServerAccess server) throws ServletException {
        try {
            Class<? extends Servlet> type = Class.forName(className).asSubclass(Servlet.class);
            Servlet command = type.getConstructor().newInstance();
            type.getMethod("setRepositoryManager", RepositoryManager.class).invoke(command, server.manager());
            type.getMethod("setRepository", Repository.class)
                    .invoke(command, new ExplicitRepository(server.repository()));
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

                @Override
                public Update prepareUpdate(QueryLanguage language, String text, @Nullable String base) {
                    Update update = super.prepareUpdate(language, text, base);
                    update.setIncludeInferred(false);
                    return update;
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

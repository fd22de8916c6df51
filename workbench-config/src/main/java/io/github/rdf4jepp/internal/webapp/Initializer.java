package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.internal.graph.SharedBudget;
import io.github.rdf4jepp.internal.hosting.Hosting;
import io.github.rdf4jepp.internal.workbench.PageFilter;
import io.github.rdf4jepp.internal.workbench.SyntaxServlet;
import java.time.Duration;
import java.util.Set;
import javax.servlet.Filter;
import javax.servlet.ServletContainerInitializer;
import javax.servlet.ServletContext;
import javax.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/** Adds to the application that holds this jar. The container finds it, so the installer has no web.xml to edit. */
public final class Initializer implements ServletContainerInitializer {
    private static final String REPOSITORIES = "/repositories/*";

    /** Under the minute after which proxies commonly give up, so that the client gets the reason. */
    private static final Duration PATIENCE_FOR_MEMORY = Duration.ofSeconds(30);

    @Override
    public void onStartup(@Nullable Set<Class<?>> unused, ServletContext context) {
        if (has(context, "org/eclipse/rdf4j/workbench/RepositoryServlet.class")) {
            add(context, "epp-pages", new PageFilter(context));
            context.addServlet("epp-syntax", SyntaxServlet.class).addMapping("/epp/internal/syntax");
        } else if (has(context, "org/eclipse/rdf4j/http/server/ProtocolUtil.class")) {
            Hosting hosting = Hosting.of(context);
            SharedBudget budget = new SharedBudget(hosting.memory().bytes(), PATIENCE_FOR_MEMORY);
            SharedBudget.setOfServer(budget);
            add(context, "epp-repository-list", new RepositoryListFilter());
            add(context, "epp-failures", new FailureFilter());
            add(context, "epp-configurations", new ConfigFilter(hosting));
            add(
                    context,
                    "epp-utf-8",
                    (request, response, chain) ->
                            chain.doFilter(new Utf8Request((HttpServletRequest) request, hosting), response));
            add(context, "epp-plans", new PlanFilter());
            add(context, "epp-paging", new PagingFilter());
            RunningQueries queries = new RunningQueries(hosting.slowSeconds(), new Metrics(budget));
            if (hosting.isOperated()) {
                new OperationServlet(queries).addTo(context);
                context.setAttribute(Hosting.END_WORK, (Runnable) () -> queries.shutDown(() -> {
                    StockServer.manager(context).shutDown();
                    return null;
                }));
            }
            add(context, "epp-limits", new LimitFilter(hosting, queries));
        }
    }

    private static void add(ServletContext context, String name, Filter filter) {
        context.addFilter(name, filter).addMappingForUrlPatterns(null, true, REPOSITORIES);
    }

    private static boolean has(ServletContext context, String resource) {
        return context.getClassLoader().getResource(resource) != null;
    }
}

package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.internal.hosting.Downloads;
import io.github.rdf4jepp.internal.hosting.Rights;
import io.github.rdf4jepp.internal.hosting.Role;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.impl.MapBindingSet;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultWriter;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultWriterFactory;
import org.eclipse.rdf4j.repository.manager.RepositoryInfo;

/** Lists only the repositories that a user may read, and as writable only those that they may change. */
final class RepositoryListFilter implements Filter {
    private static final List<String> COLUMNS = List.of("uri", "id", "title", "readable", "writable");

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest asked = (HttpServletRequest) request;
        Rights rights = Rights.of(asked);
        if (asked.getPathInfo() != null
                || !asked.getMethod().equals("GET")
                || rights.allow(Role.WRITE, Rights.SERVER)) {
            chain.doFilter(request, response);
            return;
        }
        try {
            list(asked, (HttpServletResponse) response, rights);
        } catch (ReflectiveOperationException e) {
            throw new ServletException(e);
        }
    }

    private static void list(HttpServletRequest request, HttpServletResponse response, Rights rights)
            throws IOException, ReflectiveOperationException {
        Optional<TupleQueryResultWriterFactory> format = StockServer.acceptedFormat(request, response);
        if (format.isEmpty()) {
            response.sendError(HttpServletResponse.SC_NOT_ACCEPTABLE);
            return;
        }
        Downloads.describe(response, format.get().getTupleQueryResultFormat(), "repositories");
        TupleQueryResultWriter writer = format.get().getWriter(response.getOutputStream());
        writer.startQueryResult(COLUMNS);
        for (RepositoryInfo info :
                StockServer.manager(request.getServletContext()).getAllRepositoryInfos()) {
            if (rights.allow(Role.READ, info.getId())) {
                MapBindingSet row = new MapBindingSet();
                row.addBinding(
                        "uri", SimpleValueFactory.getInstance().createIRI(request.getRequestURL() + "/", info.getId()));
                row.addBinding("id", Values.literal(info.getId()));
                if (info.getDescription() != null) {
                    row.addBinding("title", Values.literal(info.getDescription()));
                }
                row.addBinding("readable", Values.literal(true));
                row.addBinding("writable", Values.literal(rights.allow(Role.WRITE, info.getId())));
                writer.handleSolution(row);
            }
        }
        writer.endQueryResult();
    }
}

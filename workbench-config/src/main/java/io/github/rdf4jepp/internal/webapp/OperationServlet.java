package io.github.rdf4jepp.internal.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.github.rdf4jepp.internal.hosting.Rights;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.servlet.ServletContext;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** The routes for those who run the Server. */
final class OperationServlet extends HttpServlet {
    private static final long serialVersionUID = 1;

    private static final String HEALTH = "/epp/health";
    private static final String METRICS = "/epp/metrics";
    private static final String QUERIES = "/epp/queries";
    private static final String TEXT = "text/plain;charset=UTF-8";

    private final transient RunningQueries queries;

    OperationServlet(RunningQueries queries) {
        this.queries = queries;
    }

    void addTo(ServletContext context) {
        context.addServlet("epp-operation", this).addMapping(HEALTH, METRICS, QUERIES + "/*");
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String route = request.getServletPath();
        String id = Objects.requireNonNullElse(request.getPathInfo(), "/").substring(1);
        String allowed = id.isEmpty() ? "GET, HEAD" : "DELETE";
        response.setHeader("Cache-Control", "no-store");
        response.setHeader("X-Content-Type-Options", "nosniff");
        if (!List.of(allowed.split(", ", -1)).contains(request.getMethod())) {
            response.setHeader("Allow", allowed);
            answer(response, HttpServletResponse.SC_METHOD_NOT_ALLOWED, TEXT, "This address takes " + allowed + ".\n");
        } else if (route.equals(HEALTH)) {
            health(response);
        } else if (route.equals(METRICS)) {
            answer(response, HttpServletResponse.SC_OK, Metrics.CONTENT_TYPE, queries.metrics.text(queries.list()));
        } else if (id.isEmpty()) {
            ArrayNode list = JsonNodeFactory.instance.arrayNode();
            queries.list().stream()
                    .filter(query -> query.isOpenTo(Rights.of(request)))
                    .forEach(query -> list.add(query.toJson()));
            answer(response, HttpServletResponse.SC_OK, "application/json", list + "\n");
        } else {
            stop(id, Rights.of(request), response);
        }
    }

    private void stop(String id, Rights rights, HttpServletResponse response) throws IOException {
        Optional<RunningQuery> query = queries.find(id);
        if (query.isEmpty()) {
            answer(response, HttpServletResponse.SC_NOT_FOUND, TEXT, "No query of this id is running.\n");
        } else if (!query.get().isOpenTo(rights)) {
            answer(response, HttpServletResponse.SC_FORBIDDEN, TEXT, "This query is not yours to stop.\n");
        } else {
            query.get().supervision().stop("The query was stopped on request.");
            response.setStatus(HttpServletResponse.SC_NO_CONTENT);
        }
    }

    private void health(HttpServletResponse response) throws IOException {
        if (queries.isShuttingDown()) {
            answer(response, HttpServletResponse.SC_SERVICE_UNAVAILABLE, TEXT, "shutting down\n");
        } else {
            answer(response, HttpServletResponse.SC_OK, TEXT, "ok\n");
        }
    }

    private static void answer(HttpServletResponse response, int status, String type, String body) throws IOException {
        response.setStatus(status);
        response.setContentType(type);
        response.getOutputStream().write(body.getBytes(UTF_8));
    }
}

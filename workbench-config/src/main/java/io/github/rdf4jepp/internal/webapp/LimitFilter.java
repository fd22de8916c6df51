package io.github.rdf4jepp.internal.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.hosting.Hosting;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletRequestWrapper;
import javax.servlet.http.HttpServletResponse;
import javax.servlet.http.HttpServletResponseWrapper;
import org.eclipse.rdf4j.repository.Repository;
import org.jspecify.annotations.Nullable;

/** Has the Server work on a {@link LimitedRepository}, whatever route a request takes and whatever its repository. */
final class LimitFilter implements Filter {
    private static final String TIMEOUT = "timeout";

    private final Hosting hosting;
    private final RunningQueries queries;

    LimitFilter(Hosting hosting, RunningQueries queries) {
        this.queries = queries;
        this.hosting = hosting;
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        AtomicInteger failureStatus = new AtomicInteger(HttpServletResponse.SC_INTERNAL_SERVER_ERROR);
        HttpServletRequest limited = new HttpServletRequestWrapper((HttpServletRequest) request) {
            @Override
            public void setAttribute(String name, @Nullable Object value) {
                super.setAttribute(
                        name,
                        name.equals(Layers.REPOSITORY_ATTRIBUTE) && value instanceof Repository repository
                                ? new LimitedRepository(
                                        repository, hosting, queries, clientOf(this), failureStatus::set)
                                : value);
            }

            @Override
            public @Nullable String getParameter(String name) {
                String value = super.getParameter(name);
                return name.equals(TIMEOUT) && hosting.timeoutSeconds() > 0 ? capped(value) : value;
            }
        };
        HttpServletResponse answer = new HttpServletResponseWrapper((HttpServletResponse) response) {
            /** To the Server, whatever a repository throws is an internal error. */
            @Override
            public void setStatus(int status) {
                super.setStatus(status == SC_INTERNAL_SERVER_ERROR ? failureStatus.get() : status);
            }

            @Override
            public void sendError(int status, String message) throws IOException {
                super.sendError(status == SC_INTERNAL_SERVER_ERROR ? failureStatus.get() : status, message);
            }
        };
        try {
            chain.doFilter(limited, answer);
        } catch (ServletException e) {
            // The Server leaves a failed export to the container, which would show a stack trace.
            if (failureStatus.get() == HttpServletResponse.SC_INTERNAL_SERVER_ERROR || answer.isCommitted()) {
                throw e;
            }
            answer.setStatus(failureStatus.get());
            answer.setContentType("text/plain;charset=UTF-8");
            answer.getOutputStream()
                    .write(String.valueOf(e.getRootCause().getMessage()).getBytes(UTF_8));
        }
    }

    private static RunningQuery.Client clientOf(HttpServletRequest request) {
        return new RunningQuery.Client(request.getPathInfo().split("/", 3)[1], request.getRemoteUser());
    }

    /** RDF4J takes zero and less for no limit. What is no number is left for the Server to refuse. */
    private String capped(@Nullable String asked) {
        int most = hosting.timeoutSeconds();
        if (asked == null) {
            return String.valueOf(most);
        }
        try {
            int seconds = Integer.parseInt(asked);
            return String.valueOf(seconds > 0 ? Math.min(seconds, most) : most);
        } catch (NumberFormatException e) {
            return asked;
        }
    }
}

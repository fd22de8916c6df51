package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.internal.hosting.Failures;
import io.github.rdf4jepp.internal.hosting.Hosting;
import io.github.rdf4jepp.internal.hosting.Layers;
import io.github.rdf4jepp.internal.hosting.Rights;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

/** Has the Server work on a {@link LimitedRepository}, whatever route a request takes. */
final class LimitFilter implements Filter {
    private static final String TIMEOUT = "timeout";
    private static final Pattern TRANSACTION = Pattern.compile(".*/transactions/([^/]+)");

    private final Hosting hosting;
    private final RunningQueries queries;

    /** A transaction keeps the repository that its first request had, so each later one is passed to that. */
    private final Map<String, LimitedRepository> transactions = new ConcurrentHashMap<>();

    LimitFilter(Hosting hosting, RunningQueries queries) {
        this.queries = queries;
        this.hosting = hosting;
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest asked = (HttpServletRequest) request;
        HttpServletResponse plain = (HttpServletResponse) response;
        try (Exchange exchange = new Exchange(asked, plain)) {
            LimitedRepository begun = transactionOf(asked);
            if (begun == null && queries.isShuttingDown()) {
                // It would open its repository again.
                refuse(plain, HttpServletResponse.SC_SERVICE_UNAVAILABLE, "The server is shutting down.");
                return;
            } else if (begun != null && !pass(begun, asked, exchange)) {
                refuse(plain, HttpServletResponse.SC_FORBIDDEN, exchange.rights.refusal("another user's transaction"));
                return;
            }
            try {
                chain.doFilter(new Request(asked, plain, exchange), new Response(plain, asked, exchange));
            } catch (ServletException e) {
                // The Server leaves a failed export to the container, which would show a stack trace.
                if (!exchange.isExporting()) {
                    throw e;
                }
                // Tomcat knows its own exception for a client that has gone, and logs no error for that.
                Optional<IOException> broken =
                        Failures.find(e, IOException.class).filter(any -> plain.isCommitted());
                if (broken.isPresent()) {
                    throw broken.get();
                }
                plain.sendError(
                        exchange.failureStatus(), Failures.reason(Objects.requireNonNullElse(e.getRootCause(), e)));
            }
        }
    }

    private @Nullable LimitedRepository transactionOf(HttpServletRequest request) {
        Matcher path = TRANSACTION.matcher(String.valueOf(request.getPathInfo()));
        return path.matches() ? transactions.get(path.group(1).toLowerCase(Locale.ROOT)) : null;
    }

    private static void refuse(HttpServletResponse response, int status, String reason) throws IOException {
        response.setStatus(status);
        response.setContentType("text/plain;charset=UTF-8");
        response.getOutputStream().write(reason.getBytes(StandardCharsets.UTF_8));
    }

    /** False if the transaction is not the sender's. */
    private static boolean pass(LimitedRepository begun, HttpServletRequest request, Exchange exchange) {
        // RDF4J's client sends a ping beside whatever else it is waiting for.
        if (String.valueOf(request.getQueryString()).equals("action=PING")) {
            return true;
        }
        Exchange earlier = begun.exchange();
        boolean isOwn = Objects.equals(earlier.rights.user(), exchange.rights.user())
                && earlier.repository.equals(exchange.repository);
        if (isOwn) {
            begun.serve(exchange);
        }
        return isOwn || exchange.rights.operate(Rights.SERVER);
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

    private final class Request extends HttpServletRequestWrapper {
        private final HttpServletResponse response;
        private final Exchange exchange;

        Request(HttpServletRequest request, HttpServletResponse response, Exchange exchange) {
            super(request);
            this.response = response;
            this.exchange = exchange;
        }

        @Override
        public void setAttribute(String name, @Nullable Object value) {
            super.setAttribute(name, value);
            if (name.equals(Layers.REPOSITORY_ATTRIBUTE) && value instanceof Repository repository) {
                if (Layers.lackTextIndex(repository)) {
                    response.setHeader(Hosting.NO_TEXT_INDEX, "true");
                }
                if (hosting.isOperated() || Layers.usePlugin(this)) {
                    super.setAttribute(name, new LimitedRepository(repository, hosting, queries, exchange));
                }
            }
        }

        @Override
        public @Nullable String getParameter(String name) {
            String value = super.getParameter(name);
            return name.equals(TIMEOUT) && hosting.timeoutSeconds() > 0 ? capped(value) : value;
        }
    }

    private final class Response extends HttpServletResponseWrapper {
        private final HttpServletRequest request;
        private final Exchange exchange;

        Response(HttpServletResponse response, HttpServletRequest request, Exchange exchange) {
            super(response);
            this.request = request;
            this.exchange = exchange;
        }

        @Override
        public void setStatus(int status) {
            super.setStatus(corrected(status));
        }

        @Override
        public void sendError(int status, String message) throws IOException {
            super.sendError(corrected(status), message);
        }

        @Override
        public void setHeader(String name, String value) {
            Matcher address = TRANSACTION.matcher(name.equals("Location") ? value : "");
            if (address.matches()
                    && request.getAttribute(Layers.REPOSITORY_ATTRIBUTE) instanceof LimitedRepository begun) {
                String id = address.group(1);
                transactions.put(id, begun);
                begun.whenClosed(() -> transactions.remove(id));
            }
            super.setHeader(name, value);
        }

        private int corrected(int status) {
            return status == SC_INTERNAL_SERVER_ERROR ? exchange.failureStatus() : status;
        }
    }
}

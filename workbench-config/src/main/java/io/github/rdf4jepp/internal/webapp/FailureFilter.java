package io.github.rdf4jepp.internal.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.hosting.Layers;
import io.github.rdf4jepp.internal.workbench.BlockingBody;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.ServletOutputStream;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletResponse;
import javax.servlet.http.HttpServletResponseWrapper;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Lets clients see that a query failed after its result was opened. The Server closes the response before it reports
 * such a failure, so a timeout or a spent budget would look like status 200 and a short answer. Repositories that
 * have no layer of the plugin's, not even a {@link LimitedRepository}, are left as they are.
 */
public final class FailureFilter implements Filter {
    /** Until an answer is this long, a failure can still replace it. */
    private static final int HELD_BYTES = 32 << 10;

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Answer answer = new Answer(request, (HttpServletResponse) response);
        try {
            chain.doFilter(request, answer);
        } catch (ServletException e) {
            if (!answer.holdsFailure) {
                throw e;
            }
            // Closing the connection can fail while RDF4J's timer is still closing the result. The first failure
            // counts.
            LoggerFactory.getLogger(FailureFilter.class).warn("Could not clean up after a failed query", e);
        }
        answer.release();
    }

    private static final class Answer extends HttpServletResponseWrapper {
        private final ServletRequest request;
        private final ByteArrayOutputStream held = new ByteArrayOutputStream();
        private @Nullable Body body;
        private @Nullable ServletOutputStream sending;
        private boolean holdsFailure;

        Answer(ServletRequest request, HttpServletResponse response) {
            super(response);
            this.request = request;
        }

        @Override
        public ServletOutputStream getOutputStream() throws IOException {
            if (body == null && Layers.usePlugin(request)) {
                body = new Body();
            }
            return body == null ? super.getOutputStream() : body;
        }

        @Override
        public void sendError(int status, String message) throws IOException {
            if (body == null) {
                super.sendError(status, message);
            } else if (sending == null) {
                holdsFailure = true;
                held.reset();
                held.write(message.getBytes(UTF_8));
                setStatus(status);
                setContentType("text/plain;charset=UTF-8");
                setHeader("Content-Disposition", "inline");
                setHeader("X-Content-Type-Options", "nosniff");
            } else {
                // The status has gone out. The container now drops the connection, which no client takes for the end.
                sending.flush();
                throw new IOException(message);
            }
        }

        void release() throws IOException {
            if (body != null) {
                send();
            }
        }

        private ServletOutputStream send() throws IOException {
            if (sending == null) {
                sending = super.getOutputStream();
                held.writeTo(sending);
            }
            return sending;
        }

        /** Closing it does nothing: the container closes the real one. */
        private final class Body extends BlockingBody {

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                (sending == null && held.size() + length <= HELD_BYTES ? held : send()).write(bytes, offset, length);
            }

            @Override
            public void flush() throws IOException {
                if (sending != null) {
                    sending.flush();
                }
            }
        }
    }
}

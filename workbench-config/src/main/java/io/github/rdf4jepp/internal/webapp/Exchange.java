package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.internal.graph.Supervision;
import io.github.rdf4jepp.internal.hosting.ClientWatch;
import io.github.rdf4jepp.internal.hosting.Downloads;
import io.github.rdf4jepp.internal.hosting.Rights;
import io.github.rdf4jepp.internal.hosting.Role;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.rdf4j.rio.RDFFormat;

/** One request to a repository, as the work that it starts needs to know it. */
final class Exchange implements AutoCloseable {
    final String repository;
    final Rights rights;

    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final boolean isGet;
    private final List<ClientWatch> watches = new ArrayList<>();
    private volatile int failureStatus = HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
    private boolean isExporting;
    private boolean isClosed;

    Exchange(HttpServletRequest request, HttpServletResponse response) {
        this.request = request;
        this.response = response;
        rights = Rights.of(request);
        isGet = request.getMethod().equals("GET");
        repository = Objects.requireNonNullElse(request.getPathInfo(), "/").split("/", 3)[1];
    }

    boolean allows(Role needed) {
        return rights.allow(needed, repository);
    }

    /** Sets the status that fits an exception, just before it is thrown. To the Server, each is an internal error. */
    void failWith(int status) {
        failureStatus = status;
    }

    int failureStatus() {
        return failureStatus;
    }

    /** Has the work stopped if the client goes before this is closed. */
    synchronized void stopIfClientGoes(Supervision work) {
        if (!isClosed) {
            watches.add(
                    new ClientWatch(request, () -> work.stop("The query was stopped, because its client has gone.")));
        }
    }

    boolean isGet() {
        return isGet;
    }

    /** The body of the answer, for statements in a format. */
    OutputStream beginExport(RDFFormat format) throws IOException {
        isExporting = true;
        Downloads.describe(response, format, "statements");
        return response.getOutputStream();
    }

    boolean isExporting() {
        return isExporting;
    }

    @Override
    public synchronized void close() {
        isClosed = true;
        watches.forEach(ClientWatch::close);
    }
}

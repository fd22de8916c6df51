package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.internal.graph.ServerBusyException;
import io.github.rdf4jepp.internal.graph.Supervision;
import io.github.rdf4jepp.internal.hosting.Failures;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.helpers.RDFHandlerWrapper;

/** Sends statements as they are read, within the time limit and the memory that queries share. */
final class Export {
    private final Exchange exchange;
    private final int seconds;
    private final Supervision supervision = new Supervision();

    /** {@code seconds} is 0 for no time limit. */
    Export(Exchange exchange, int seconds) {
        this.exchange = exchange;
        this.seconds = seconds;
    }

    /** Has {@code read} give its statements to the client that the Server's own handler is for. */
    void run(RDFHandler stock, Consumer<RDFHandler> read) {
        exchange.stopIfClientGoes(supervision);
        try {
            RDFHandler handler = timed(exchange.streaming(stock));
            supervision.during(Executors.callable(() -> read.accept(handler)));
        } catch (RuntimeException e) {
            if (Failures.find(e, ServerBusyException.class).isPresent()) {
                exchange.failWith(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
            }
            throw e;
        } catch (Exception e) {
            throw new RepositoryException(e);
        } finally {
            supervision.end();
        }
    }

    private RDFHandler timed(RDFHandler handler) {
        if (seconds == 0) {
            return handler;
        }
        TimeLimit limit = TimeLimit.fromNow(seconds);
        return new RDFHandlerWrapper(handler) {
            @Override
            public void handleStatement(Statement statement) {
                if (limit.hasPassed()) {
                    exchange.failWith(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
                    throw new RepositoryException(
                            "The export took more than " + seconds + " s, the limit set by --timeout");
                }
                super.handleStatement(statement);
            }
        };
    }
}

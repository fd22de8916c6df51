package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.internal.array.Scratch;
import io.github.rdf4jepp.internal.graph.ServerBusyException;
import io.github.rdf4jepp.internal.graph.Supervision;
import io.github.rdf4jepp.internal.hosting.Failures;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.function.Consumer;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.RDFWriter;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.RDFHandlerWrapper;

/** Sends statements as they are read. The Server's own export holds them all in memory first, unless it is in a transaction. */
final class Export {
    private static final int STATEMENTS_BETWEEN_LOOKS_AT_DISK = 1 << 16;

    private final Exchange exchange;
    private final int seconds;
    private final Supervision supervision = new Supervision();
    private final File temporaryFolder = new File(System.getProperty("java.io.tmpdir"));

    /** {@code seconds} is 0 for no time limit. */
    Export(Exchange exchange, int seconds) {
        this.exchange = exchange;
        this.seconds = seconds;
    }

    /** Has {@code read} give its statements to the client that the Server's own handler is for. */
    void run(RDFHandler stock, Consumer<RDFHandler> read) {
        exchange.stopIfClientGoes(supervision);
        try {
            supervision.during(() -> {
                if (stock instanceof RDFWriter writer && exchange.isGet()) {
                    send(writer.getRDFFormat(), read);
                } else {
                    read.accept(timed(stock));
                }
                return null;
            });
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

    /** Under a time limit they wait in a file, so that the status can still say that the time ran out. */
    private void send(RDFFormat format, Consumer<RDFHandler> read) throws IOException {
        OutputStream client = exchange.beginExport(format);
        if (seconds == 0) {
            read.accept(Rio.createWriter(format, client));
            return;
        }
        try (FileChannel file = Scratch.temporaryFile(temporaryFolder.toPath())) {
            OutputStream held = new BufferedOutputStream(Channels.newOutputStream(file));
            read.accept(timed(Rio.createWriter(format, held)));
            held.flush();
            Channels.newInputStream(file.position(0)).transferTo(client);
        }
    }

    private RDFHandler timed(RDFHandler handler) {
        if (seconds == 0) {
            return handler;
        }
        TimeLimit limit = TimeLimit.fromNow(seconds);
        return new RDFHandlerWrapper(handler) {
            private long count;

            @Override
            public void handleStatement(Statement statement) {
                if (limit.hasPassed()) {
                    throw unavailable("The export took more than " + seconds + " s, the limit set by --timeout");
                } else if (++count % STATEMENTS_BETWEEN_LOOKS_AT_DISK == 0
                        && temporaryFolder.getUsableSpace() < Scratch.RESERVE_BYTES) {
                    throw unavailable("The server's disk has no room for this export");
                }
                super.handleStatement(statement);
            }
        };
    }

    private RepositoryException unavailable(String reason) {
        exchange.failWith(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
        return new RepositoryException(reason);
    }
}

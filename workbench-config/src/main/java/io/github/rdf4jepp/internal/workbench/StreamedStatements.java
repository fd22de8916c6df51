package io.github.rdf4jepp.internal.workbench;

import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.RDFHandlerException;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.jspecify.annotations.Nullable;

/** A Server's statements as they arrive. RDF4J's client would collect them all first, also to show one page of them. */
final class StreamedStatements implements Iterator<Statement> {
    private static final int MOST_WAITING = 1024;
    private static final long MILLIS_BETWEEN_CHECKS = 100;

    /** An empty entry is the end. */
    private final BlockingQueue<Optional<Statement>> arrived = new ArrayBlockingQueue<>(MOST_WAITING);

    private final BooleanSupplier isWanted;
    private volatile @Nullable RuntimeException failure;
    private @Nullable Optional<Statement> ahead;

    /** Runs the export on a thread of its own, until it ends or {@code isWanted} turns false. */
    StreamedStatements(Consumer<RDFHandler> export, BooleanSupplier isWanted) {
        this.isWanted = isWanted;
        Thread reader = new Thread(() -> read(export), "rdf4j-epp-statements");
        reader.setDaemon(true);
        reader.start();
    }

    @Override
    public boolean hasNext() {
        return peek().isPresent();
    }

    @Override
    public Statement next() {
        Statement statement = peek().orElseThrow();
        ahead = null;
        return statement;
    }

    private Optional<Statement> peek() {
        try {
            ahead = ahead == null ? arrived.take() : ahead;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RepositoryException(e);
        }
        RuntimeException failed = failure;
        if (ahead.isEmpty() && failed != null) {
            throw failed;
        }
        return ahead;
    }

    private void read(Consumer<RDFHandler> export) {
        try {
            export.accept(new AbstractRDFHandler() {
                @Override
                public void handleStatement(Statement statement) {
                    if (!pass(Optional.of(statement))) {
                        throw new RDFHandlerException("the page has enough");
                    }
                }
            });
        } catch (RuntimeException | Error e) {
            failure = new RepositoryException(e);
        }
        pass(Optional.empty());
    }

    private boolean pass(Optional<Statement> entry) {
        try {
            while (isWanted.getAsBoolean()) {
                if (arrived.offer(entry, MILLIS_BETWEEN_CHECKS, TimeUnit.MILLISECONDS)) {
                    return true;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return false;
    }
}

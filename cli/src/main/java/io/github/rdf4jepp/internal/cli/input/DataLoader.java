package io.github.rdf4jepp.internal.cli.input;

import io.github.rdf4jepp.internal.cli.console.ProgressLine;
import io.github.rdf4jepp.internal.cli.console.Streams;
import io.github.rdf4jepp.internal.cli.console.Uninterruptible;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.util.RDFInserter;

/** Adds data files to a repository in one transaction, and shows a person how far it has come. */
public final class DataLoader {
    private static final int STATEMENTS_BETWEEN_REPORTS = 4096;

    private final List<Path> files;
    private final Streams streams;

    /** Fails at once if a file cannot be read, rather than after loading those before it. */
    public DataLoader(List<Path> files, Streams streams) {
        files.forEach(InputBytes::requireReadable);
        this.files = List.copyOf(files);
        this.streams = streams;
    }

    /**
     * Adds every file or, at any isolation level but {@code NONE}, none of them.
     *
     * @param beforeCommit sees the data and its prefixes, and may throw to have them rolled back
     */
    public void load(RepositoryConnection connection, IsolationLevel isolation, Runnable beforeCommit) {
        connection.begin(isolation);
        try (ProgressLine progress = new ProgressLine(streams)) {
            long total = 0;
            for (Path path : files) {
                Inserter inserter = new Inserter(connection, new DataFile(path), progress);
                inserter.file.read(inserter);
                if (inserter.count == 0) {
                    progress.warn(path + " holds no statements");
                }
                total += inserter.count;
            }
            beforeCommit.run();
            progress.show(String.format(Locale.ROOT, "Storing %,d statements", total));
            Uninterruptible.run(streams, connection::commit);
        } finally {
            if (connection.isActive()) {
                connection.rollback();
            }
        }
    }

    private static final class Inserter extends RDFInserter {
        private final DataFile file;
        private final ProgressLine progress;
        private long count;

        Inserter(RepositoryConnection connection, DataFile file, ProgressLine progress) {
            super(connection);
            this.file = file;
            this.progress = progress;
            progress.show("Loading " + file.progress());
        }

        @Override
        public void handleStatement(Statement statement) {
            super.handleStatement(statement);
            if (++count % STATEMENTS_BETWEEN_REPORTS == 0) {
                progress.show(String.format(Locale.ROOT, "Loading %s, %,d statements", file.progress(), count));
            }
        }
    }
}

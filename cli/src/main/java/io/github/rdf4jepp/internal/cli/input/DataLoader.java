package io.github.rdf4jepp.internal.cli.input;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.cli.console.ProgressLine;
import io.github.rdf4jepp.internal.cli.console.Streams;
import io.github.rdf4jepp.internal.cli.console.Uninterruptible;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.util.RDFInserter;
import org.jspecify.annotations.Nullable;

/** Adds files, folders and archives to a repository in one transaction, and shows a person how far it has come. */
public final class DataLoader {
    /** The name that stands for standard input. */
    public static final Path STANDARD_INPUT = Path.of("-");

    /** How many times its size a packed file may expand to, unless the user says otherwise. */
    public static final int USUAL_MAX_EXPANSION = 1000;

    private static final int STATEMENTS_BETWEEN_REPORTS = 4096;
    private static final long GUESS_FOR_A_PIPE = 10 << 20;

    private final List<Path> paths;
    private final Options options;
    private final Streams streams;
    private long statements;
    private long files;

    /** Fails at once if a path cannot be read, rather than after loading those before it. */
    public DataLoader(List<Path> paths, Options options, Streams streams) {
        paths.stream()
                .filter(path -> !path.equals(STANDARD_INPUT) && !Files.isDirectory(path))
                .forEach(InputBytes::requireReadable);
        if (Collections.frequency(paths, STANDARD_INPUT) > 1) {
            throw new CommandFailure("standard input can be read only once, so give - only once");
        }
        this.paths = List.copyOf(paths);
        this.options = options;
        this.streams = streams;
    }

    /** Whether the name is one that data files have and queries do not. */
    public static boolean looksLikeData(String fileName) {
        String extension = new Origin(fileName, "").extension();
        return DataFormats.isRdfExtension(extension)
                || List.of("zip", "tar", "tgz").contains(extension);
    }

    /**
     * Adds every file or, at any isolation level but {@code NONE}, none of them.
     *
     * @param beforeCommit sees the data and its prefixes, and may throw to have them rolled back
     */
    public void load(
            RepositoryConnection connection, IsolationLevel isolation, Consumer<RepositoryConnection> beforeCommit) {
        connection.begin(isolation);
        try (ProgressLine progress = new ProgressLine(streams)) {
            FaultReport faults = new FaultReport();
            paths.forEach(path -> add(path, connection, options.lenient() ? faults : null, progress));
            faults.warning().ifPresent(progress::warn);
            beforeCommit.accept(connection);
            progress.show("Storing " + Wording.count(statements, "statement"));
            Uninterruptible.run(streams, connection::commit);
        } finally {
            if (connection.isActive()) {
                connection.rollback();
            }
        }
    }

    /** The bytes of the files as they lie, with a guess for each pipe. */
    public long size() {
        return paths.stream()
                .map(Path::toFile)
                .mapToLong(file -> file.isFile() || file.isDirectory() ? FileUtils.sizeOf(file) : GUESS_FOR_A_PIPE)
                .sum();
    }

    /** What has been read, such as {@code 20 statements from 2 files}. */
    public String summary() {
        return Wording.count(statements, "statement") + " from " + Wording.count(files, "file");
    }

    private void add(Path path, RepositoryConnection connection, @Nullable FaultReport faults, ProgressLine progress) {
        long before = statements;
        Unpacker unpacker = new Unpacker(options.maxExpansion(), file -> {
            files++;
            file.read(new Inserter(connection, file, progress), faults, progress::warn);
        });
        boolean isStandardInput = path.equals(STANDARD_INPUT);
        if (isStandardInput) {
            unpacker.readStandardInput(streams.in());
        } else {
            unpacker.read(path);
        }
        FirstLines skipped = unpacker.skipped();
        if (skipped.count() > 0) {
            progress.warn("skipped " + Wording.count(skipped.count(), "file") + " with no RDF" + skipped);
        }
        if (statements == before) {
            progress.warn((isStandardInput ? "standard input" : path) + " holds no statements");
        }
    }

    /**
     * How files are read.
     *
     * @param lenient whether faults are read past and reported
     * @param maxExpansion how many times its size a packed file may expand to
     * @param graph where the statements go that name no graph of their own
     */
    public record Options(
            boolean lenient, int maxExpansion, @Nullable IRI graph) {}

    private final class Inserter extends RDFInserter {
        private final DataFile file;
        private final ProgressLine progress;

        Inserter(RepositoryConnection connection, DataFile file, ProgressLine progress) {
            super(connection);
            this.file = file;
            this.progress = progress;
            report();
        }

        @Override
        protected void addStatement(Resource subject, IRI predicate, Value object, @Nullable Resource graph) {
            super.addStatement(subject, predicate, object, graph == null ? options.graph() : graph);
            if (++statements % STATEMENTS_BETWEEN_REPORTS == 0) {
                report();
            }
        }

        private void report() {
            progress.show("Loading " + file.progress() + ", " + Wording.count(statements, "statement"));
        }
    }
}

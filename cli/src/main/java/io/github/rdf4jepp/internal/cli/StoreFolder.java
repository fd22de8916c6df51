package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.cli.console.Reasons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.eclipse.rdf4j.repository.RepositoryLockedException;
import org.eclipse.rdf4j.sail.SailLockedException;
import org.eclipse.rdf4j.sail.nativerdf.NativeStore;

/** The folder of {@code --store}. A mistyped name must neither answer with no rows nor litter another folder. */
record StoreFolder(Path path) {

    /** The store in the folder, or a new one if there is something to write and the folder is missing or empty. */
    NativeStore open(boolean forWriting) throws IOException {
        if (!Files.exists(path.resolve("triples.prop"))) {
            if (Files.exists(path) && !isEmptyFolder()) {
                throw new CommandFailure(path + ": this is neither a NativeStore's folder nor an empty one");
            }
            if (!forWriting) {
                throw new CommandFailure(path + ": there is no store here. Create one with --data FILE.");
            }
        }
        return new NativeStore(path.toFile());
    }

    /** Starts the repository over this folder. */
    void start(Repository repository) {
        try {
            repository.init();
        } catch (RepositoryException e) {
            boolean locked = e instanceof RepositoryLockedException
                    || Reasons.find(e, SailLockedException.class).isPresent();
            throw new CommandFailure(
                    path + ": "
                            + (locked
                                    ? "another process is using this store"
                                    : "cannot open the store: " + Reasons.of(e)),
                    e);
        }
    }

    private boolean isEmptyFolder() throws IOException {
        if (!Files.isDirectory(path)) {
            return false;
        }
        try (Stream<Path> entries = Files.list(path)) {
            return entries.findAny().isEmpty();
        }
    }
}

package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.cli.console.Reasons;
import io.github.rdf4jepp.internal.cli.console.Streams;
import io.github.rdf4jepp.internal.cli.console.Uninterruptible;
import io.github.rdf4jepp.internal.cli.input.DataLoader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.eclipse.rdf4j.repository.RepositoryLockedException;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.SailLockedException;
import org.eclipse.rdf4j.sail.nativerdf.NativeStore;

/** The folder of {@code --store}. A mistyped name must neither answer with no rows nor litter another folder. */
record StoreFolder(Path path, Streams streams) {
    private static final String IN_USE = "another process is using this store";

    /** The store in the folder, or a new one if there is something to write and the folder is missing or empty. */
    NativeStore open(boolean forWriting) throws IOException {
        requireStore(forWriting);
        return new NativeStore(path.toFile());
    }

    private void requireStore(boolean forWriting) throws IOException {
        if (!Files.exists(path.resolve("triples.prop"))) {
            if (Files.exists(path) && !isEmptyFolder()) {
                throw new CommandFailure(path + ": this is neither a NativeStore's folder nor an empty one");
            }
            if (!forWriting) {
                throw new CommandFailure(path + ": there is no store here. Create one with 'epp load'.");
            }
        }
    }

    /** Adds all of the files, or leaves the store as it was. */
    void load(DataLoader loader, Consumer<RepositoryConnection> beforeCommit) throws IOException {
        requireStore(true);
        if (!StoreDraft.suits(path, loader.size()) || hasLinks()) {
            load(loader, IsolationLevels.SNAPSHOT_READ, beforeCommit);
            return;
        }
        try (StoreDraft draft = new StoreDraft(path)) {
            new StoreFolder(draft.begin(), streams).load(loader, IsolationLevels.NONE, beforeCommit);
            draft.publish();
        } catch (SailLockedException e) {
            throw new CommandFailure(path + ": " + IN_USE, e);
        }
    }

    /** A copy of the folder would write to the same files. */
    private boolean hasLinks() throws IOException {
        if (!Files.exists(path)) {
            return false;
        }
        try (Stream<Path> entries = Files.list(path)) {
            return entries.anyMatch(Files::isSymbolicLink);
        }
    }

    private void load(DataLoader loader, IsolationLevels isolation, Consumer<RepositoryConnection> beforeCommit)
            throws IOException {
        SailRepository repository = start(new SailRepository(open(true)));
        try (RepositoryConnection connection = repository.getConnection()) {
            loader.load(connection, isolation, beforeCommit);
        } finally {
            repository.shutDown();
        }
    }

    /** Starts a repository over this folder, and returns it. */
    SailRepository start(SailRepository repository) {
        try {
            Uninterruptible.run(streams, repository::init);
            return repository;
        } catch (RepositoryException e) {
            boolean locked = e instanceof RepositoryLockedException
                    || Reasons.find(e, SailLockedException.class).isPresent();
            throw new CommandFailure(path + ": " + (locked ? IN_USE : "cannot open the store: " + Reasons.of(e)), e);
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

package io.github.rdf4jepp.internal.cli.store;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.cli.console.Reasons;
import io.github.rdf4jepp.internal.cli.console.Streams;
import io.github.rdf4jepp.internal.cli.console.Uninterruptible;
import io.github.rdf4jepp.internal.cli.input.DataLoader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.eclipse.rdf4j.repository.RepositoryLockedException;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.sail.SailLockedException;
import org.eclipse.rdf4j.sail.nativerdf.NativeStore;

/** The folder of {@code --store}. A mistyped name must neither answer with no rows nor litter another folder. */
public record StoreFolder(Path path, Streams streams) {
    /** Ends the message of a write that was given up in time. */
    static final String UNCHANGED = ". The store is as it was.";

    /** As many as Linux follows. */
    private static final int MOST_LINKS = 40;

    /** The store in the folder, or a new one if there is something to write and the folder is missing or empty. */
    public NativeStore open(boolean forWriting) throws IOException {
        requireStore(forWriting);
        return new NativeStore(path.toFile());
    }

    /** Adds all of the files, or leaves the store as it was. */
    public void load(DataLoader loader, Consumer<RepositoryConnection> beforeCommit) throws IOException {
        requireStore(true);
        Path store = realPath();
        // A link that leads nowhere may be to a disk that is not mounted.
        boolean isDangling = Files.isSymbolicLink(path) && !Files.exists(path);
        if (!isDangling && StoreDraft.suits(store, loader.size())) {
            loadIntoCopy(store, loader, beforeCommit);
        } else {
            loadInPlace(loader, beforeCommit);
        }
    }

    /** Starts a repository over this folder, and returns it. */
    public SailRepository start(SailRepository repository) {
        try {
            Uninterruptible.run(streams, repository::init);
            return repository;
        } catch (RepositoryException e) {
            if (e instanceof RepositoryLockedException
                    || Reasons.find(e, SailLockedException.class).isPresent()) {
                throw notLocked(e);
            }
            throw new CommandFailure(path + ": cannot open the store: " + Reasons.of(e), e);
        }
    }

    private void requireStore(boolean forWriting) throws IOException {
        try {
            Recovery.run(realPath(), this::warn);
        } catch (SailLockedException e) {
            throw notLocked(e);
        }
        if (!StoreFiles.isStore(path)) {
            if (!StoreFiles.isVacant(path)) {
                throw new CommandFailure(path + ": this is neither a NativeStore's folder nor an empty one");
            }
            if (!forWriting) {
                throw new CommandFailure(path + ": there is no store here. Create one with 'epp load'.");
            }
        }
    }

    private void loadIntoCopy(Path store, DataLoader loader, Consumer<RepositoryConnection> beforeCommit) {
        try (StoreDraft draft = new StoreDraft(store, this::warn)) {
            Path copy = draft.begin();
            SailRepository repository = new SailRepository(new NativeStore(copy.toFile()));
            Uninterruptible.run(streams, repository::init);
            Closeable shutDown = repository::shutDown;
            try (shutDown;
                    SailRepositoryConnection connection = repository.getConnection()) {
                loader.load(connection, IsolationLevels.NONE, beforeCommit.andThen(loaded -> {
                    connection.getSailConnection().flush();
                    requireMargin(copy);
                }));
            }
            draft.publish();
        } catch (IOException | UncheckedIOException | RDF4JException e) {
            if (e instanceof SailLockedException) {
                throw notLocked(e);
            }
            throw new CommandFailure(path + ": " + Reasons.of(ExceptionUtils.getRootCause(e)) + UNCHANGED, e);
        }
    }

    /** NativeStore does not notice a write that a full disk cuts short, only the next, so the last ones need room. */
    private static void requireMargin(Path copy) {
        try {
            Disk.requireRoom(copy, CommitRoom.MARGIN);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void loadInPlace(DataLoader loader, Consumer<RepositoryConnection> beforeCommit) throws IOException {
        if (!StoreFiles.isStore(path) && Files.isDirectory(path)) {
            // The files of an empty store are written when it starts.
            try {
                Disk.requireRoom(path, CommitRoom.MARGIN);
            } catch (IOException e) {
                throw new CommandFailure(path + ": " + Reasons.of(e), e);
            }
        }
        SailRepository repository = start(new SailRepository(new NativeStore(path.toFile())));
        Closeable shutDown = repository::shutDown;
        try (shutDown;
                SailRepositoryConnection connection = repository.getConnection()) {
            RoomCheck room = new RoomCheck(path, connection);
            loader.load(connection, IsolationLevels.SNAPSHOT_READ, beforeCommit.andThen(loaded -> room.run()));
        }
    }

    /** RDF4J also reports a lock that it could not create as one that is taken. */
    private CommandFailure notLocked(Exception cause) {
        boolean isTaken = !Files.exists(path)
                || Files.exists(path.resolve(StoreFiles.LOCK))
                || (Files.isWritable(path) && path.toFile().getUsableSpace() > 0);
        return new CommandFailure(
                path + ": "
                        + (isTaken
                                ? "another process is using this store"
                                : "cannot lock the store, since its folder is read-only or its disk is full"),
                cause);
    }

    /** Follows a link even if it leads nowhere, as it does after a kill between the renames. */
    private Path realPath() throws IOException {
        Path target = path.toAbsolutePath();
        for (int links = 0; links < MOST_LINKS && !Files.exists(target) && Files.isSymbolicLink(target); links++) {
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        if (Files.exists(target)) {
            return target.toRealPath();
        }
        Path parent = StoreFiles.parentOf(target);
        return (Files.exists(parent) ? parent.toRealPath().resolve(target.getFileName()) : target).normalize();
    }

    private void warn(String warning) {
        streams.err().println("epp: warning: " + warning);
    }
}

package io.github.rdf4jepp.internal.cli.store;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.cli.console.ProgressLine;
import io.github.rdf4jepp.internal.cli.console.Reasons;
import io.github.rdf4jepp.internal.cli.console.Streams;
import io.github.rdf4jepp.internal.cli.console.Uninterruptible;
import io.github.rdf4jepp.internal.cli.input.DataLoader;
import io.github.rdf4jepp.settings.Settings;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.eclipse.rdf4j.repository.RepositoryLockedException;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.SailLockedException;
import org.jspecify.annotations.Nullable;

/** The folder of {@code --store}. A mistyped name must neither answer with no rows nor litter another folder. */
public record StoreFolder(Path path, Streams streams) {
    /** Ends the message of a write that was given up in time. */
    static final String UNCHANGED = ". The store is as it was.";

    private static final String CACHE_SUFFIX = ".epp-cache";

    /** As many as Linux follows. */
    private static final int MOST_LINKS = 40;

    /** The store in the folder, or a new one if there is something to write and the folder is missing or empty. */
    public NotifyingSail open(boolean forWriting) throws IOException {
        return requireStore(forWriting, null).open(path);
    }

    /** That store under the SAIL, and started. Unless the settings choose another folder, its cache is beside it. */
    public SailRepository start(boolean forWriting, Settings settings) throws IOException {
        return start(over(open(forWriting), settings));
    }

    /** Builds the store's cache. If that fails, later queries build what they need. */
    public void buildCache(Settings settings) throws IOException {
        try (ProgressLine progress = new ProgressLine(streams)) {
            progress.show("building the cache");
            SailRepository repository =
                    start(over(Objects.requireNonNull(StoreType.in(path)).open(path), settings));
            Closeable shutDown = repository::shutDown;
            try (shutDown) {
                ((EppSail) repository.getSail()).buildCache();
            }
        } catch (CommandFailure | RDF4JException | OutOfMemoryError e) {
            warn("the data is loaded, but the cache is not built: " + Reasons.of(e));
        }
    }

    /**
     * Adds all of the files, or leaves the store as it was.
     *
     * @param wanted null for the kind of store that is there, or else a NativeStore
     */
    public void load(
            DataLoader loader,
            @Nullable StoreType wanted,
            Settings settings,
            Consumer<RepositoryConnection> beforeCommit)
            throws IOException {
        StoreType type = requireStore(true, wanted);
        Path store = realPath();
        // A link that leads nowhere may be to a disk that is not mounted.
        boolean isDangling = Files.isSymbolicLink(path) && !Files.exists(path);
        if (!isDangling && StoreDraft.suits(store, loader.size())) {
            loadIntoCopy(store, type, loader, beforeCommit);
        } else {
            loadInPlace(over(type.open(path), settings), loader, beforeCommit);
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

    private SailRepository over(NotifyingSail store, Settings settings) throws IOException {
        EppSail sail = new EppSail(store);
        sail.setSettings(
                settings.isChosen(Settings.CACHE_DIRECTORY)
                        ? settings
                        : settings.with(Settings.CACHE_DIRECTORY, realPath() + CACHE_SUFFIX));
        return new SailRepository(sail);
    }

    private StoreType requireStore(boolean forWriting, @Nullable StoreType wanted) throws IOException {
        try {
            Recovery.run(realPath(), this::warn);
        } catch (SailLockedException e) {
            throw notLocked(e);
        }
        if (!StoreFiles.isStore(path)) {
            if (!StoreFiles.isVacant(path)) {
                throw new CommandFailure(
                        path + ": this is neither a NativeStore's folder, nor an LmdbStore's, nor an empty one");
            }
            if (!forWriting) {
                throw new CommandFailure(path + ": there is no store here. Create one with 'epp load'.");
            }
        }
        StoreType found = StoreType.in(path);
        if (found != null && wanted != null && found != wanted) {
            throw new CommandFailure(path + ": this store's type is " + found + ", and cannot become " + wanted
                    + ". Leave --type out, or 'epp dump' the store and load that into a new folder.");
        }
        return Objects.requireNonNullElse(found == null ? wanted : found, StoreType.NATIVE);
    }

    private void loadIntoCopy(
            Path store, StoreType type, DataLoader loader, Consumer<RepositoryConnection> beforeCommit) {
        try (StoreDraft draft = new StoreDraft(store, this::warn)) {
            Path copy = draft.begin();
            SailRepository repository = new SailRepository(type.open(copy));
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

    /** Through the SAIL, so that its cache follows a small load into a large store. */
    private void loadInPlace(SailRepository repository, DataLoader loader, Consumer<RepositoryConnection> beforeCommit)
            throws IOException {
        if (!StoreFiles.isStore(path) && Files.isDirectory(path)) {
            // The files of an empty store are written when it starts.
            try {
                Disk.requireRoom(path, CommitRoom.MARGIN);
            } catch (IOException e) {
                throw new CommandFailure(path + ": " + Reasons.of(e), e);
            }
        }
        start(repository);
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

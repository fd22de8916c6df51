package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.internal.cli.console.Streams;
import io.github.rdf4jepp.internal.cli.input.DataLoader;
import io.github.rdf4jepp.internal.cli.store.RoomCheck;
import io.github.rdf4jepp.internal.cli.store.StoreFolder;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name files and a store, as a mixin, and the repository that they give. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class LocalData {
    @Option(
            names = "--data",
            paramLabel = "FILE",
            description = "An RDF file, an archive or a folder to load, or - for standard input. Repeatable.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--store", paramLabel = "DIR", description = "Keep the data in a store on disk, not in memory.")
    private @Nullable Path store;

    @Mixin
    private ReadingOptions reading;

    /** Explains what a shell has made of {@code --data *.nt}, whose later names are not the option's. */
    static void refuseStrayFiles(List<String> arguments, String takenFor, CommandLine command) {
        for (String name : arguments) {
            if (DataLoader.looksLikeData(name)) {
                throw new CommandLine.ParameterException(
                        command,
                        name + " would be taken for " + takenFor + ", since --data takes one file. For several, repeat"
                                + " --data, give it their folder, or use 'epp load --store DIR FILE...'.");
            }
        }
    }

    boolean hasFiles() {
        return !files.isEmpty();
    }

    boolean hasStore() {
        return store != null;
    }

    /** Watches a connection to the store, to check the disk before its commit. */
    RoomCheck roomCheckFor(SailRepositoryConnection connection) {
        return new RoomCheck(Objects.requireNonNull(store), connection);
    }

    boolean readsStandardInput() {
        return files.contains(DataLoader.STANDARD_INPUT);
    }

    /**
     * Loads the files, and returns the started repository.
     *
     * @param willWrite whether a missing store is to be created even if there are no files
     * @param beforeCommit sees the files' data and prefixes, and may throw to leave the store as it was
     */
    SailRepository open(
            CommandLine command,
            Streams streams,
            Settings settings,
            boolean willWrite,
            Consumer<RepositoryConnection> beforeCommit)
            throws IOException {
        DataLoader loader = new DataLoader(files, reading.into(null, command), streams);
        if (store != null) {
            StoreFolder folder = new StoreFolder(store, streams);
            if (hasFiles()) {
                folder.load(loader, null, settings, beforeCommit);
            }
            return folder.start(willWrite, settings);
        }
        SailRepository repository = over(new MemoryStore(), settings);
        if (hasFiles()) {
            try (RepositoryConnection connection = repository.getConnection()) {
                // Memory is thrown away on failure, so it can do without the cost of a rollback.
                loader.load(connection, IsolationLevels.NONE, beforeCommit);
            } catch (RuntimeException e) {
                repository.shutDown();
                throw e;
            }
        }
        return repository;
    }

    static SailRepository over(NotifyingSail store, Settings settings) {
        EppSail sail = new EppSail(store);
        sail.setSettings(settings);
        return new SailRepository(sail);
    }
}

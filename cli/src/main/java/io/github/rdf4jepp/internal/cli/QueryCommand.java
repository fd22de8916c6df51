package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.internal.cli.console.Reasons;
import io.github.rdf4jepp.internal.cli.console.Streams;
import io.github.rdf4jepp.internal.cli.console.Uninterruptible;
import io.github.rdf4jepp.internal.cli.input.DataLoader;
import io.github.rdf4jepp.internal.cli.input.KnownPrefixes;
import io.github.rdf4jepp.internal.cli.input.QueryText;
import io.github.rdf4jepp.internal.cli.output.Format;
import io.github.rdf4jepp.internal.cli.output.ResultPrinter;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.query.GraphQuery;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.Operation;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.Update;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code epp query}: loads the data, runs one query or update, and prints the result. */
@Command(
        name = "query",
        description = "Run a query or an update on files or on a store, or a query on an endpoint.",
        sortOptions = false,
        sortSynopsis = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class QueryCommand implements Callable<Integer> {
    @ParentCommand
    private Epp epp;

    @Spec
    private CommandSpec spec;

    @Option(names = "--data", paramLabel = "FILE", description = "An RDF file to load, gzipped or not. Repeatable.")
    private List<Path> data = new ArrayList<>();

    @Option(names = "--store", paramLabel = "DIR", description = "Keep the data in a NativeStore, not in memory.")
    private @Nullable Path store;

    @Option(names = "--no-reasoning", description = "Answer on the stated triples only.")
    private boolean noReasoning;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            converter = Format.Converter.class,
            description = "table, csv, tsv, json, xml or turtle. The default is a table on a terminal, TSV in a pipe,"
                    + " and Turtle for a graph.")
    private @Nullable Format format;

    @Option(names = "--explain", description = "Print the query's plan instead of running it.")
    private boolean explain;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Stop the query after this long. Loading does not count.")
    private int timeout;

    @Mixin
    private WebOptions web;

    @Mixin
    private EndpointOptions endpoint;

    @Mixin
    private QuerySource source;

    private final Watchdog watchdog = new Watchdog();

    @Override
    public Integer call() throws IOException {
        if (timeout < 0) {
            throw misuse("--timeout must be a number of seconds, or 0 for no limit");
        }
        watchdog.run(this::loadAndRun);
        return ExitCode.OK;
    }

    private void loadAndRun() throws IOException {
        Streams streams = epp.streams();
        QueryText query = source.read(spec.commandLine(), streams);
        DataLoader loader = new DataLoader(data, streams);
        Repository repository = openRepository(query);
        try (RepositoryConnection connection = repository.getConnection()) {
            if (!data.isEmpty()) {
                // A slip in the query should not cost a long load.
                prepare(connection, query, KnownPrefixes.withStandIns());
                // Memory is thrown away on failure, so it can do without the cost of a rollback.
                IsolationLevels isolation = store == null ? IsolationLevels.NONE : IsolationLevels.SNAPSHOT_READ;
                loader.load(connection, isolation, () -> prepare(connection, query, prefixesOf(connection)));
            }
            run(connection, query, streams);
        } finally {
            repository.shutDown();
        }
    }

    private Repository openRepository(QueryText query) throws IOException {
        Settings settings = web.settings(spec.commandLine());
        if (endpoint.isGiven()) {
            if (store != null || !data.isEmpty() || explain || settings.get(Settings.WEB) || query.isUpdate()) {
                throw misuse("--endpoint runs queries only, and without --data, --store, --web or --explain");
            }
            return endpoint.open(spec.commandLine(), !noReasoning);
        }
        StoreFolder folder = store == null ? null : new StoreFolder(store);
        EppSail sail =
                new EppSail(folder == null ? new MemoryStore() : folder.open(query.isUpdate() || !data.isEmpty()));
        sail.setSettings(settings);
        sail.setReasoning(!noReasoning);
        Repository repository = new SailRepository(sail);
        if (folder != null) {
            Uninterruptible.run(epp.streams(), () -> folder.start(repository));
        }
        return repository;
    }

    private Operation prepare(RepositoryConnection connection, QueryText query, KnownPrefixes prefixes) {
        Operation operation;
        try {
            String text = prefixes.declareIn(query);
            operation = query.isUpdate()
                    ? connection.prepareUpdate(QueryLanguage.SPARQL, text, query.baseIri())
                    : connection.prepareQuery(QueryLanguage.SPARQL, text, query.baseIri());
        } catch (MalformedQueryException e) {
            throw query.refused(e);
        }
        if (explain && operation instanceof Update) {
            throw misuse("--explain works on queries, not on updates");
        }
        if (format == Format.TURTLE && operation instanceof Query && !(operation instanceof GraphQuery)) {
            throw misuse("--format turtle needs a graph, so a CONSTRUCT or DESCRIBE query");
        }
        operation.setMaxExecutionTime(timeout);
        return operation;
    }

    private void run(RepositoryConnection connection, QueryText query, Streams streams) throws IOException {
        KnownPrefixes prefixes = prefixesOf(connection);
        Operation operation = prepare(connection, query, prefixes);
        ResultPrinter printer = new ResultPrinter(streams, format, prefixes.forResultsOf(query));
        // An update is never abandoned, as it may be committing.
        Future<?> alarm = watchdog.alarm(query.isUpdate() ? 0 : timeout);
        try {
            if (operation instanceof Update update) {
                execute(update, connection, streams);
            } else if (explain) {
                printer.printPlan((Query) operation);
            } else {
                printer.print((Query) operation);
            }
        } catch (RDF4JException e) {
            if (timeout > 0 && Reasons.find(e, QueryInterruptedException.class).isPresent()) {
                throw Watchdog.timedOut(timeout);
            }
            throw e;
        } finally {
            alarm.cancel(false);
        }
    }

    private void execute(Update update, RepositoryConnection connection, Streams streams) {
        if (store == null) {
            update.execute();
            streams.err().println("epp: warning: the update changed only memory. To keep it, use --store DIR.");
            return;
        }
        connection.begin(IsolationLevels.SNAPSHOT_READ);
        try {
            update.execute();
            Uninterruptible.run(streams, connection::commit);
        } finally {
            if (connection.isActive()) {
                connection.rollback();
            }
        }
    }

    private static KnownPrefixes prefixesOf(RepositoryConnection connection) {
        return new KnownPrefixes(QueryResults.asList(connection.getNamespaces()));
    }

    private ParameterException misuse(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}

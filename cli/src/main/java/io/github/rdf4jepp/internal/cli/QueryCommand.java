package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.internal.answers.IgnoredAxioms;
import io.github.rdf4jepp.internal.cli.console.Reasons;
import io.github.rdf4jepp.internal.cli.console.Streams;
import io.github.rdf4jepp.internal.cli.console.Uninterruptible;
import io.github.rdf4jepp.internal.cli.input.KnownPrefixes;
import io.github.rdf4jepp.internal.cli.input.QueryText;
import io.github.rdf4jepp.internal.cli.input.SchemaOrgCheck;
import io.github.rdf4jepp.internal.cli.input.TextSearchCheck;
import io.github.rdf4jepp.internal.cli.output.Format;
import io.github.rdf4jepp.internal.cli.output.ResultPrinter;
import io.github.rdf4jepp.internal.cli.store.RoomCheck;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.Operation;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.Update;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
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

    @Mixin
    private LocalData data;

    @Mixin
    private SettingOptions settingOptions;

    @Option(names = "--no-reasoning", description = "Answer on the stated triples only.")
    private boolean noReasoning;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            converter = Format.Converter.class,
            description = "table, csv, tsv, json, xml, turtle, ntriples, nquads or dot. The default is a table on a"
                    + " terminal, TSV in a pipe, and Turtle for a graph.")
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
        for (String key : List.of(Settings.RULES.key(), Settings.SHACL_RULES.key())) {
            if (noReasoning && settingOptions.texts().containsKey(key)) {
                throw misuse(
                        SettingOptions.optionFor(key) + " chooses how to reason, so it cannot go with --no-reasoning");
            }
        }
        watchdog.run(this::loadAndRun);
        return ExitCode.OK;
    }

    private void loadAndRun() throws IOException {
        Streams streams = epp.streams();
        if (source.readsStandardInput() && data.readsStandardInput()) {
            throw misuse("standard input can give the query or the data, but not both");
        }
        QueryText query = source.read(spec.commandLine(), streams);
        Repository repository = endpoint.isGiven() ? openEndpoint(query) : openLocalData(query);
        try (RepositoryConnection connection = repository.getConnection()) {
            run(connection, query, streams);
        } finally {
            repository.shutDown();
        }
    }

    private Repository openEndpoint(QueryText query) {
        boolean usesWeb = web.applyTo(Settings.DEFAULTS, spec.commandLine()).get(Settings.WEB);
        if (data.hasStore() || data.hasFiles() || explain || usesWeb || query.isUpdate()) {
            throw misuse("--endpoint runs queries only, and without --data, --store, --web or --explain");
        }
        Map<String, String> settings = new LinkedHashMap<>(settingOptions.texts());
        if (noReasoning) {
            settings.put(Settings.REASONING.key(), "false");
        }
        return endpoint.open(spec.commandLine(), settings);
    }

    private Repository openLocalData(QueryText query) throws IOException {
        Settings settings = web.applyTo(settingOptions.settings(spec.commandLine()), spec.commandLine());
        if (data.hasFiles()) {
            // A slip in the query should not cost a long load.
            Repository empty = LocalData.over(new MemoryStore(), Settings.DEFAULTS);
            try (RepositoryConnection connection = empty.getConnection()) {
                prepare(connection, query, KnownPrefixes.withStandIns());
            } finally {
                empty.shutDown();
            }
        }
        return data.open(
                spec.commandLine(),
                epp.streams(),
                noReasoning ? settings.with(Settings.REASONING, false) : settings,
                query.isUpdate(),
                loaded -> prepare(loaded, query, KnownPrefixes.of(loaded)));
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
        if (format != null && operation instanceof Query asked && !format.suits(asked)) {
            throw misuse(format.need());
        }
        operation.setMaxExecutionTime(timeout);
        return operation;
    }

    private void run(RepositoryConnection connection, QueryText query, Streams streams) throws IOException {
        KnownPrefixes prefixes = KnownPrefixes.of(connection);
        Operation operation = prepare(connection, query, prefixes);
        ResultPrinter printer = new ResultPrinter(streams, format, prefixes.forResultsOf(query));
        if (TextSearchCheck.isIn(prefixes.declareIn(query), query)) {
            streams.err().println("epp: warning: " + TextSearchCheck.warning(endpoint.isGiven()));
        }
        if (!endpoint.isGiven()) {
            SchemaOrgCheck.warning(query.text(), prefixes.forResultsOf(query), connection)
                    .ifPresent(warning -> streams.err().println("epp: warning: " + warning));
            if (streams.errIsTerminal() && !query.isUpdate()) {
                IgnoredAxioms.notices(connection, SettingOptions::howToSet)
                        .forEach(notice -> streams.err().println("epp: note: " + notice));
            }
        }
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
        if (!data.hasStore()) {
            update.execute();
            streams.err().println("epp: warning: the update changed only memory. To keep it, use --store DIR.");
            return;
        }
        RoomCheck room = data.roomCheckFor((SailRepositoryConnection) connection);
        connection.begin(IsolationLevels.SNAPSHOT_READ);
        try {
            update.execute();
            room.run();
            Uninterruptible.run(streams, connection::commit);
        } finally {
            if (connection.isActive()) {
                connection.rollback();
            }
        }
    }

    private ParameterException misuse(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}

package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.internal.cli.output.DumpFormat;
import io.github.rdf4jepp.internal.cli.store.StoreFolder;
import io.github.rdf4jepp.internal.endpoint.client.Address;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code epp dump}: writes out all that a store or a Server's repository states. */
@Command(
        name = "dump",
        description = "Write the stated triples of every graph to standard output, as a backup.",
        customSynopsis = "epp dump (--store DIR | --endpoint URL) [--format FORMAT]",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class DumpCommand implements Callable<Integer> {
    @ParentCommand
    private Epp epp;

    @Spec
    private CommandSpec spec;

    @Option(names = "--store", paramLabel = "DIR", description = "A store's folder.")
    private @Nullable Path store;

    @Option(
            names = "--endpoint",
            paramLabel = "URL",
            description = "A repository of an RDF4J Server. " + EnvironmentCredentials.HELP)
    private @Nullable String url;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            converter = DumpFormat.Converter.class,
            description = "nquads, the default, trig, trix, jsonld or binary.")
    private DumpFormat format = DumpFormat.NQUADS;

    @Override
    public Integer call() throws IOException {
        if (format == DumpFormat.BINARY && epp.streams().outIsTerminal()) {
            throw new ParameterException(spec.commandLine(), "--format binary is not for a terminal. Add > FILE.brf");
        }
        RDFHandler writer = format.writerTo(epp.streams().out());
        if (store != null && url == null) {
            dump(new StoreFolder(store, epp.streams()), writer);
        } else if (url != null && store == null) {
            remote(url).export(writer);
        } else {
            throw new ParameterException(spec.commandLine(), "give either --store DIR or --endpoint URL");
        }
        return ExitCode.OK;
    }

    private static void dump(StoreFolder folder, RDFHandler writer) throws IOException {
        SailRepository repository = folder.start(new SailRepository(folder.open(false)));
        try (RepositoryConnection connection = repository.getConnection()) {
            connection.exportStatements(null, null, null, false, writer);
        } finally {
            repository.shutDown();
        }
    }

    private RemoteRepository remote(String address) {
        try {
            return new RemoteRepository(Address.of(address), EnvironmentCredentials.read());
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), String.valueOf(e.getMessage()), e);
        }
    }
}

package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.internal.cli.console.Streams;
import io.github.rdf4jepp.internal.cli.input.DataLoader;
import io.github.rdf4jepp.internal.cli.store.StoreFolder;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.util.Values;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code epp load}: adds files to a store. */
@Command(
        name = "load",
        description = "Add files, archives or folders to a store: all of them, or none.",
        sortOptions = false,
        sortSynopsis = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class LoadCommand implements Callable<Integer> {
    @ParentCommand
    private Epp epp;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--store",
            paramLabel = "DIR",
            required = true,
            description = "A NativeStore's folder, or a new one.")
    private Path store;

    @Option(
            names = "--graph",
            paramLabel = "IRI",
            converter = GraphName.class,
            description = "The graph for the statements that name none of their own.")
    private @Nullable IRI graph;

    @Mixin
    private ReadingOptions reading;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "An RDF file, an archive or a folder, or - for standard input.")
    private List<Path> files;

    @Override
    public Integer call() throws IOException {
        long start = System.nanoTime();
        Streams streams = epp.streams();
        DataLoader loader = new DataLoader(files, reading.into(graph, spec.commandLine()), streams);
        new StoreFolder(store, streams).load(loader, connection -> {});
        double seconds = (System.nanoTime() - start) / 1e9;
        streams.err().printf(Locale.ROOT, "epp: loaded %s into %s in %.1f s%n", loader.summary(), store, seconds);
        return ExitCode.OK;
    }

    static final class GraphName implements ITypeConverter<IRI> {
        @Override
        public IRI convert(String given) {
            String text = given.replaceFirst("^<(.*)>$", "$1");
            try {
                if (new ParsedIRI(text).isAbsolute()) {
                    return Values.iri(text);
                }
            } catch (URISyntaxException e) {
                throw new TypeConversionException("'" + given + "' is not an IRI: " + e.getReason());
            }
            throw new TypeConversionException("'" + given + "' is not a whole IRI, such as http://example.org/graph");
        }
    }
}

package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.internal.cli.console.Streams;
import io.github.rdf4jepp.internal.cli.input.DataLoader;
import io.github.rdf4jepp.internal.cli.store.StoreFolder;
import io.github.rdf4jepp.internal.cli.store.StoreType;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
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

    @Option(names = "--store", paramLabel = "DIR", required = true, description = "A store's folder, or a new one.")
    private Path store;

    @Option(
            names = "--type",
            paramLabel = "TYPE",
            converter = TypeName.class,
            description = "The kind of a new store: native, the default, or lmdb.")
    private @Nullable StoreType type;

    @Option(
            names = "--graph",
            paramLabel = "IRI",
            converter = GraphName.class,
            description = "The graph for the statements that name none of their own.")
    private @Nullable IRI graph;

    @Mixin
    private ReadingOptions reading;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "A setting for the cache that the load builds, such as cacheDisk=0 for none. Repeatable.")
    private Map<String, String> given = new LinkedHashMap<>();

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
        Settings settings = SettingOptions.apply(
                given,
                Settings.DEFAULTS.with(Settings.REASONING, false),
                "--set",
                List.of(Settings.CACHE_DIRECTORY, Settings.CACHE_DISK, Settings.CACHE_MEMORY, Settings.QUERY_MEMORY),
                spec.commandLine());
        StoreFolder folder = new StoreFolder(store, streams);
        folder.load(loader, type, settings, connection -> {});
        double seconds = (System.nanoTime() - start) / 1e9;
        streams.err().printf(Locale.ROOT, "epp: loaded %s into %s in %.1f s%n", loader.summary(), store, seconds);
        folder.buildCache(settings);
        return ExitCode.OK;
    }

    static final class TypeName implements ITypeConverter<StoreType> {
        @Override
        public StoreType convert(String given) {
            return Stream.of(StoreType.values())
                    .filter(type -> type.toString().equalsIgnoreCase(given))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException("'" + given + "' is neither native nor lmdb"));
        }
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

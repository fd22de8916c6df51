package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.internal.cli.input.DataLoader;
import org.eclipse.rdf4j.model.IRI;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options of every command that reads data files, as a mixin. */
final class ReadingOptions {
    @Option(names = "--lenient", description = "Keep bad terms where possible, skip what is not, and report both.")
    private boolean lenient;

    @Option(
            names = "--max-expansion",
            paramLabel = "TIMES",
            description = "How many times its size a packed file may expand to. Default: ${DEFAULT-VALUE}.")
    private int maxExpansion = DataLoader.USUAL_MAX_EXPANSION;

    DataLoader.Options into(@Nullable IRI graph, CommandLine command) {
        if (maxExpansion < 1) {
            throw new ParameterException(command, "--max-expansion must be 1 or more");
        }
        return new DataLoader.Options(lenient, maxExpansion, graph);
    }
}

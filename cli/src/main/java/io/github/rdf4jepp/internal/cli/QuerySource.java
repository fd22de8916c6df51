package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.internal.cli.console.Streams;
import io.github.rdf4jepp.internal.cli.input.QueryText;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The three ways to give a query, as a mixin for the commands that take one. */
final class QuerySource {
    // It takes any number, to explain what a shell has made of --data *.nt.
    @Parameters(
            arity = "0..*",
            paramLabel = "[QUERY_FILE]",
            hideParamSyntax = true,
            description = "The query's file, or - for standard input.")
    private List<String> files = new ArrayList<>();

    @Option(names = "-e", paramLabel = "TEXT", description = "The query itself.")
    private @Nullable String text;

    boolean readsStandardInput() {
        return files.contains("-");
    }

    QueryText read(CommandLine command, Streams streams) throws IOException {
        LocalData.refuseStrayFiles(files, "the query", command);
        String file = files.isEmpty() ? null : files.get(0);
        if (file == null && text != null) {
            return QueryText.of(text);
        }
        if (file == null || text != null || files.size() > 1) {
            throw new ParameterException(command, "give one query: a file, - for standard input, or -e TEXT");
        }
        if (file.contains("{") && !new File(file).exists()) {
            throw new ParameterException(command, "no file has that name. To give the query itself, put -e before it.");
        }
        return file.equals("-") ? QueryText.read(streams.in()) : QueryText.read(Path.of(file));
    }
}

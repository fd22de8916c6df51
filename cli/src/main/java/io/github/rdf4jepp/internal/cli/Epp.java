package io.github.rdf4jepp.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.cli.console.Streams;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/**
 * The entry point. A subcommand reaches its streams through {@code @ParentCommand}, and fails by throwing: a
 * {@code ParameterException} for bad usage, or a {@code CommandFailure}.
 */
@Command(
        name = "epp",
        description = "Extended property paths and reasoning for Eclipse RDF4J.",
        mixinStandardHelpOptions = true,
        versionProvider = Epp.Version.class,
        scope = ScopeType.INHERIT,
        synopsisSubcommandLabel = "COMMAND")
public final class Epp {
    private static final List<Class<?>> SUBCOMMANDS = List.of(
            QueryCommand.class,
            LoadCommand.class,
            DumpCommand.class,
            WhyCommand.class,
            CheckCommand.class,
            TranslateCommand.class,
            ServeCommand.class,
            UserCommand.class,
            InstallCommand.class);

    private final Streams streams;

    private Epp(Streams streams) {
        this.streams = streams;
    }

    public static void main(String[] arguments) {
        System.exit(run(Streams.ofProcess(), arguments));
    }

    /** Runs one command and returns its exit code: 0, 1 for a failure, or 2 for bad usage. */
    public static int run(Streams streams, String... arguments) {
        FailureReporter reporter = new FailureReporter(streams.err());
        CommandLine commandLine = withSubcommands(new CommandLine(new Epp(streams)), arguments)
                .setOut(new PrintWriter(streams.out(), true, UTF_8))
                .setErr(new PrintWriter(streams.err(), true, UTF_8))
                // An argument that starts with @ is a file's name or a query's text, not a list of arguments.
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((misuse, given) -> reporter.reportMisuse(misuse))
                .setExecutionExceptionHandler((failure, command, parsed) -> reporter.report(failure));
        try {
            return commandLine.execute(arguments);
        } catch (VirtualMachineError | LinkageError | AssertionError error) {
            return reporter.report(error);
        }
    }

    /** To read a command's options takes a while, so one that is named first is the only one that is added. */
    private static CommandLine withSubcommands(CommandLine epp, String[] arguments) {
        for (Class<?> command : SUBCOMMANDS) {
            if (arguments.length > 0
                    && arguments[0].equals(command.getAnnotation(Command.class).name())) {
                return epp.addSubcommand(command);
            }
        }
        SUBCOMMANDS.forEach(epp::addSubcommand);
        return epp.addSubcommand(CommandLine.HelpCommand.class);
    }

    /** The streams of this run. */
    public Streams streams() {
        return streams;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Epp.class.getPackage().getImplementationVersion();
            return new String[] {"epp " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}

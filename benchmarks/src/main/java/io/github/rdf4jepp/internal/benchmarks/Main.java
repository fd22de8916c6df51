package io.github.rdf4jepp.internal.benchmarks;

import io.github.rdf4jepp.internal.benchmarks.measure.Coordinator;
import io.github.rdf4jepp.internal.benchmarks.measure.Outcome;
import io.github.rdf4jepp.internal.benchmarks.measure.Protocol;
import io.github.rdf4jepp.internal.benchmarks.report.Chart;
import io.github.rdf4jepp.internal.benchmarks.report.DocsPage;
import io.github.rdf4jepp.internal.benchmarks.report.Machine;
import io.github.rdf4jepp.internal.benchmarks.report.Markdown;
import io.github.rdf4jepp.internal.benchmarks.report.Results;
import io.github.rdf4jepp.internal.benchmarks.workload.DataFolder;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the chosen suites, prints their tables and draws the chart. */
@Command(
        name = "benchmarks/run",
        sortOptions = false,
        description = "Measures RDF4J EPP against its peers. Exits with 1 after wrong rows or a failure.")
public final class Main implements Callable<Integer> {
    private static final double QUICK_EFFORT = 0.05;

    @Parameters(paramLabel = "SUITE", description = "The suites to run (default: all).")
    private List<String> suiteNames = new ArrayList<>();

    @Option(names = "--data", paramLabel = "DIR", description = "Adds the N-Triples files and the queries of a folder.")
    private @Nullable Path data;

    @Option(names = "--query", split = ",", paramLabel = "ID", description = "Runs only these queries.")
    private List<String> queries = new ArrayList<>();

    @Option(names = "--engine", split = ",", paramLabel = "NAME", description = "Runs only these engines.")
    private List<String> engines = new ArrayList<>();

    @Option(names = "--dataset", split = ",", paramLabel = "NAME", description = "Runs only on these graphs.")
    private List<String> datasets = new ArrayList<>();

    @Option(names = "--list", description = "Lists each suite's queries, engines and graphs, and runs nothing.")
    private boolean list;

    @Option(names = "--scale", paramLabel = "FACTOR", description = "The size of the generated graphs (default: 1).")
    private double scale = 1;

    @Option(names = "--quick", description = "Hardly warms up: checks the rows, but gives no fair times.")
    private boolean quick;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "When a query is stopped (default: 20).")
    private int timeout = 20;

    @Option(
            names = "--profile",
            paramLabel = "SECONDS",
            description = "Records each warm operation with Flight Recorder, and prints its hot methods.")
    private int profile;

    @Option(names = "--jvm-arg", paramLabel = "ARG", description = "An argument for the measuring JVMs.")
    private List<String> jvmArguments = new ArrayList<>();

    @Option(
            names = "--work",
            paramLabel = "DIR",
            description = "Holds graphs, native stores and results (default: benchmarks/target/work).")
    private Path work = Path.of(System.getProperty("benchmarks.work", "benchmarks/target/work"));

    @Option(
            names = "--publish",
            paramLabel = "PAGE",
            description = "Writes the tables and the chart into a page such as docs/performance.md.")
    private @Nullable Path page;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    private boolean help;

    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    public static void main(String[] arguments) {
        System.exit(commandLine()
                .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                .execute(arguments));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main()).setExecutionExceptionHandler((exception, command, parsed) -> {
            boolean usage = exception instanceof IllegalArgumentException;
            command.getErr()
                    .println(
                            usage || exception instanceof IllegalStateException
                                    ? exception.getMessage()
                                    : exception.toString());
            return usage ? CommandLine.ExitCode.USAGE : CommandLine.ExitCode.SOFTWARE;
        });
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!(scale > 0) || timeout <= 0 || profile < 0) {
            throw new IllegalArgumentException("--scale, --timeout and --profile take positive numbers");
        }
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        Workloads workloads = new Workloads(work, scale, data == null ? DataFolder.NONE : DataFolder.read(data));
        Selection selection = new Selection(workloads, suiteNames, queries, engines, datasets);
        if (list) {
            out.print(selection.describe());
            out.flush();
            return 0;
        }
        if (page != null) {
            new DocsPage(page).verify();
        }
        if (quick) {
            jvmArguments.add("-XX:-AlwaysPreTouch");
        }
        long start = System.nanoTime();
        Protocol protocol = new Protocol(timeout, quick ? QUICK_EFFORT : 1, profile, List.copyOf(jvmArguments));
        Results results = new Results(new Coordinator(protocol, work).run(selection.measurements()));
        String report =
                Markdown.of(preamble(Duration.ofNanos(System.nanoTime() - start)), selection.sections(), results);
        Optional<String> chart = Chart.of(selection.sections(), results);
        out.print(report);
        out.flush();
        Files.writeString(work.resolve("results.md"), report);
        Files.deleteIfExists(work.resolve("results.svg"));
        if (chart.isPresent()) {
            Files.writeString(work.resolve("results.svg"), chart.get());
        }
        if (page != null) {
            new DocsPage(page).publish(report, chart);
        }
        return results.problems().isEmpty() ? 0 : 1;
    }

    private String preamble(Duration length) throws IOException {
        List<String> flags = Stream.concat(Coordinator.JVM_ARGUMENTS.stream(), jvmArguments.stream())
                .toList();
        return "Machine: " + Machine.describe() + "\n"
                + "One run of " + length.toMinutes() + " min " + length.toSecondsPart() + " s at scale "
                + Outcome.threeDigits(scale)
                + ", with `" + String.join(" ", flags) + "`. A time-out counts as " + timeout + " s."
                + (quick ? "\n**A quick run: its times are not warm.**" : "");
    }
}

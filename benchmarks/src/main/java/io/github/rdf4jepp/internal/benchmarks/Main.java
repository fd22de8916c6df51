package io.github.rdf4jepp.internal.benchmarks;

import io.github.rdf4jepp.internal.benchmarks.measure.Coordinator;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.measure.Outcome;
import io.github.rdf4jepp.internal.benchmarks.measure.PeerOutcomes;
import io.github.rdf4jepp.internal.benchmarks.measure.Protocol;
import io.github.rdf4jepp.internal.benchmarks.report.DocsPage;
import io.github.rdf4jepp.internal.benchmarks.report.Machine;
import io.github.rdf4jepp.internal.benchmarks.report.Results;
import io.github.rdf4jepp.internal.benchmarks.report.SuiteReport;
import io.github.rdf4jepp.internal.benchmarks.suite.Suite;
import io.github.rdf4jepp.internal.benchmarks.suite.Suites;
import io.github.rdf4jepp.internal.benchmarks.workload.DataFolder;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the chosen suites and prints their tables. */
@Command(
        name = "benchmarks/run",
        sortOptions = false,
        description = "Measures RDF4J EPP against its peers. Exits with 1 after wrong rows or a failure.")
public final class Main implements Callable<Integer> {
    private static final double QUICK_EFFORT = 0.05;

    @Parameters(paramLabel = "SUITE", description = "The suites to run (default: all but scale and sparqloscope).")
    private List<String> suiteNames = new ArrayList<>();

    @Option(names = "--data", paramLabel = "DIR", description = "Adds the N-Triples files and the queries of a folder.")
    private @Nullable Path data;

    @Option(names = "--query", split = ",", paramLabel = "ID", description = "Runs only these queries.")
    private List<String> queries = new ArrayList<>();

    @Option(names = "--engine", split = ",", paramLabel = "NAME", description = "Runs only these engines.")
    private List<String> engines = new ArrayList<>();

    @Option(names = "--dataset", split = ",", paramLabel = "NAME", description = "Runs only on these graphs.")
    private List<String> datasets = new ArrayList<>();

    @Option(
            names = "--ours",
            description = "Runs no peer. Rows and times are compared with the peers' last ones in the work folder.")
    private boolean ours;

    @Option(names = "--list", description = "Lists each suite's queries, engines and graphs, and runs nothing.")
    private boolean list;

    @Option(names = "--scale", paramLabel = "FACTOR", description = "The size of the generated graphs (default: 1).")
    private double scale = 1;

    @Option(names = "--effort", paramLabel = "FACTOR", description = "Lengthens warm-up and sampling (default: 1).")
    private double effort = 1;

    @Option(names = "--quick", description = "Hardly warms up: checks the rows, but gives no fair times.")
    private boolean quick;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "When a query is stopped (default: 10).")
    private int timeout = 10;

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
            description =
                    "Writes the headline into a page such as docs/performance.md, and these suites' tables beside it.")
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
        if (!(scale > 0) || !(effort > 0) || timeout <= 0 || profile < 0) {
            throw new IllegalArgumentException("--scale, --effort, --timeout and --profile take positive numbers");
        }
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        Workloads workloads = new Workloads(work, scale, data == null ? DataFolder.NONE : DataFolder.read(data));
        Selection selection = new Selection(workloads, suiteNames, queries, engines, datasets, ours);
        if (list) {
            out.print(selection.describe());
            out.flush();
            return 0;
        }
        List<String> allSuites = Suites.ALL.stream().map(Suite::name).toList();
        if (page != null) {
            if (ours) {
                throw new IllegalArgumentException("--publish takes ratios within one run, so it excludes --ours");
            }
            new DocsPage(page, allSuites).verify();
        }
        if (quick) {
            jvmArguments.add("-XX:-AlwaysPreTouch");
        }
        long start = System.nanoTime();
        Protocol protocol = new Protocol(timeout, effort(), profile, List.copyOf(jvmArguments));
        Results results = new Results(measure(selection.measurements(), protocol));
        String run = describeRun(Duration.ofNanos(System.nanoTime() - start));
        List<SuiteReport> reports = selection.sections().stream()
                .filter(results::covers)
                .map(section -> new SuiteReport(section, results, run))
                .toList();
        reports.forEach(report -> out.print(report.text(true)));
        out.flush();
        Files.writeString(
                work.resolve("results.md"),
                reports.stream().map(report -> report.text(false)).collect(Collectors.joining()));
        if (page != null) {
            new DocsPage(page, allSuites).publish(reports);
        }
        return results.problems().isEmpty() ? 0 : 1;
    }

    private Map<Measurement, Outcome> measure(List<Measurement> wanted, Protocol protocol)
            throws IOException, InterruptedException {
        Map<Measurement, Outcome> taken = new Coordinator(protocol, work)
                .run(wanted.stream()
                        .filter(measurement -> !ours || measurement.side().isOurs())
                        .toList());
        PeerOutcomes peers = new PeerOutcomes(work);
        if (!ours) {
            if (!quick) {
                peers.remember(taken);
            }
            return taken;
        }
        Map<Measurement, Outcome> all = new LinkedHashMap<>(peers.recall(wanted));
        all.putAll(taken);
        return all;
    }

    private String describeRun(Duration length) throws IOException {
        return "From the run that ended on "
                + LocalDateTime.now(ZoneOffset.UTC)
                        .format(DateTimeFormatter.ofPattern("uuuu-MM-dd 'at' HH:mm", Locale.ROOT))
                + " UTC after " + length.toMinutes() + " min " + length.toSecondsPart() + " s, at scale "
                + Outcome.threeDigits(scale)
                + " and effort " + Outcome.threeDigits(effort()) + ", with a limit of " + timeout + " s"
                + (jvmArguments.isEmpty() ? "" : " and `" + String.join(" ", jvmArguments) + "`") + ".\n"
                + Machine.describe()
                + (ours ? "\n**Any figures of peers are from earlier runs.**" : "")
                + (quick ? "\n**A quick run: its times are not warm.**" : "");
    }

    private double effort() {
        return quick ? QUICK_EFFORT : effort;
    }
}

package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.JenaEngine.JENA;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;
import static io.github.rdf4jepp.internal.benchmarks.server.Virtuoso.VIRTUOSO;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.measure.Coordinator;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.server.EppServer;
import io.github.rdf4jepp.internal.benchmarks.server.Virtuoso;
import io.github.rdf4jepp.internal.benchmarks.suite.BibliographyTables.Difference;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.nio.file.Path;
import java.util.List;

/** The queries of Sparqloscope, each of which tries one feature of SPARQL on much data. */
final class SparqloscopeSuite implements Suite {

    private static final String REFUSED_BY_VIRTUOSO = "transitive-path-plus";
    private static final List<Difference> DIFFERENCES = List.of(
            new Difference(
                    List.of(MEMORY, JENA, VIRTUOSO),
                    List.of("date-month", "date-day"),
                    "a `gYear` has no month or day, so Jena leaves the sum unbound, RDF4J skips the errors and"
                            + " Virtuoso takes the first of January"),
            new Difference(List.of(VIRTUOSO), List.of("numeric-greater"), "it sums booleans, which is an error"),
            new Difference(
                    List.of(VIRTUOSO),
                    List.of("group-by-implicit-string-min", "group-by-implicit-string-max"),
                    "it gives a value that is not among the strings"),
            new Difference(
                    List.of(VIRTUOSO),
                    List.of(
                            "transitive-path-plus-fixed-subject",
                            "transitive-path-large-join-and-plus",
                            "transitive-path-small-join-and-plus"),
                    "it counts more pairs than the other engines"));

    @Override
    public String name() {
        return "sparqloscope";
    }

    @Override
    public String title() {
        return "Sparqloscope";
    }

    @Override
    public boolean runsUnasked() {
        return false;
    }

    @Override
    public List<Table> tables(Workloads workloads) {
        List<Query> queries = workloads.onBibliography(workloads.folder().sparqloscope());
        boolean hasVirtuoso = Virtuoso.isInstalled();
        String caption = "In the process, warm, reasoning off. A ratio in parentheses does not count."
                + (hasVirtuoso ? "" : " The table over HTTP is left out, as `virtuoso-t` or `isql-vt` is missing.");
        Table inProcess = BibliographyTables.againstJvmPeers("In process", caption, queries, 40, DIFFERENCES);
        return hasVirtuoso ? List.of(inProcess, overHttp(queries)) : List.of(inProcess);
    }

    private static Table overHttp(List<Query> queries) {
        Path jar = Path.of(System.getProperty("benchmarks.root", "."), "cli", "target", "epp-cli.jar");
        Engine ours = new EppServer(jar.toAbsolutePath().toString(), Coordinator.JVM_ARGUMENTS);
        String caption = "Both behind HTTP on loopback, with results as CSV. Virtuoso refuses `" + REFUSED_BY_VIRTUOSO
                + "`, a path with no bound end, so that is left out.";
        List<Query> accepted = queries.stream()
                .filter(query -> !query.id().equals(REFUSED_BY_VIRTUOSO))
                .toList();
        return BibliographyTables.table(caption, accepted, DIFFERENCES, ours, VIRTUOSO)
                .ratio(Ratio.speedUp("Over HTTP: speed-up over Virtuoso", ours, VIRTUOSO)
                        .mean(atLeast(6)));
    }
}

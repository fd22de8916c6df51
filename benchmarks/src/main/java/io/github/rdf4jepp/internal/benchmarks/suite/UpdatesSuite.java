package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_NATIVE;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.NATIVE;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.measure.Renaming;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Tree;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;
import java.util.Locale;

/** What it costs an update that the SAIL holds its writes back until its pattern is read. */
final class UpdatesSuite implements Suite {
    private static final int FEW = 10;
    private static final int MANY = 500_000;

    @Override
    public String name() {
        return "updates";
    }

    @Override
    public String title() {
        return "Updates";
    }

    @Override
    public List<Table> tables(Workloads workloads) {
        int size = Math.max(FEW, (int) (MANY * workloads.scale()));
        Dataset tree = Dataset.generated("tree-" + size, workloads.work(), new Tree(size));
        Renaming few = new Renaming(renaming("U-few", tree), ":kind", FEW, size);
        Renaming many = new Renaming(renaming("U-many", tree), ":in", size, size);
        return List.of(table(few, many, EPP_MEMORY, MEMORY), table(few, many, EPP_NATIVE, NATIVE));
    }

    private static Query renaming(String id, Dataset tree) {
        return Query.of(
                id,
                tree,
                "PREFIX : <" + Tree.NAMESPACE
                        + ">\nDELETE { ?s %1$s ?o } INSERT { ?s %2$s ?o } WHERE { %3$s?s %1$s ?o }");
    }

    private static String label(Renaming update) {
        return String.format(Locale.ROOT, "%,d solutions", update.solutions());
    }

    private static Table table(Renaming few, Renaming many, Engine stacked, Engine bare) {
        return new Table("A `DELETE`/`INSERT` that renames a predicate, with its commit, on " + bare.title()
                        + ". Reasoning is off.")
                .ratio(Ratio.cost("EPP ÷ " + bare.title(), stacked, bare).each(atMost(1.2)))
                .inTurns(label(few), few, stacked, bare)
                .inTurns(label(many), many, stacked, bare);
    }
}

package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.engine.LargeStoreEngine;
import io.github.rdf4jepp.internal.benchmarks.measure.AfterRestart;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.List;
import java.util.stream.Stream;

/** The first query of a new process on a store on disk, whose cache was built when it was loaded. */
final class RestartSuite implements Suite {
    @Override
    public String name() {
        return "restart";
    }

    @Override
    public String title() {
        return "The first query after a restart";
    }

    @Override
    public List<Table> tables(Workloads workloads) {
        return List.of(
                table(workloads, "NativeStore", LargeStoreEngine.EPP_NATIVE_2GB, LargeStoreEngine.NATIVE_2GB),
                table(workloads, "LmdbStore", LargeStoreEngine.EPP_LMDB_2GB, LargeStoreEngine.LMDB_2GB));
    }

    private static Table table(Workloads workloads, String store, Engine ours, Engine bare) {
        List<Query> questions = workloads.folder().questions();
        Table table = new Table("Everyday and whole queries on " + store
                        + ", each as the first in a new JVM, with reasoning off.")
                .ratio(Ratio.speedUp("Speed-up over " + store, ours, bare)
                        .mean(atLeast(5))
                        .each(atLeast(1 / 1.2)))
                .ratio(Ratio.speedUp("The everyday ones alone, on " + store, ours, bare)
                        .without(questions.stream().map(Query::id).toArray(String[]::new)));
        Stream.concat(EverydaySuite.given(workloads).stream(), questions.stream())
                .forEach(query -> table.row(new AfterRestart(query, AfterRestart.Cache.BUILT), ours, bare));
        return table;
    }
}

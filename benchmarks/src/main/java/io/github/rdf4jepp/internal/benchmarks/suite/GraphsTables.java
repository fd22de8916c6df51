package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY_REASONING;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MATERIALIZED;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.measure.ColdQuery;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.measure.Task;
import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Documents;
import io.github.rdf4jepp.internal.benchmarks.workload.NamedQuery;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.SubPropertyChain;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Data with many named graphs or many sub-properties, on which a look-up for each of them takes quadratic time. */
final class GraphsTables {

    private static final int DOCUMENTS = 20_000;
    private static final int EDGES = 100_000;
    private static final List<NamedQuery> SHAPES = List.of(
            new NamedQuery("join", "GRAPH ?g { ?d :publisher ?p . ?p :name ?n }"),
            new NamedQuery("optional", "GRAPH ?g { ?d :publisher ?p OPTIONAL { ?p :name ?n } }"),
            new NamedQuery("bound-graph", "?g :source ?p . GRAPH ?g { ?p :name ?n }"));
    private static final NamedQuery CHAIN = new NamedQuery("top", ":n0 :top+ ?y");
    private static final List<Size> SIZES =
            List.of(new Size("whole", 1), new Size("tenth", 0.1), new Size("tenfold", 10));

    private record Size(String name, double factor) {}

    private GraphsTables() {}

    static List<Table> of(Workloads workloads) {
        Table warm = new Table(
                        "Warm, at a tenth of the size, the size and ten times it. For `top` the bare store holds the closure.")
                .ratio(Ratio.cost("EPP ÷ the bare store", "EPP", "Bare").each(atMost(1)))
                .ratio(Ratio.cost("Growth to ten times the size", "EPP, tenfold", "EPP")
                        .each(atMost(15)))
                .ratio(Ratio.cost("Growth from a tenth of it", "EPP", "EPP, tenth"));
        Table cold = new Table("The first query on a newly opened store.")
                .ratio(Ratio.cost("EPP ÷ the bare store", "EPP", "Bare"));
        for (Size size : SIZES) {
            double scale = workloads.scale() * size.factor;
            String suffix = size.factor == 1 ? "" : "-" + size.name;
            int count = (int) (DOCUMENTS * scale);
            int edges = (int) (EDGES * scale);
            Dataset documents = Dataset.generatedWithGraphs(
                            "documents" + suffix, workloads.work(), new Documents(count))
                    .inFamily("documents");
            Dataset chain = Dataset.generated("chain" + suffix, workloads.work(), new SubPropertyChain(edges))
                    .inFamily("chain");
            Map<Query, List<Engine>> cases = new LinkedHashMap<>();
            SHAPES.forEach(shape -> cases.put(
                    select(shape, Documents.NAMESPACE, documents).expecting(count), List.of(EPP_MEMORY, MEMORY)));
            cases.put(
                    select(CHAIN, SubPropertyChain.NAMESPACE, chain).expecting(edges),
                    List.of(EPP_MEMORY_REASONING, MATERIALIZED));
            cases.forEach((query, engines) -> {
                if (size.factor == 1) {
                    addCells(warm, new WarmQuery(query), engines);
                    addCells(cold, new ColdQuery(query), engines);
                } else {
                    warm.cell(query.id(), "EPP, " + size.name, new Measurement(engines.get(0), new WarmQuery(query)));
                }
            });
        }
        return List.of(warm, cold);
    }

    private static Query select(NamedQuery pattern, String namespace, Dataset dataset) {
        return Query.of(pattern.id(), dataset, "PREFIX : <" + namespace + "> SELECT * { " + pattern.text() + " }");
    }

    private static void addCells(Table table, Task task, List<Engine> oursAndBare) {
        table.cell(task.query().id(), "EPP", new Measurement(oursAndBare.get(0), task))
                .cell(task.query().id(), "Bare", new Measurement(oursAndBare.get(1), task));
    }
}

package io.github.rdf4jepp.internal.benchmarks;

import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.report.Section;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.suite.Suite;
import io.github.rdf4jepp.internal.benchmarks.suite.Suites;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The suites and measurements that the command line asks for. An empty list of names means all. */
final class Selection {
    private final List<Section> sections = new ArrayList<>();
    private final List<Measurement> measurements = new ArrayList<>();

    Selection(
            Workloads workloads,
            List<String> suites,
            List<String> queries,
            List<String> engines,
            List<String> datasets,
            boolean isForTuning) {
        List<Suite> offered = Suites.ALL.stream()
                .filter(suite -> !suites.isEmpty() || suite.runsUnasked())
                .toList();
        for (Suite suite : keep(offered, Suite::name, suites, "suite")) {
            List<Table> tables = suite.tables(workloads).stream()
                    .filter(table -> !isForTuning || !table.isHeldOut())
                    .toList();
            sections.add(new Section(suite.name(), suite.title(), tables));
            tables.forEach(table -> measurements.addAll(table.measurements()));
        }
        List<Measurement> all = List.copyOf(measurements);
        measurements.retainAll(Set.copyOf(keep(all, Selection::query, queries, "query")));
        // A pair's name, such as epp-memory+memory, stands for both of its engines.
        List<String> sides =
                engines.stream().flatMap(name -> Stream.of(name.split("\\+"))).toList();
        measurements.retainAll(Set.copyOf(keep(all, Selection::engine, sides, "engine")));
        measurements.retainAll(Set.copyOf(keep(all, Selection::dataset, datasets, "graph")));
    }

    List<Section> sections() {
        return sections;
    }

    List<Measurement> measurements() {
        if (measurements.isEmpty()) {
            throw new IllegalArgumentException(
                    "Nothing to measure: the filters exclude each other, or the suite needs --data. See --list.");
        }
        return measurements;
    }

    String describe() {
        StringBuilder out = new StringBuilder();
        for (Section section : sections) {
            List<Measurement> own = section.measurements();
            out.append(section.name() + ": " + section.title() + "\n")
                    .append("  queries: " + names(own, Selection::query) + "\n")
                    .append("  engines: " + names(own, Selection::engine) + "\n")
                    .append("  graphs:  " + names(own, Selection::dataset) + "\n");
        }
        return out.toString();
    }

    private static <T> List<T> keep(List<T> all, Function<T, String> name, List<String> wanted, String kind) {
        for (String one : wanted) {
            if (all.stream().map(name).noneMatch(one::equals)) {
                throw new IllegalArgumentException(
                        "There is no " + kind + " '" + one + "' here. Choose from: " + names(all, name));
            }
        }
        return all.stream()
                .filter(item -> wanted.isEmpty() || wanted.contains(name.apply(item)))
                .toList();
    }

    private static <T> String names(List<T> items, Function<T, String> name) {
        return items.stream().map(name).distinct().collect(Collectors.joining(", "));
    }

    private static String query(Measurement measurement) {
        return measurement.task().query().id();
    }

    private static String engine(Measurement measurement) {
        return measurement.side().id();
    }

    private static String dataset(Measurement measurement) {
        return measurement.task().query().dataset().name();
    }
}

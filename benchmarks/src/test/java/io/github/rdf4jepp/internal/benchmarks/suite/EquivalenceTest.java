package io.github.rdf4jepp.internal.benchmarks.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.measure.Outcome;
import io.github.rdf4jepp.internal.benchmarks.report.Results;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.DataFolder;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EquivalenceTest {
    @TempDir
    Path work;

    static Stream<Function<Workloads, List<Table>>> tables() {
        return Stream.of(AppendixBTables::of, ReasoningTables::of, OrderingTables::of);
    }

    @ParameterizedTest
    @MethodSource("tables")
    void everyEnginesFormOfAQueryGivesTheSameRows(Function<Workloads, List<Table>> tables) throws IOException {
        List<Measurement> measurements =
                tables.apply(new Workloads(work, 0.002, DataFolder.NONE)).get(0).measurements();
        Dataset dataset = measurements.get(0).task().query().dataset();
        dataset.generate();
        Map<Measurement, Outcome> outcomes = new LinkedHashMap<>();
        for (Engine engine :
                measurements.stream().map(Measurement::engine).distinct().toList()) {
            try (Session session = engine.open(dataset, work, work)) {
                measurements.stream()
                        .filter(one -> one.engine().equals(engine))
                        .forEach(one -> outcomes.put(
                                one,
                                Outcome.time(
                                        1,
                                        session.query(one.task().query().text()).run(Operation.NO_LIMIT))));
            }
        }
        assertThat(new Results(outcomes).problems()).isEmpty();
        assertThat(outcomes.values())
                .filteredOn(outcome -> outcome.answer().rows() > 0)
                .hasSizeGreaterThan(outcomes.size() / 2);
    }
}

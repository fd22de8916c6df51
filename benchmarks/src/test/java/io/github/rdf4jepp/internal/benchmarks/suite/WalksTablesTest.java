package io.github.rdf4jepp.internal.benchmarks.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.workload.DataFolder;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WalksTablesTest {
    @Test
    void everyPeerGivesOurRowsOnASmallRoadGrid(@TempDir Path work) throws IOException {
        List<Measurement> onRoads = WalksTables.of(new Workloads(work, 0.01, DataFolder.NONE)).stream()
                .flatMap(table -> table.measurements().stream())
                .filter(measurement ->
                        measurement.task().query().dataset().name().equals("roads"))
                .distinct()
                .toList();
        Dataset roads = onRoads.get(0).task().query().dataset();
        roads.generate();
        Map<String, List<Answer>> answers = new TreeMap<>();
        for (Engine engine :
                onRoads.stream().map(Measurement::engine).distinct().toList()) {
            try (Session session = engine.open(roads, work, work)) {
                onRoads.stream()
                        .filter(measurement -> measurement.engine().equals(engine))
                        .map(measurement -> measurement.task().query())
                        .forEach(query -> answers.computeIfAbsent(query.id(), id -> new ArrayList<>())
                                .add(session.query(query.text()).run(Operation.NO_LIMIT)));
            }
        }
        assertThat(answers).hasSize(9).allSatisfy((id, given) -> {
            assertThat(given.get(0).rows()).as(id).isPositive();
            assertThat(given).as(id).hasSizeGreaterThan(1).containsOnly(given.get(0));
        });
    }
}

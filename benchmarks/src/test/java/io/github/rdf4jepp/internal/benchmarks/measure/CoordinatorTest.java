package io.github.rdf4jepp.internal.benchmarks.measure;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.engine.JenaEngine;
import io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.rdf4j.model.util.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoordinatorTest {
    @TempDir
    Path work;

    /** An engine whose query says how to misbehave. */
    enum Unruly implements Engine {
        UNRULY;

        @Override
        public String id() {
            return "unruly";
        }

        @Override
        public String title() {
            return id();
        }

        @Override
        public String heap() {
            return "64m";
        }

        @Override
        public Session open(Dataset dataset, Path work, Path scratch) {
            return text -> limitSeconds -> {
                while (text.equals("hang")) {
                    LockSupport.park();
                }
                return Answer.counted(new long[Integer.parseInt(text)].length);
            };
        }
    }

    @Test
    void aHangAnExceptionAndAFullHeapEachCostOnlyTheirOwnMeasurement() throws Exception {
        Dataset none = Dataset.of("none", work);
        List<Measurement> measurements = new ArrayList<>();
        for (String text : List.of("hang", "oops", "100000000", "7")) {
            measurements.add(Measurement.warm(Unruly.UNRULY, Query.of(text, none, text)));
        }
        // This engine cannot be reopened, so the cold run would fail if it were tried.
        measurements.add(new Measurement(Unruly.UNRULY, new ColdQuery(Query.of("hang", none, "hang"))));

        Map<Measurement, Outcome> outcomes =
                new Coordinator(new Protocol(1, 0.01, 0, List.of()), work).run(measurements);

        assertThat(outcomes.get(measurements.get(0))).isEqualTo(Outcome.timedOut(1));
        assertThat(outcomes.get(measurements.get(1)).failure()).contains("NumberFormatException");
        assertThat(outcomes.get(measurements.get(2)).failure()).isEqualTo("out of memory");
        assertThat(outcomes.get(measurements.get(3)).answer()).isEqualTo(Answer.counted(7));
        assertThat(outcomes.get(measurements.get(4))).isEqualTo(Outcome.timedOut(1));
        assertThat(work).isEmptyDirectory();
    }

    @Test
    void eachEngineLoadsADatasetOnceAndWritesLast() {
        Query query = Query.of("Q", Dataset.of("graph", work), "");
        Measurement writes = new Measurement(Rdf4jEngine.MEMORY, new CommitAndQuery(query));
        Measurement reads = Measurement.warm(Rdf4jEngine.MEMORY, query);
        Measurement other = Measurement.warm(JenaEngine.JENA, query);
        assertThat(Coordinator.plan(List.of(writes, other, reads, reads)))
                .containsExactly(List.of(reads, writes), List.of(other));
    }

    @Test
    void aCommitChangesAPredicateOfThePath() {
        assertThat(CommitAndQuery.pathPredicate("SELECT * { ?x <urn:label> 1 . ?x (^<urn:p>|<urn:q>)+ ?y }"))
                .isEqualTo(Values.iri("urn:p"));
    }
}

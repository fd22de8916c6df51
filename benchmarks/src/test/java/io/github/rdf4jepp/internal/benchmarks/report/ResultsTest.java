package io.github.rdf4jepp.internal.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.ArraySearch;
import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.engine.JenaEngine;
import io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine;
import io.github.rdf4jepp.internal.benchmarks.measure.ColdQuery;
import io.github.rdf4jepp.internal.benchmarks.measure.CommitAndQuery;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.measure.Outcome;
import io.github.rdf4jepp.internal.benchmarks.measure.Task;
import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ResultsTest {
    private static final Query QUERY = Query.of("Q", Dataset.of("graph", Path.of("graph.nt")), "");

    private final Map<Measurement, Outcome> outcomes = new LinkedHashMap<>();

    @Test
    void aCountOtherThanTheExpectedOneIsAProblem() {
        add(Rdf4jEngine.MEMORY, new WarmQuery(QUERY.expecting(3)), Answer.counted(2));
        add(JenaEngine.JENA, new WarmQuery(QUERY.expecting(3)), Answer.counted(3));
        assertThat(new Results(outcomes).problems())
                .containsExactly("Q (graph, warm) on memory gave 2 rows, not the expected 3");
    }

    @Test
    void otherValuesAreAProblemEvenBesideAnEngineThatOnlyCounts() {
        add(ArraySearch.ARRAYS, new WarmQuery(QUERY), Answer.counted(1));
        add(Rdf4jEngine.MEMORY, new WarmQuery(QUERY), Answer.single(true));
        add(JenaEngine.JENA, new ColdQuery(QUERY.rewritten("other words")), Answer.single(false));
        assertThat(new Results(outcomes).problems())
                .singleElement()
                .asString()
                .contains("gave 'false', but", "gave 'true'");
    }

    @Test
    void underALimitOnlyTheCountMatters() {
        Query limited = Query.of("Q", QUERY.dataset(), "SELECT * {} limit 1");
        add(Rdf4jEngine.MEMORY, new WarmQuery(limited), Answer.single("a"));
        add(JenaEngine.JENA, new WarmQuery(limited), Answer.single("b"));
        assertThat(new Results(outcomes).problems()).isEmpty();
    }

    @Test
    void answersAfterCommitsAreComparedOnlyWithEachOther() {
        Query query = QUERY.expecting(3);
        add(Rdf4jEngine.MEMORY, new WarmQuery(query), Answer.counted(3));
        add(Rdf4jEngine.MEMORY, new CommitAndQuery(query), Answer.counted(4));
        assertThat(new Results(outcomes).problems()).isEmpty();
        add(Rdf4jEngine.EPP_MEMORY, new CommitAndQuery(query), Answer.counted(3));
        assertThat(new Results(outcomes).problems()).hasSize(1);
    }

    private void add(Engine engine, Task task, Answer answer) {
        outcomes.put(new Measurement(engine, task), Outcome.time(1, answer));
    }
}

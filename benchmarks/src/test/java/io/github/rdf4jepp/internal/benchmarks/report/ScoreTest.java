package io.github.rdf4jepp.internal.benchmarks.report;

import static io.github.rdf4jepp.internal.benchmarks.engine.JenaEngine.JENA;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.measure.Outcome;
import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;

class ScoreTest {
    private static final Ratio SPEED_UP = Ratio.speedUp("Speed-up", EPP_MEMORY, MEMORY, JENA);

    private final Table table = new Table("Caption.");
    private final Map<Measurement, Outcome> outcomes = new LinkedHashMap<>();

    @Test
    void theMeanIsGeometricAndAgainstTheFasterPeerOfEachRow() {
        row("A", time(1), time(4), time(50));
        row("B", time(2), time(900), time(50));
        assertThat(score(SPEED_UP).mean().orElseThrow()).isCloseTo(10, within(1e-9));
        assertThat(score(SPEED_UP).worst()).hasValue(4);
        assertThat(score(SPEED_UP.mean(Target.atLeast(10))).verdict()).isEqualTo(Score.Verdict.MET);
        assertThat(score(SPEED_UP.mean(Target.over(10))).verdict()).isEqualTo(Score.Verdict.MISSED);
        assertThat(score(SPEED_UP.mean(Target.atLeast(10)).each(Target.atLeast(5)))
                        .verdict())
                .isEqualTo(Score.Verdict.MISSED);
    }

    @Test
    void theWorstCostIsTheGreatest() {
        row("A", time(3), time(2), time(1));
        row("B", time(1), time(2), time(1));
        Score score = score(Ratio.cost("Cost", EPP_MEMORY, MEMORY).each(Target.atMost(1.2)));
        assertThat(score.worst()).hasValue(1.5);
        assertThat(score.verdict()).isEqualTo(Score.Verdict.MISSED);
    }

    @Test
    void aPeersTimeOutCountsAsTheLimitAndGivesALowerBound() {
        row("A", time(10), Outcome.timedOut(20), Outcome.timedOut(20));
        assertThat(score(SPEED_UP).rows().get("A")).hasToString("≥ 2,000");
    }

    @Test
    void theSubjectsOwnTimeOutMeetsNoTarget() {
        row("A", Outcome.timedOut(20), Outcome.timedOut(20), time(1));
        assertThat(score(Ratio.cost("Cost", EPP_MEMORY, MEMORY).each(Target.atMost(1.2)))
                        .verdict())
                .isEqualTo(Score.Verdict.MISSED);
    }

    @Test
    void aRowBelowTheFloorIsShownButDoesNotCount() {
        row("A", time(1), time(1), time(200));
        row("B", time(1), time(30), time(200));
        Score score = score(SPEED_UP.wherePeersTakeOver(20).each(Target.atLeast(3)));
        assertThat(score.rows().get("A")).hasToString("(1)");
        assertThat(score.verdict()).isEqualTo(Score.Verdict.MET);
    }

    @Test
    void aRowWithoutOneOfItsPeersHasNoRatio() {
        row("A", time(1), time(30), time(30));
        row("B", time(1), time(30));
        Score score = score(SPEED_UP.each(Target.atLeast(3)));
        assertThat(score.rows()).containsOnlyKeys("A");
        assertThat(score.verdict()).isEqualTo(Score.Verdict.MET_IN_PART);
    }

    @Test
    void aWrongAnswerVoidsTheVerdict() {
        row("A", time(1), time(30), time(30));
        row("B", Outcome.time(1, Answer.counted(6)), time(30), time(30));
        assertThat(score(SPEED_UP.each(Target.atLeast(3))).verdict()).isEqualTo(Score.Verdict.INVALID);
    }

    @Test
    void theReportHasTheVerdictAndEachRow() {
        row("A|B", time(0.01234), time(1234.5), Outcome.timedOut(20));
        table.ratio(SPEED_UP.mean(Target.atLeast(10)));
        String report = report().text(true);
        assertThat(report.replaceAll(" +", " ").lines())
                .contains(
                        "| Speed-up | 1 | 100,000 | 100,000 | 100,000 | mean at least 10 | met |",
                        "| A\\|B | 5 | 0.0123 ms | 1,230 ms | over 20 s | 100,000 |");
    }

    @Test
    void theChartIsWellFormedWhateverARowIsCalled() throws Exception {
        row("<A&B>", time(2), time(1), time(1));
        table.ratio(SPEED_UP.inChart());
        String svg = report().chart().orElseThrow();
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)))
                        .getDocumentElement()
                        .getTextContent())
                .contains("<A&B>", "geometric mean 0.5×");
    }

    @Test
    void anOutlierMovesTheMeanButNotTheMedian() {
        row("A", time(1), time(2), time(2));
        row("B", time(1), time(4), time(4));
        row("C", time(1), time(1000), time(1000));
        assertThat(score(SPEED_UP).mean().orElseThrow()).isCloseTo(20, within(1e-9));
        assertThat(score(SPEED_UP).median()).hasValue(4);
    }

    @Test
    void aRowThatIsLeftOutOrAboveTheCeilingDoesNotCount() {
        row("A", time(1), time(0.5));
        row("B", time(9), time(3));
        row("C", Outcome.leftOut(), Outcome.leftOut());
        Score score = score(Ratio.cost("Cost", EPP_MEMORY, MEMORY).wherePeersTakeUnder(1));
        assertThat(score.count()).isEqualTo(1);
        assertThat(score.worst()).hasValue(2);
    }

    @Test
    void aRowCountsIfEitherSideIsSlowUnlessItsQueryIsExcluded() {
        row("A", time(0.9), time(0.1), time(0.2));
        row("B", time(3), time(4), time(0.5));
        row("C", time(0.5), time(2), time(5));
        Ratio cost = Ratio.cost("Cost", EPP_MEMORY, MEMORY, JENA).whereEitherTakesOver(1);
        assertThat(score(cost).worstRows()).containsExactly("B", "C");
        assertThat(score(cost).worst()).hasValue(6);
        assertThat(score(cost.without("B")).worst()).hasValue(0.25);
    }

    private SuiteReport report() {
        return new SuiteReport(new Section("name", "Title", List.of(table)), new Results(outcomes), "Machine.");
    }

    private static Outcome time(double millis) {
        return Outcome.time(millis, Answer.counted(5));
    }

    private void row(String id, Outcome... row) {
        Query query = Query.of(id, Dataset.of("graph", Path.of("graph.nt")), "");
        Engine[] engines = {EPP_MEMORY, MEMORY, JENA};
        table.row(id, new WarmQuery(query), engines);
        for (int i = 0; i < row.length; i++) {
            outcomes.put(Measurement.warm(engines[i], query), row[i]);
        }
    }

    private Score score(Ratio ratio) {
        return new Score(ratio, table, new Results(outcomes));
    }
}

package io.github.rdf4jepp.internal.benchmarks.report;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.engine.Pair;
import io.github.rdf4jepp.internal.benchmarks.measure.InTurns;
import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import io.github.rdf4jepp.internal.benchmarks.measure.Repeated;
import io.github.rdf4jepp.internal.benchmarks.measure.Task;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Measurements in rows and columns, with the ratios between the columns. */
public final class Table {
    private final String caption;
    private final List<Ratio> ratios = new ArrayList<>();
    private final Map<String, Map<String, Measurement>> rows = new LinkedHashMap<>();
    private boolean isHeldOut;

    /** An empty table under a sentence that says what it shows. */
    public Table(String caption) {
        this.caption = caption;
    }

    /** Adds a row with the task on each engine, named after the query. */
    public Table row(Task task, Engine... engines) {
        return row(label(task.query()), task, engines);
    }

    /** Adds to the named row the task on each engine. */
    public Table row(String row, Task task, Engine... engines) {
        for (Engine engine : engines) {
            cell(row, engine.title(), new Measurement(engine, task));
        }
        return this;
    }

    /** Adds to the named row the task on two engines that take turns in one JVM. */
    public Table inTurns(String row, Repeated task, Engine subject, Engine peer) {
        Pair pair = new Pair(subject, peer);
        return cell(row, subject.title(), new Measurement(pair, new InTurns(task, task, false)))
                .cell(row, peer.title(), new Measurement(pair, new InTurns(task, task, true)));
    }

    /** Adds to the named row two tasks, each in its column, at which one engine takes turns. */
    public Table inTurns(
            String row, Engine engine, String column, Repeated task, String peerColumn, Repeated peerTask) {
        return cell(row, column, new Measurement(engine, new InTurns(task, peerTask, false)))
                .cell(row, peerColumn, new Measurement(engine, new InTurns(task, peerTask, true)));
    }

    /** Adds one cell. Rows and columns appear in the order of their first cells. */
    public Table cell(String row, String column, Measurement measurement) {
        rows.computeIfAbsent(row, key -> new LinkedHashMap<>()).put(column, measurement);
        return this;
    }

    /** Adds a column of ratios. */
    public Table ratio(Ratio ratio) {
        ratios.add(ratio);
        return this;
    }

    /** Keeps this table out of the runs that serve to tune the SAIL. */
    public Table heldOut() {
        isHeldOut = true;
        return this;
    }

    /** Whether runs that serve to tune the SAIL leave it out. */
    public boolean isHeldOut() {
        return isHeldOut;
    }

    /** The usual name of a query's row. */
    public static String label(Query query) {
        return query.id() + " (" + query.dataset().name() + ")";
    }

    /** Every cell. */
    public List<Measurement> measurements() {
        return rows.values().stream().flatMap(row -> row.values().stream()).toList();
    }

    String caption() {
        return caption;
    }

    List<Ratio> ratios() {
        return ratios;
    }

    Map<String, Map<String, Measurement>> rows() {
        return rows;
    }
}

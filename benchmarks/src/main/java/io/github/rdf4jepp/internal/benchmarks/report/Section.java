package io.github.rdf4jepp.internal.benchmarks.report;

import io.github.rdf4jepp.internal.benchmarks.measure.Measurement;
import java.util.List;

/** The tables of one suite. */
public record Section(String name, String title, List<Table> tables) {
    /** Every cell of every table. */
    public List<Measurement> measurements() {
        return tables.stream().flatMap(table -> table.measurements().stream()).toList();
    }
}

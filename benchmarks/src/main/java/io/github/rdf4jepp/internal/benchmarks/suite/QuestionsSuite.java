package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.DuckDbEngine.DUCKDB;
import static io.github.rdf4jepp.internal.benchmarks.engine.JenaEngine.JENA;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_NATIVE;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.NATIVE;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atLeast;

import io.github.rdf4jepp.internal.benchmarks.measure.WarmQuery;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** Whole queries as people write them, against every peer. */
final class QuestionsSuite implements Suite {
    @Override
    public String name() {
        return "questions";
    }

    @Override
    public String title() {
        return "Whole queries";
    }

    @Override
    public List<Table> tables(Workloads workloads) {
        Table table = new Table("Warm, reasoning off. DuckDB runs hand-written recursive SQL on integer ids.")
                .ratio(Ratio.speedUp("Speed-up over the faster of MemoryStore and Jena", EPP_MEMORY, MEMORY, JENA)
                        .mean(atLeast(20))
                        .each(atLeast(2))
                        .inChart())
                .ratio(Ratio.speedUp("The same without A13", EPP_MEMORY, MEMORY, JENA)
                        .without("A13")
                        .mean(atLeast(25)))
                .ratio(Ratio.speedUp("Speed-up over NativeStore", EPP_NATIVE, NATIVE)
                        .mean(atLeast(50)))
                .ratio(Ratio.speedUp("Speed-up over DuckDB", EPP_MEMORY, DUCKDB).mean(atLeast(2)));
        for (Query question : workloads.folder().questions()) {
            Optional<String> sql = sql(question);
            Query query = sql.isPresent() ? question.totallyOrdered() : question;
            table.row(new WarmQuery(query), EPP_MEMORY, MEMORY, JENA, EPP_NATIVE, NATIVE);
            sql.ifPresent(text -> table.row(new WarmQuery(query.rewritten(text)), DUCKDB));
        }
        return List.of(table);
    }

    private static Optional<String> sql(Query question) {
        try (InputStream in = QuestionsSuite.class.getResourceAsStream(
                "/sql/" + question.dataset().name() + "-" + question.id() + ".sql")) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

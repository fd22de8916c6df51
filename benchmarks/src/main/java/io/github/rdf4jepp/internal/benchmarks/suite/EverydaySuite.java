package io.github.rdf4jepp.internal.benchmarks.suite;

import static io.github.rdf4jepp.internal.benchmarks.engine.JenaEngine.JENA;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.EPP_MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jEngine.MEMORY;
import static io.github.rdf4jepp.internal.benchmarks.report.Target.atMost;

import io.github.rdf4jepp.internal.benchmarks.measure.RetainedHeap;
import io.github.rdf4jepp.internal.benchmarks.report.Ratio;
import io.github.rdf4jepp.internal.benchmarks.report.Table;
import io.github.rdf4jepp.internal.benchmarks.suite.BibliographyTables.Difference;
import io.github.rdf4jepp.internal.benchmarks.workload.Bibliography;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.NamedQuery;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Workloads;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** What an application asks of a bibliography: a record, a page, a date range, a search box, a report. */
final class EverydaySuite implements Suite {

    private static final double SPEED_UP = 15;
    private static final String HELD_OUT = "/sparql/held-out.tsv";
    private static final String PREFIXES = "PREFIX : <" + Bibliography.SCHEMA + "> PREFIX rdfs: <" + RDFS.NAMESPACE
            + "> PREFIX xsd: <" + XSD.NAMESPACE
            + "> PREFIX rec: <https://dblp.org/rec/> PREFIX pid: <https://dblp.org/pid/> ";
    private static final List<Difference> DIFFERENCES =
            List.of(new Difference(List.of(JENA), List.of("by-month"), "it spells a month with two digits"));

    @Override
    public String name() {
        return "everyday";
    }

    @Override
    public String title() {
        return "Everyday queries";
    }

    @Override
    public List<Table> tables(Workloads workloads) {
        List<Query> given = given(workloads);
        List<Query> heldOut = ordered(workloads.onBibliography(heldOut()));
        String caption = "Warm, reasoning off. A ratio in parentheses does not count.";
        String heldOutCaption = "Further queries of that kind, for which the SAIL was not tuned.";
        return List.of(
                BibliographyTables.againstJvmPeers("Given", caption, given, SPEED_UP, DIFFERENCES),
                BibliographyTables.againstJvmPeers("Held out", heldOutCaption, heldOut, SPEED_UP, List.of())
                        .heldOut(),
                heap(workloads, given));
    }

    /** The folder's queries. */
    static List<Query> given(Workloads workloads) {
        return ordered(workloads.onBibliography(workloads.folder().everyday()));
    }

    private static Table heap(Workloads workloads, List<Query> given) {
        List<Query> all =
                new ArrayList<>(workloads.onBibliography(workloads.folder().sparqloscope()));
        all.addAll(given);
        Dataset dataset = workloads.bibliography();
        return new Table("The heap after a full collection, once the SAIL has run these queries and Sparqloscope's.")
                .ratio(Ratio.cost("Heap: EPP ÷ MemoryStore", EPP_MEMORY, MEMORY).each(atMost(1.5)))
                .row(dataset.name(), new RetainedHeap(dataset, all, false), EPP_MEMORY)
                .row(dataset.name(), new RetainedHeap(dataset, List.of(), false), MEMORY);
    }

    /** An application breaks the ties of its pages, so their values can be compared. */
    private static List<Query> ordered(List<Query> queries) {
        return queries.stream()
                .map(query -> query.text().contains("ORDER BY") ? query.totallyOrdered() : query)
                .toList();
    }

    private static List<NamedQuery> heldOut() {
        try (InputStream in = Objects.requireNonNull(EverydaySuite.class.getResourceAsStream(HELD_OUT))) {
            return NamedQuery.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8), HELD_OUT).stream()
                    .map(query -> new NamedQuery(query.id(), PREFIXES + query.text()))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jSession;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;

/** The time to read the statements of some predicates, taken once and with no limit. */
public record PredicateScan(Query reader, List<IRI> predicates) implements Task {
    @Override
    public Query query() {
        return Query.of(reader.id() + "-scan", reader.dataset(), "");
    }

    @Override
    public String manner() {
        return "scan";
    }

    @Override
    public boolean hasRows() {
        return false;
    }

    @Override
    public Outcome perform(Bench bench) throws IOException {
        Rdf4jSession session = (Rdf4jSession) bench.session();
        return Stopwatch.toTheEnd(limitSeconds ->
                Answer.counted(predicates.stream().mapToLong(session::scan).sum()));
    }
}

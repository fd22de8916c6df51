package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;
import java.util.List;
import org.eclipse.rdf4j.model.Statement;

/** The time of the first query after one schema triple was added to a store that had answered it without. */
public record QueryAfterSchemaChange(Query query, Statement triple) implements Task {
    @Override
    public String manner() {
        return "after a schema change";
    }

    @Override
    public Phase phase() {
        return Phase.WRITES;
    }

    @Override
    public boolean changesAnswer() {
        return true;
    }

    @Override
    public Outcome perform(Bench bench) throws IOException {
        Session session = bench.session();
        Operation operation = session.query(query.text());
        Runnable change = () -> {
            session.commit(List.of(triple), List.of());
            operation.run(Operation.NO_LIMIT);
            session.commit(List.of(), List.of(triple));
        };
        try {
            return bench.time(new Repeated.Work(change, operation, 1));
        } finally {
            session.commit(List.of(triple), List.of());
        }
    }
}

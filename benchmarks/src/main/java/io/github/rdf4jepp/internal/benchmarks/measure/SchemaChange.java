package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;
import java.util.List;
import org.eclipse.rdf4j.model.Statement;

/** The time to commit one schema triple and then to commit its removal. */
public record SchemaChange(Dataset dataset, Statement triple) implements Repeated {
    @Override
    public Query query() {
        return Query.of("schema-change", dataset, "");
    }

    @Override
    public String manner() {
        return "add and remove";
    }

    @Override
    public boolean hasRows() {
        return false;
    }

    @Override
    public Phase phase() {
        return Phase.WRITES;
    }

    @Override
    public Work work(Bench bench) throws IOException {
        Session session = bench.session();
        Operation change = limitSeconds -> {
            session.commit(List.of(), List.of(triple));
            session.commit(List.of(triple), List.of());
            return Answer.counted(0);
        };
        return new Work(null, change, 1);
    }
}

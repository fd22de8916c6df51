package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Tree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The time of an update that renames a predicate of a {@link Tree}. Every other run renames it back.
 *
 * @param query the update, as a format whose arguments are the old name and the new
 * @param solutions how many triples each run must rename
 */
public record Renaming(Query query, String predicate, int solutions) implements Repeated {
    @Override
    public String manner() {
        return "update";
    }

    @Override
    public Phase phase() {
        return Phase.WRITES;
    }

    @Override
    public boolean hasRows() {
        return false;
    }

    @Override
    public Work work(Bench bench) throws IOException {
        Session session = bench.session();
        List<String> names = new ArrayList<>(List.of(predicate, predicate + "Renamed"));
        Operation update = limitSeconds -> {
            session.update(query.text().formatted(names.get(0), names.get(1)));
            Collections.reverse(names);
            return Answer.counted(solutions);
        };
        update.run(Operation.NO_LIMIT);
        long renamed = session.query("PREFIX : <" + Tree.NAMESPACE + "> SELECT * { ?s " + names.get(0) + " ?o }")
                .run(Operation.NO_LIMIT)
                .rows();
        if (renamed != solutions) {
            throw new IllegalStateException(renamed + " triples were renamed, not " + solutions);
        }
        return new Work(null, update, 1);
    }
}

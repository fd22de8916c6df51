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
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The time of an update that renames a predicate for some nodes of a {@link Tree}. Each run takes the next nodes, since a
 * MemoryStore would else spend its time on the removed statements of a few. After the last, the runs rename them back.
 *
 * @param query the update, as a format whose arguments are the old name, the new one and a {@code VALUES} block
 * @param solutions how many triples each run must rename
 * @param nodes how many have the predicate
 */
public record Renaming(Query query, String predicate, int solutions, int nodes) implements Repeated {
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
        int[] done = {0};
        Operation update = limitSeconds -> {
            session.update(query.text().formatted(names.get(0), names.get(1), valuesAfter(done[0])));
            done[0] += solutions;
            if (done[0] + solutions > nodes) {
                done[0] = 0;
                Collections.reverse(names);
            }
            return Answer.counted(solutions);
        };
        update.run(Operation.NO_LIMIT);
        long renamed = session.query("PREFIX : <" + Tree.NAMESPACE + "> SELECT * { ?s " + predicate + "Renamed ?o }")
                .run(Operation.NO_LIMIT)
                .rows();
        if (renamed != solutions) {
            throw new IllegalStateException(renamed + " triples were renamed, not " + solutions);
        }
        return new Work(null, update, 1);
    }

    private String valuesAfter(int node) {
        return solutions == nodes
                ? ""
                : IntStream.rangeClosed(node + 1, node + solutions)
                        .mapToObj(number -> ":n" + number)
                        .collect(Collectors.joining(" ", "VALUES ?s { ", " } "));
    }
}

package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import io.github.rdf4jepp.internal.benchmarks.workload.Tree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.util.Values;

/**
 * The time of a commit of ten triples to a {@link Tree} and the query after it.
 *
 * @param before what the SAIL runs first, so that it has arrays for the commits to outdate
 */
public record SmallCommits(Query query, Query before) implements Repeated {
    private static final int NODES_PER_COMMIT = 5;

    @Override
    public String manner() {
        return "after ten triples";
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
        if (bench.engine().isOurs()) {
            session.query(before.text()).run(Operation.NO_LIMIT);
        }
        Operation operation = session.query(query.text());
        Random random = new Random(1);
        return new Work(
                null,
                limitSeconds -> {
                    List<Statement> added = new ArrayList<>();
                    for (int i = 0; i < NODES_PER_COMMIT; i++) {
                        IRI node = term("new" + random.nextLong());
                        added.add(Statements.statement(node, term("in"), term("n" + random.nextInt(1000)), null));
                        added.add(Statements.statement(node, term("kind"), term("k" + i), null));
                    }
                    session.commit(List.of(), added);
                    return operation.run(limitSeconds);
                },
                1);
    }

    private static IRI term(String name) {
        return Values.iri(Tree.NAMESPACE + name);
    }
}

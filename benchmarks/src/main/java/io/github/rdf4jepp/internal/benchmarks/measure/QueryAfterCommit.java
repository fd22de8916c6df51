package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.engine.Rdf4jSession;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.util.Statements;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/** The time of a query after a commit that gives a class ten new members, or takes those away again. */
public record QueryAfterCommit(Query query, String type) implements Repeated {
    private static final int TRIPLES = 10;
    private static final int SAMPLES = 20;

    @Override
    public String manner() {
        return "after a commit";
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
    public boolean changesAnswer() {
        return true;
    }

    @Override
    public Work work(Bench bench) throws IOException {
        Rdf4jSession session = (Rdf4jSession) bench.session();
        session.scan(null);
        List<Statement> members = IntStream.range(0, TRIPLES)
                .mapToObj(i ->
                        Statements.statement(Values.iri("urn:benchmark:member" + i), RDF.TYPE, Values.iri(type), null))
                .toList();
        boolean[] areIn = {false};
        Runnable commit = () -> {
            session.commit(areIn[0] ? members : List.of(), areIn[0] ? List.of() : members);
            areIn[0] = !areIn[0];
        };
        Operation run = session.query(query.text());
        return new Work(
                commit,
                limitSeconds -> {
                    // The rows differ from one run to the next, so there are none to compare.
                    run.run(limitSeconds);
                    return Answer.counted(0);
                },
                SAMPLES);
    }
}

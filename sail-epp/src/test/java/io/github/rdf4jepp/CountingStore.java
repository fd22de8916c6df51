package io.github.rdf4jepp;

import io.github.rdf4jepp.internal.graph.PatternSource;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.rdf4j.common.iteration.ConvertingIteration;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.sail.NotifyingSailConnection;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.eclipse.rdf4j.sail.memory.MemoryStoreConnection;

/** A MemoryStore that counts what queries read from its snapshots: one for each look-up, and one for each statement. */
final class CountingStore extends MemoryStore {
    private final AtomicLong reads = new AtomicLong();

    /** How many reads the action causes. */
    long readsOf(Runnable action) {
        long before = reads.get();
        action.run();
        return reads.get() - before;
    }

    @Override
    protected NotifyingSailConnection getConnectionInternal() {
        return new MemoryStoreConnection(this) {
            @Override
            protected EvaluationStrategy getEvaluationStrategy(Dataset dataset, TripleSource triples) {
                return super.getEvaluationStrategy(dataset, counting(triples));
            }
        };
    }

    private TripleSource counting(TripleSource triples) {
        return new PatternSource(
                (subject, predicate, object, contexts) -> {
                    reads.incrementAndGet();
                    return new ConvertingIteration<Statement, Statement>(
                            triples.getStatements(subject, predicate, object, contexts)) {
                        @Override
                        protected Statement convert(Statement statement) {
                            reads.incrementAndGet();
                            return statement;
                        }
                    };
                },
                triples.getValueFactory());
    }
}

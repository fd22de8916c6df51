package io.github.rdf4jepp.internal.sail;

import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategyFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.jspecify.annotations.Nullable;

/**
 * Passed to the store in place of a query's dataset, which is the one argument that reaches the strategy factory. So
 * the factory knows the query, with no state outside the call.
 */
@SuppressWarnings("serial") // it lives for one call
final class SnapshotRequest extends SimpleDataset {
    private final transient Handler handler;
    private transient @Nullable EvaluationStrategy made;

    /** Makes the strategy for a query, once the store has opened its snapshot. */
    interface Handler {
        EvaluationStrategy strategy(
                TripleSource snapshot, EvaluationStatistics statistics, EvaluationStrategyFactory host);
    }

    SnapshotRequest(Handler handler) {
        this.handler = handler;
    }

    EvaluationStrategy answer(TripleSource snapshot, EvaluationStatistics statistics, EvaluationStrategyFactory host) {
        made = handler.strategy(snapshot, statistics, host);
        return made;
    }

    /** The strategy, once the store has asked for it. */
    @Nullable
    EvaluationStrategy made() {
        return made;
    }
}

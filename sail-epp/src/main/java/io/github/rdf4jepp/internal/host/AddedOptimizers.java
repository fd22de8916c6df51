package io.github.rdf4jepp.internal.host;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategyFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryOptimizer;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryOptimizerPipeline;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.jspecify.annotations.Nullable;

/** Finds the optimizers that an application has added to its store. */
public final class AddedOptimizers {
    /** A factory usually sets the pipeline on each strategy that it makes, and a strategy has no getter for it. */
    static final String PIPELINE = "pipeline";

    private static final String STOCK = "org.eclipse.rdf4j.query.algebra.evaluation.";

    private AddedOptimizers() {}

    /** Those that the factory's strategies would run, in their order. */
    public static List<QueryOptimizer> of(
            EvaluationStrategyFactory factory, @Nullable Dataset dataset, Supplier<TripleSource> triples) {
        if (factory.getClass().getName().startsWith(STOCK)
                && factory.getOptimizerPipeline().isEmpty()) {
            return List.of();
        }
        List<QueryOptimizer> added = new ArrayList<>();
        EvaluationStrategy strategy =
                factory.createEvaluationStrategy(dataset, triples.get(), new EvaluationStatistics());
        if (ByName.read(strategy, PIPELINE) instanceof QueryOptimizerPipeline pipeline) {
            pipeline.getOptimizers().forEach(added::add);
        }
        added.removeIf(AddedOptimizers::isStock);
        return added;
    }

    private static boolean isStock(QueryOptimizer optimizer) {
        for (Class<?> type = optimizer.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().startsWith(STOCK)) {
                return true;
            }
        }
        return false;
    }
}

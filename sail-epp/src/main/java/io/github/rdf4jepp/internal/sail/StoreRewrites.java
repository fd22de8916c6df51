package io.github.rdf4jepp.internal.sail;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.Trees;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategyFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryOptimizer;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryOptimizerPipeline;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.sail.SailException;
import org.jspecify.annotations.Nullable;

/**
 * The optimizers that an application has added to its store. They may give a query its meaning, as when one turns a
 * magic property into a call of a tuple function, so they see each query before it is planned.
 */
final class StoreRewrites {
    private static final String STOCK = "org.eclipse.rdf4j.query.algebra.evaluation.";

    private StoreRewrites() {}

    /** The query itself, or a rewritten copy. */
    static TupleExpr apply(
            TupleExpr query,
            @Nullable Dataset dataset,
            BindingSet bindings,
            @Nullable EvaluationStrategyFactory factory,
            Supplier<TripleSource> triples) {
        if (factory == null
                || (factory.getClass().getName().startsWith(STOCK)
                        && factory.getOptimizerPipeline().isEmpty())) {
            return query;
        }
        List<QueryOptimizer> added =
                addedTo(factory.createEvaluationStrategy(dataset, triples.get(), new EvaluationStatistics()));
        if (added.isEmpty()) {
            return query;
        }
        TupleExpr root = query instanceof QueryRoot ? query.clone() : new QueryRoot(query.clone());
        Trees.find(root, PathPattern.class).forEach(PathPattern::claim);
        added.forEach(optimizer -> optimizer.optimize(root, dataset, bindings));
        return root;
    }

    /** A factory usually sets the pipeline on each strategy that it makes, and a strategy has no getter for it. */
    private static List<QueryOptimizer> addedTo(EvaluationStrategy strategy) {
        List<QueryOptimizer> added = new ArrayList<>();
        Field field = ByName.field(strategy, "pipeline");
        try {
            if (field != null && field.get(strategy) instanceof QueryOptimizerPipeline pipeline) {
                pipeline.getOptimizers().forEach(added::add);
            }
        } catch (IllegalAccessException e) {
            throw new SailException("cannot read " + field, e);
        }
        added.removeIf(StoreRewrites::isStock);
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

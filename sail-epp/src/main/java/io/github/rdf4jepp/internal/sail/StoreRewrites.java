package io.github.rdf4jepp.internal.sail;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.host.AddedOptimizers;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategyFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryOptimizer;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.jspecify.annotations.Nullable;

/**
 * The optimizers that an application has added to its store. They may give a query its meaning, as when one turns a
 * magic property into a call of a tuple function, so they see each query before it is planned.
 */
final class StoreRewrites {

    private StoreRewrites() {}

    /** The query itself, or a rewritten copy. */
    static TupleExpr apply(
            TupleExpr query,
            @Nullable Dataset dataset,
            BindingSet bindings,
            @Nullable EvaluationStrategyFactory factory,
            Supplier<TripleSource> triples) {
        List<QueryOptimizer> added = factory == null ? List.of() : AddedOptimizers.of(factory, dataset, triples);
        if (added.isEmpty()) {
            return query;
        }
        TupleExpr root = query instanceof QueryRoot ? query.clone() : new QueryRoot(query.clone());
        Trees.find(root, PathPattern.class).forEach(PathPattern::claim);
        added.forEach(optimizer -> optimizer.optimize(root, dataset, bindings));
        return root;
    }
}

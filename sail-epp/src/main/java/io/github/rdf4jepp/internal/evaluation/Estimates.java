package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.engine.FirstSteps;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.path.Path;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;

/** Cardinalities for the join optimizer that take in paths and inferences. */
final class Estimates extends EvaluationStatistics {
    /** A guess at how much further than its first step a path with repetition leads. */
    private static final double GROWTH_BY_REPETITION = 10;

    private final QueryScope scope;

    Estimates(QueryScope scope) {
        this.scope = scope;
    }

    @Override
    protected CardinalityCalculator createCardinalityCalculator() {
        return new CardinalityCalculator() {
            @Override
            protected double getCardinality(StatementPattern pattern) {
                return estimate(pattern);
            }

            @Override
            protected void meetNode(QueryModelNode node) {
                // The base class refuses a node that it does not know, such as a tuple function, which must come last.
                cardinality = Integer.MAX_VALUE;
            }
        };
    }

    private double estimate(StatementPattern pattern) {
        PathPattern path = pattern.getParentNode() instanceof PathPattern holder ? holder : null;
        Value predicate = pattern.getPredicateVar().getValue();
        boolean isDerived = predicate instanceof IRI iri && scope.derives(iri);
        // Outside a join nothing depends on the estimate, so it is not worth any look-ups of ours.
        if ((path == null && !isDerived) || !Trees.isWithin(pattern, Join.class)) {
            return path == null ? scope.statistics().getCardinality(pattern) : 1;
        }
        Graph graph = scope.graph(List.of());
        int start = graph.terms().idOrAny(pattern.getSubjectVar().getValue());
        int end = graph.terms().idOrAny(pattern.getObjectVar().getValue());
        if (path == null) {
            return graph.links(graph.terms().idOrAny(predicate)).estimate(start, end);
        } else if (start != Graph.ANY && end != Graph.ANY) {
            return 1;
        }
        PathSpec spec = path.spec();
        double firstSteps = FirstSteps.estimate(spec.path(), spec.grammar(), graph, start, end);
        return 1 + firstSteps * (spec.path() instanceof Path.Step ? 1 : GROWTH_BY_REPETITION);
    }
}

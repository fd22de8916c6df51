package io.github.rdf4jepp.internal.web.plan;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.web.document.Contexts;
import io.github.rdf4jepp.internal.web.document.WebGraph;
import java.util.Map;
import java.util.function.BiFunction;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;

/**
 * What a plan runs on.
 *
 * @param strategy evaluates expressions and local patterns
 * @param onGraph makes a strategy whose paths, and the patterns in their tests, read the given graph. It also gets the
 *     prefixes to word its refusals with.
 */
public record Evaluator(
        EvaluationStrategy strategy,
        QueryEvaluationContext context,
        Contexts contexts,
        Guard guard,
        BiFunction<WebGraph, Map<String, String>, EvaluationStrategy> onGraph) {}

package io.github.rdf4jepp.internal.web.plan;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.web.document.WebGraph;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;

/**
 * A path pattern on the Web, which the engine evaluates.
 *
 * @param origins the ends that the search starts from
 */
record PathSearch(PathPattern pattern, PathSafety safety, List<Var> origins, boolean silent) implements Plan {
    @Override
    public Set<String> certain() {
        return Variables.of(pattern).certain();
    }

    @Override
    public List<Var> firstLookUps() {
        return origins;
    }

    @Override
    public Solutions compile(Evaluator evaluator) {
        WebGraph graph = new WebGraph(evaluator.contexts(), silent, LeadingPredicates.of(pattern.spec()));
        // The query's dataset chooses among local graphs, so it does not apply.
        QueryEvaluationContext context =
                new QueryEvaluationContext.Minimal(evaluator.context().getNow(), null);
        QueryEvaluationStep search =
                evaluator.onGraph().apply(graph, pattern.spec().prefixes()).precompile(pattern, context);
        PathVariables variables = new PathVariables(pattern.spec(), graph, search);
        return Solutions.of(row -> Rows.chain(variables.choices(row), search::evaluate), certain());
    }

    @Override
    public PlanLine describe() {
        Wording wording = new Wording(pattern.spec().prefixes());
        String from = origins.stream().map(wording::term).collect(Collectors.joining(" and "));
        return new PlanLine(
                "EALP (" + safety.text() + (from.isEmpty() ? "" : ", from " + from) + (silent ? ", silent)" : ")"),
                List.of());
    }
}

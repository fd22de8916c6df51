package io.github.rdf4jepp.internal.reasoning.shacl;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.expression.Formula;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.QueryPlan;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import io.github.rdf4jepp.internal.reasoning.rule.RuleFunction;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.ProjectionElem;
import org.eclipse.rdf4j.query.algebra.ProjectionElemList;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;

/** A filter or an assignment of a user's rule, which the evaluator of expressions runs. */
final class SparqlFunction implements RuleFunction {
    private final ValueExpr expression;
    private final List<String> variables;
    private final @Nullable String maker;

    private record Compiled(Frame frame, int[] slots, Formula formula) {}

    /** The expression, with these variables as its arguments. An assignment has the name of its rule. */
    SparqlFunction(ValueExpr expression, List<String> variables, @Nullable String maker) {
        this.expression = expression;
        this.variables = variables;
        this.maker = maker;
    }

    @Override
    public int apply(int[] arguments, RuleContext context) {
        Compiled compiled = context.keep(this, Compiled.class, () -> compile(context));
        for (int i = 0; i < arguments.length; i++) {
            compiled.frame.row[compiled.slots[i]] = Math.max(Graph.ANY, arguments[i]);
        }
        if (maker == null) {
            return compiled.formula.holds() ? HOLDS : UNDEFINED;
        }
        int value = compiled.formula.ids(Batch.ONE_ROW, new int[1])[0];
        if (value < 0) {
            return UNDEFINED;
        }
        context.noteMade(value, maker);
        return value;
    }

    private Compiled compile(RuleContext context) {
        Execution run =
                new RuleScope(Graph.empty(context.terms), context.guard).execution(EmptyBindingSet.getInstance());
        ProjectionElemList names = new ProjectionElemList(
                variables.stream().map(ProjectionElem::new).toList());
        QueryPlan plan = QueryPlan.of(new Projection(new SingletonSet(), names), run.reading);
        Frame frame = new Frame(run, plan.slots());
        return new Compiled(
                frame,
                variables.stream().mapToInt(plan.columns()::get).toArray(),
                new Formula(
                        frame, new Expression(plan.root().shape(), expression, plan.columns(), Map.of()), Map.of()));
    }
}

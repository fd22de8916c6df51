package io.github.rdf4jepp.internal.web.plan;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.UUID;
import org.eclipse.rdf4j.common.order.AvailableStatementOrder;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.QueryModelVisitor;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.helpers.QueryModelTreePrinter;
import org.eclipse.rdf4j.query.algebra.helpers.QueryModelTreeToGenericPlanNode;
import org.jspecify.annotations.Nullable;

/** Stands in the algebra for a planned pattern. It shows its parts to an explanation but to no optimizer, which might reorder them. */
public final class WebPattern extends UnaryTupleOperator {
    private static final long serialVersionUID = 1L;

    private final transient Plan plan;
    private final Variables variables;
    /** With assertions on, RDF4J checks that a serialized copy is equal, and that has no plan. */
    private final UUID identity = UUID.randomUUID();

    WebPattern(Plan plan, Variables variables) {
        super(new SingletonSet());
        this.plan = plan;
        this.variables = variables;
    }

    /**
     * The step that evaluates the plan.
     *
     * @param given the values from {@code setBinding}
     */
    public QueryEvaluationStep compile(Evaluator evaluator, BindingSet given) {
        Solutions solutions = plan.compile(evaluator);
        return bindings -> {
            BindingSet substituted = Rows.merge(given, bindings);
            return solutions.compatibleWith(substituted, substituted);
        };
    }

    Plan plan() {
        return plan;
    }

    @Override
    public Set<String> getBindingNames() {
        return new LinkedHashSet<>(variables.possible());
    }

    @Override
    public Set<String> getAssuredBindingNames() {
        return new LinkedHashSet<>(variables.certain());
    }

    @Override
    public Set<Var> getSupportedOrders(AvailableStatementOrder source) {
        return Set.of();
    }

    @Override
    public String getSignature() {
        return "Web";
    }

    @Override
    public <X extends Exception> void visit(QueryModelVisitor<X> visitor) throws X {
        visitor.meetOther(this);
    }

    @Override
    public <X extends Exception> void visitChildren(QueryModelVisitor<X> visitor) throws X {
        if (visitor instanceof QueryModelTreeToGenericPlanNode || visitor instanceof QueryModelTreePrinter) {
            plan.describe().visit(visitor);
        }
    }

    @Override
    public WebPattern clone() {
        return (WebPattern) super.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WebPattern that && identity.equals(that.identity);
    }

    @Override
    public int hashCode() {
        return identity.hashCode();
    }
}

package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.plan.Node;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;

/** A pattern that RDF4J evaluates, once for each row. */
public final class HostScan extends SolutionScan {
    private final QueryEvaluationStep step;

    /** A scan of the node's pattern. */
    public HostScan(Frame frame, Node.Foreign node) {
        super(frame, node.variables());
        step = execution.host.precompile(node.pattern(), execution.context);
    }

    @Override
    protected CloseableIteration<BindingSet> solutions(BindingSet known) {
        return step.evaluate(known);
    }
}

package io.github.rdf4jepp.internal.execution.federation;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.scan.SolutionScan;
import io.github.rdf4jepp.internal.plan.Node;
import java.util.List;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/** A service that is asked once, and whose answer is read as it comes. */
public final class ServiceScan extends SolutionScan {
    private final Frame frame;
    private final Node.Remote node;

    /** The service must not be silent, since its rows cannot be taken back if it fails. */
    public ServiceScan(Frame frame, Node.Remote node) {
        super(frame, node.variables());
        this.frame = frame;
        this.node = node;
    }

    @Override
    protected CloseableIteration<BindingSet> solutions(BindingSet known) {
        List<@Nullable Value> key =
                node.sendable().keySet().stream().map(known::getValue).toList();
        return new ServiceCall(frame, node).solutions(List.of(key));
    }
}

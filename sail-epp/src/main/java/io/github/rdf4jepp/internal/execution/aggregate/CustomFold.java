package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.spill.GroupLists;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.BooleanLiteral;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.AggregateOperator;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.GroupElem;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;

/** An aggregate that an application has registered. RDF4J evaluates it, over one group's rows at a time. */
final class CustomFold implements Fold {
    private static final String RESULT = "epp result";

    /** RDF4J may skip a row that binds nothing. */
    private static final String FILLER = "epp row";

    private final Frame frame;
    private final AggregateOperator operator;
    private final List<String> names;
    private final int[] slots;
    private final GroupLists rows;

    CustomFold(Frame frame, Node.Grouping.Aggregate aggregate) {
        this.frame = frame;
        this.operator = aggregate.operator();
        this.names = List.copyOf(aggregate.variables().keySet());
        this.slots = Slots.of(aggregate.variables());
        this.rows = new GroupLists(slots.length, frame.execution.guard);
    }

    void add(Batch batch, int[] groups) {
        int[][] columns = batch.columns(slots, frame.row);
        for (int row = 0; row < batch.size; row++) {
            int entry = rows.add(groups[row], frame.execution.listable(batch.counts[row]));
            for (int i = 0; i < slots.length; i++) {
                rows.set(entry, i, columns[i][row]);
            }
        }
    }

    @Override
    public int result(int group) {
        Execution execution = frame.execution;
        Set<String> columns = new HashSet<>(names);
        columns.add(FILLER);
        BindingSetAssignment table = new BindingSetAssignment();
        table.setBindingNames(columns);
        table.setBindingSets(() -> IntStream.iterate(rows.first(group), entry -> entry != GroupLists.END, rows::after)
                .boxed()
                .flatMap(entry -> Collections.nCopies((int) rows.count(entry), bindings(entry)).stream())
                .iterator());
        Group one = new Group(table, List.of(), List.of(new GroupElem(RESULT, (AggregateOperator) operator.clone())));
        try (CloseableIteration<BindingSet> result =
                execution.host.precompile(one, execution.context).evaluate(EmptyBindingSet.getInstance())) {
            Value value = result.hasNext() ? result.next().getValue(RESULT) : null;
            execution.guard.check();
            return value == null ? Graph.ANY : execution.terms.computed(value);
        }
    }

    @Override
    public void clear() {
        rows.clear();
    }

    private BindingSet bindings(int entry) {
        frame.execution.guard.tick();
        QueryBindingSet bindings = new QueryBindingSet();
        bindings.setBinding(FILLER, BooleanLiteral.TRUE);
        for (int i = 0; i < slots.length; i++) {
            if (rows.id(entry, i) != Graph.ANY) {
                bindings.setBinding(names.get(i), frame.execution.terms.value(rows.id(entry, i)));
            }
        }
        return bindings;
    }
}

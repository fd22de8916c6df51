package io.github.rdf4jepp.internal.execution.scan;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Integers;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;

/** A pattern that RDF4J evaluates. A remote service gets the rows that were announced together, in few requests. */
public final class HostScan extends Operator {
    private static final String ROW_NUMBER = "epp row";
    private static final int BYTES_PER_VALUE = 96;

    private final Execution execution;
    private final TupleExpr pattern;
    private final String[] names;
    private final int[] slots;
    private final QueryEvaluationStep step;
    private final Guard memory;
    private final Set<IntArrayList> announced = new LinkedHashSet<>();
    private final Map<IntArrayList, List<BindingSet>> answers = new HashMap<>();
    private @Nullable CloseableIteration<BindingSet> stream;
    private Iterator<BindingSet> answered = Collections.emptyIterator();

    /** A scan of the node's pattern. */
    public HostScan(Frame frame, Node.Foreign node) {
        super(frame);
        execution = frame.execution;
        pattern = node.pattern();
        names = node.variables().keySet().toArray(new String[0]);
        slots = Slots.of(node.variables());
        step = execution.host.precompile(pattern, execution.context);
        memory = guard.child();
    }

    @Override
    public void open() {
        guard.check();
        IntArrayList key = key();
        if (announced.size() > 1 && announced.contains(key)) {
            askTogether();
        }
        List<BindingSet> rows = answers.get(key);
        if (rows == null) {
            announced.remove(key);
            stream = guard.remember(step.evaluate(bindings(key)));
        } else {
            answered = rows.iterator();
        }
    }

    @Override
    public boolean next() {
        CloseableIteration<BindingSet> open = stream;
        unbind();
        while (open == null ? answered.hasNext() : open.hasNext()) {
            guard.tick();
            BindingSet solution = open == null ? answered.next() : open.next();
            boolean fits = true;
            for (int i = 0; fits && i < slots.length; i++) {
                Value term = solution.getValue(names[i]);
                fits = term == null || bind(slots[i], execution.terms.computed(term));
            }
            if (fits) {
                return true;
            }
            unbind();
        }
        // RDF4J's operators end quietly when they are closed or interrupted, and that must not pass for the end.
        guard.check();
        close();
        return false;
    }

    @Override
    public void close() {
        unbind();
        CloseableIteration<BindingSet> open = stream;
        stream = null;
        if (open != null) {
            guard.forget(open);
            open.close();
        }
    }

    @Override
    public void announce() {
        IntArrayList key = key();
        if (pattern instanceof Service service && service.getServiceRef().hasValue() && !answers.containsKey(key)) {
            announced.add(key);
        }
    }

    private IntArrayList key() {
        IntArrayList key = new IntArrayList(slots.length);
        for (int slot : slots) {
            key.add(row[slot]);
        }
        return key;
    }

    private QueryBindingSet bindings(IntArrayList key) {
        QueryBindingSet bindings = new QueryBindingSet();
        for (int i = 0; i < names.length; i++) {
            if (key.get(i) != Graph.ANY) {
                bindings.setBinding(names[i], execution.terms.value(key.get(i)));
            }
        }
        return bindings;
    }

    /** The service's client takes the variables of the first row for those of all, so a batch has rows that bind alike. */
    private void askTogether() {
        answers.clear();
        memory.releaseAll();
        Set<String> bound = bindings(key()).getBindingNames();
        List<BindingSet> inputs = new ArrayList<>();
        List<List<BindingSet>> outputs = new ArrayList<>();
        for (IntArrayList key : List.copyOf(announced)) {
            QueryBindingSet input = bindings(key);
            if (input.getBindingNames().equals(bound)) {
                input.setBinding(ROW_NUMBER, Integers.literal(inputs.size()));
                inputs.add(input);
                outputs.add(answers.computeIfAbsent(key, absent -> new ArrayList<>()));
                announced.remove(key);
            }
        }
        BindingSetAssignment table = new BindingSetAssignment();
        table.setBindingSets(inputs);
        QueryEvaluationStep join = execution.host.precompile(new Join(table, pattern.clone()), execution.context);
        CloseableIteration<BindingSet> rows = guard.remember(join.evaluate(EmptyBindingSet.getInstance()));
        try (rows) {
            while (rows.hasNext()) {
                BindingSet solution = rows.next();
                memory.tick();
                if (!memory.chargeIfAmple((long) solution.size() * BYTES_PER_VALUE)
                        || !(solution.getValue(ROW_NUMBER) instanceof Literal number)) {
                    // Each row then asks for itself, and reads its answer as it comes.
                    answers.clear();
                    break;
                }
                outputs.get(number.intValue()).add(solution);
            }
        }
        guard.forget(rows);
        guard.check();
    }
}

package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.graph.Graph;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.BooleanLiteral;
import org.eclipse.rdf4j.query.AbstractBindingSet;
import org.eclipse.rdf4j.query.Binding;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryValueEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.impl.SimpleBinding;
import org.jspecify.annotations.Nullable;

/** The frame's current row as RDF4J's expressions read it. The variable of an {@code EXISTS} is evaluated when read. */
@SuppressWarnings("serial") // it lives for one query
final class RowView extends AbstractBindingSet {
    private final Frame frame;
    private final Map<String, Integer> variables;
    private final Map<String, PatternTest> patterns;
    private final Map<String, QueryValueEvaluationStep> parts = new HashMap<>();
    private @Nullable RuntimeException failure;

    RowView(Frame frame, Map<String, Integer> variables, Map<String, PatternTest> patterns) {
        this.frame = frame;
        this.variables = variables;
        this.patterns = patterns;
    }

    /** Gives the name of a new variable, which is evaluated when read and fails if the step gives no value. */
    String nameFor(QueryValueEvaluationStep part) {
        String name = "part " + parts.size();
        parts.put(name, part);
        return name;
    }

    /** {@code COALESCE} takes any failure for a missing value, also that of a pattern that ran out of memory. */
    void rethrowFailure() {
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public @Nullable Value getValue(String name) {
        Integer slot = variables.get(name);
        if (slot != null) {
            Value constant = frame.slots.constantAt(slot);
            return constant == null ? frame.execution.terms.valueOrNull(frame.row[slot]) : constant;
        }
        QueryValueEvaluationStep part = parts.get(name);
        if (part != null) {
            Value value = part.evaluate(this);
            if (value == null) {
                throw new ValueExprEvaluationException("the condition of an IF has no truth value");
            }
            return value;
        }
        PatternTest pattern = patterns.get(name);
        try {
            return pattern == null ? null : BooleanLiteral.valueOf(Formula.matches(pattern, frame));
        } catch (RuntimeException e) {
            failure = e;
            throw e;
        }
    }

    @Override
    public boolean hasBinding(String name) {
        Integer slot = variables.get(name);
        return slot == null ? patterns.containsKey(name) || parts.containsKey(name) : frame.row[slot] != Graph.ANY;
    }

    @Override
    public @Nullable Binding getBinding(String name) {
        Value value = getValue(name);
        return value == null ? null : new SimpleBinding(name, value);
    }

    @Override
    public Set<String> getBindingNames() {
        Set<String> names = new LinkedHashSet<>(variables.keySet());
        names.removeIf(name -> !hasBinding(name));
        return names;
    }

    @Override
    public int size() {
        return getBindingNames().size();
    }

    @Override
    public Iterator<Binding> iterator() {
        return getBindingNames().stream()
                .<Binding>map(name -> new SimpleBinding(name, getValue(name)))
                .iterator();
    }
}

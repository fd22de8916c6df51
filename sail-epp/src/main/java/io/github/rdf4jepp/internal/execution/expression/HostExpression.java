package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Memo;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.host.Vars;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.And;
import org.eclipse.rdf4j.query.algebra.BinaryValueOperator;
import org.eclipse.rdf4j.query.algebra.Bound;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.If;
import org.eclipse.rdf4j.query.algebra.ListMemberOperator;
import org.eclipse.rdf4j.query.algebra.Not;
import org.eclipse.rdf4j.query.algebra.Or;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryValueEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.util.QueryEvaluationUtil;
import org.jspecify.annotations.Nullable;

/** A part of an expression that RDF4J evaluates: once for each distinct value of its variables, where that is safe. */
final class HostExpression {
    private static final int MOST_REMEMBERED_VARIABLES = 2;

    private final Frame frame;
    private final ValueExpr tree;
    private final RowView view;
    private final int[] slots;
    private final boolean isPure;

    HostExpression(Frame frame, Expression expression, ValueExpr tree, Map<String, PatternTest> patterns) {
        this.frame = frame;
        this.tree = tree;
        this.view = new RowView(frame, expression.variables(), patterns);
        Set<Integer> read = new LinkedHashSet<>();
        boolean[] isImpure = {expression.shape().is(Shape.Trait.VOLATILE)};
        Trees.forEach(tree, node -> {
            if (node instanceof Var term) {
                read.add(expression.slotOf(term));
                isImpure[0] |= patterns.containsKey(term.getName());
            }
            // An application's function may count its calls, or read the store.
            if (node instanceof FunctionCall call
                    && call.getURI().contains(":")
                    && !call.getURI().startsWith("http://www.w3.org/")) {
                isImpure[0] = true;
                
            }
        });
        this.slots = read.stream()
                .filter(slot -> slot != Slots.NONE && frame.slots.constantAt(slot) == null)
                .mapToInt(Integer::intValue)
                .toArray();
        this.isPure = !isImpure[0];
    }

    /** The variables that a function is given in every row: those of a condition's first operand, if it has several. */
    static int[] textSlots(Expression expression, Slots slots) {
        ValueExpr first = expression.tree();
        while (first instanceof And || first instanceof Or || first instanceof Not) {
            first = first instanceof Not not ? not.getArg() : ((BinaryValueOperator) first).getLeftArg();
        }
        SlotSet read = SlotSet.EMPTY;
        for (Var term : first instanceof Var ? List.<Var>of() : Trees.find(first, Var.class)) {
            QueryModelNode reader = term.getParentNode();
            int slot = expression.slotOf(term);
            if (slots.isVariable(slot) && !(reader instanceof Compare || reader instanceof Bound)) {
                read = read.plus(SlotSet.of(slot));
            }
        }
        return read.toArray();
    }

    /** Gives an id, or {@link Graph#ANY} for an error. */
    IntSupplier asTerm() {
        QueryValueEvaluationStep step = compile(ValueExprEvaluationException.class);
        return remembering(() -> {
            Value value = evaluate(step);
            return value == null ? Graph.ANY : frame.execution.terms.computed(value);
        });
    }

    /** Gives a truth value of {@link Conditions}. */
    IntSupplier asTruth() {
        // As in RDF4J, a filter takes an unknown function for one that fails.
        QueryValueEvaluationStep step = compile(QueryEvaluationException.class);
        return remembering(() -> {
            Value value = evaluate(step);
            try {
                return value == null
                        ? Conditions.ERROR
                        : Conditions.of(QueryEvaluationUtil.getEffectiveBooleanValue(value));
            } catch (ValueExprEvaluationException noTruthValue) {
                return Conditions.ERROR;
            }
        });
    }

    /** RDF4J computes constant parts at once, and lets one such as {@code 1/0} fail the whole, even in a branch not taken. */
    private QueryValueEvaluationStep compile(Class<? extends QueryEvaluationException> tolerated) {
        boolean mayHideFailure = Trees.find(tree, ValueExpr.class).stream()
                .anyMatch(part -> part instanceof If
                        || part instanceof And
                        || part instanceof Or
                        || part instanceof ListMemberOperator);
        if (!mayHideFailure) {
            try {
                return precompile(tree);
            } catch (QueryEvaluationException e) {
                return compileInParts(tolerated);
            }
        }
        return compileInParts(tolerated);
    }

    private QueryValueEvaluationStep compileInParts(Class<? extends QueryEvaluationException> tolerated) {
        Not holder = new Not(tree.clone());
        deferFailures(holder.getArg(), tolerated);
        return precompile(holder.getArg());
    }

    /**
     * Puts a variable that fails when it is read in place of each part that cannot be compiled. An {@code IF} gets one
     * too, since RDF4J's gives null for an error, which the operators around it trip over.
     */
    private void deferFailures(ValueExpr part, Class<? extends QueryEvaluationException> tolerated) {
        for (QueryModelNode child : Trees.children(part)) {
            if (child instanceof ValueExpr operand) {
                deferFailures(operand, tolerated);
            }
        }
        try {
            QueryValueEvaluationStep step = precompile(part);
            if (part instanceof If) {
                part.replaceWith(Vars.of(view.nameFor(step)));
            }
        } catch (QueryEvaluationException e) {
            if (!tolerated.isInstance(e)) {
                throw e;
            }
            part.replaceWith(Vars.of("no value"));
        }
    }

    private QueryValueEvaluationStep precompile(ValueExpr part) {
        return frame.execution.host.precompile(part, frame.execution.context);
    }

    private @Nullable Value evaluate(QueryValueEvaluationStep step) {
        Value value;
        try {
            value = step.evaluate(view);
        } catch (ValueExprEvaluationException e) {
            value = null;
        }
        view.rethrowFailure();
        // A function may take long, so the ticks of its row are no measure.
        frame.execution.guard.check();
        return value;
    }

    private IntSupplier remembering(IntSupplier evaluation) {
        if (!isPure || slots.length > MOST_REMEMBERED_VARIABLES) {
            return evaluation;
        }
        Memo memo = new Memo();
        int[] row = frame.row;
        return () -> {
            long key = 0;
            for (int slot : slots) {
                key = key << Integer.SIZE | (row[slot] + 1L);
            }
            long known = memo.get(key);
            return (int) (known == Memo.ABSENT ? memo.put(key, evaluation.getAsInt()) : known);
        };
    }
}

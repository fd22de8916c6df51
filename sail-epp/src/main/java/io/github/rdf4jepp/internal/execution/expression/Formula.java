package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.evaluator.CompiledExpression;
import io.github.rdf4jepp.internal.execution.evaluator.ValueVector;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An expression, compiled for one frame and one thread. */
public final class Formula {
    private final Frame frame;
    private final Expression expression;
    private final Map<String, PatternTest> patterns;

    /** The slot that is the whole value, or {@link Slots#NONE}. */
    private final int slot;

    private final int[] passed = new int[1];
    private @Nullable CompiledExpression compiled;

    /** The patterns are those of its {@code EXISTS}, by name. */
    public Formula(Frame frame, Expression expression, Map<String, PatternTest> patterns) {
        this.frame = frame;
        this.expression = expression;
        this.patterns = patterns;
        this.slot = expression.slot();
    }

    /** Whether other threads may evaluate the expression, each with a formula of its own. */
    public static boolean isShareable(Expression expression) {
        return !expression.shape().is(Shape.Trait.VOLATILE) && CompiledExpression.isSelfContained(expression);
    }

    /** Whether it is only a variable, so that its ids cost nothing. */
    public boolean isVariable() {
        return slot != Slots.NONE;
    }

    /** Whether the frame's row passes. */
    public boolean holds() {
        return select(Batch.ONE_ROW, passed) > 0;
    }

    /** Writes down the indexes of the rows that pass, and tells how many those are. */
    public int select(Batch rows, int[] into) {
        return compiled().select(rows, into);
    }

    /** The id of each row's value, or {@link Graph#ANY} for an error: one of the batch's columns, or the given array, filled. */
    public int[] ids(Batch rows, int[] into) {
        if (isVariable()) {
            return rows.column(slot, frame.row);
        }
        compiled().ids(rows, into);
        return into;
    }

    /** See {@link CompiledExpression#values}. It makes no ids. */
    public void values(Batch rows, CompiledExpression.Receiver receiver) {
        compiled().values(rows, receiver);
    }

    /** See {@link CompiledExpression#valuesOf}. */
    public ValueVector valuesOf(Batch rows, int[] ids, int[] selected, int count) {
        return compiled().valuesOf(rows, ids, selected, count);
    }

    /** An expression that no row reaches costs nothing. */
    private CompiledExpression compiled() {
        if (compiled == null) {
            compiled = new CompiledExpression(
                    frame, expression, name -> patterns.containsKey(name) ? patterns.get(name)::test : null);
        }
        return compiled;
    }
}

package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.OperatorFactory;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntSupplier;
import org.eclipse.rdf4j.query.algebra.Not;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;

/** An expression, compiled for one frame. */
public final class Formula {
    private final Map<String, PatternTest> patterns = new HashMap<>();
    private final Frame frame;
    private final ValueExpr tree;
    private final IntSupplier compiled;

    /** The slot that is the whole value, or {@link Slots#NONE}. */
    private final int slot;

    /** The slots whose terms a function will read. */
    private final int[] textSlots;

    private Formula(Frame frame, Expression expression, SlotSet known, OperatorFactory factory, boolean isCondition) {
        expression
                .patterns()
                .forEach((name, pattern) -> patterns.put(name, new PatternTest(frame, pattern, false, known, factory)));
        this.frame = frame;
        this.tree = expression.tree();
        this.slot = expression.slot();
        this.textSlots = HostExpression.textSlots(expression, frame.slots);
        if (isCondition) {
            compiled = new Conditions(frame, expression, patterns).compile(expression.tree());
        } else if (slot != Slots.NONE) {
            compiled = () -> frame.row[slot];
        } else {
            compiled = new HostExpression(frame, expression, expression.tree(), patterns).asTerm();
        }
    }

    /** One for {@link #holds}. The known slots are bound whenever it is evaluated. */
    public static Formula condition(Frame frame, Expression expression, SlotSet known, OperatorFactory factory) {
        return new Formula(frame, expression, known, factory, true);
    }

    /** One for {@link #id}. */
    public static Formula value(Frame frame, Expression expression, SlotSet known, OperatorFactory factory) {
        return new Formula(frame, expression, known, factory, false);
    }

    /** Whether the row passes. */
    public boolean holds() {
        return compiled.getAsInt() == Conditions.TRUE;
    }

    /** The value for the row, or {@link Graph#ANY} for an error. */
    public int id() {
        return compiled.getAsInt();
    }

    /** The values for a batch: one of its columns, or the given array, filled. */
    public int[] ids(Batch rows, int[] into) {
        if (slot != Slots.NONE) {
            return rows.column(slot, frame.row);
        }
        prepare(rows);
        for (int i = 0; i < rows.size; i++) {
            rows.load(i, frame.row);
            into[i] = id();
        }
        return into;
    }

    /** Writes down 1 for each row that passes and 0 for the others, if it can do that for all at once, and tells whether. */
    boolean judge(Batch rows, int[] passes) {
        if (compiled instanceof Comparison comparison) {
            comparison.judge(rows, passes);
            for (int i = 0; i < rows.size; i++) {
                passes[i] &= Conditions.TRUE;
            }
            return true;
        }
        ValueExpr tested = tree instanceof Not not ? not.getArg() : tree;
        PatternTest pattern = tested instanceof Var term ? patterns.get(term.getName()) : null;
        return pattern != null && pattern.judge(rows, tree instanceof Not, passes);
    }

    /** Fetches the terms that functions will read of these rows. */
    void prepare(Batch rows) {
        for (int read : textSlots) {
            frame.execution.terms.prefetch(rows.column(read, frame.row), 0, rows.size);
        }
    }

    void announce() {
        patterns.values().forEach(PatternTest::announce);
    }
}

package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An expression, compiled for one frame. */
public final class Formula {
    private final int[] outer;
    private final Frame frame;
    private final Expression expression;
    private final Map<String, PatternTest> patterns;
    private @Nullable IntSupplier truth;
    private @Nullable IntSupplier term;

    /** The patterns are those of its {@code EXISTS}, by name. */
    public Formula(Frame frame, Expression expression, Map<String, PatternTest> patterns) {
        this.outer = frame.row;
        this.frame = frame.copy();
        this.expression = expression;
        this.patterns = patterns;
    }

    static boolean matches(PatternTest pattern, Frame frame) {
        Batch one = new Batch(IntStream.range(0, frame.row.length).toArray());
        Arrays.setAll(one.columns, slot -> new int[] {frame.row[slot]});
        one.size = 1;
        boolean[] found = {false};
        pattern.test(one, Batch.INDEXES, 1, found);
        return found[0];
    }

    /** Whether the frame's row passes. */
    public boolean holds() {
        return select(Batch.ONE_ROW, new int[1]) > 0;
    }

    /** Writes down the indexes of the rows that pass, and tells how many those are. */
    public int select(Batch rows, int[] into) {
        if (truth == null) {
            truth = new Conditions(frame, expression, patterns).compile(expression.tree());
        }
        System.arraycopy(outer, 0, frame.row, 0, outer.length);
        int count = 0;
        for (int i = 0; i < rows.size; i++) {
            rows.load(i, frame.row);
            into[count] = i;
            count += truth.getAsInt() == Conditions.TRUE ? 1 : 0;
        }
        return count;
    }

    /** The values for a batch: one of its columns, or the given array, filled. */
    public int[] ids(Batch rows, int[] into) {
        if (expression.slot() != Slots.NONE) {
            return rows.column(expression.slot(), outer);
        } else if (term == null) {
            term = new HostExpression(frame, expression, expression.tree(), patterns).asTerm();
        }
        System.arraycopy(outer, 0, frame.row, 0, outer.length);
        for (int i = 0; i < rows.size; i++) {
            rows.load(i, frame.row);
            into[i] = term.getAsInt();
        }
        return into;
    }
}

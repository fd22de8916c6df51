package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.RowSet;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.expression.Formula;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.query.algebra.AggregateOperator;
import org.eclipse.rdf4j.query.algebra.Avg;
import org.eclipse.rdf4j.query.algebra.Count;
import org.eclipse.rdf4j.query.algebra.GroupConcat;
import org.eclipse.rdf4j.query.algebra.Max;
import org.eclipse.rdf4j.query.algebra.Min;
import org.eclipse.rdf4j.query.algebra.Sample;
import org.eclipse.rdf4j.query.algebra.Sum;
import org.jspecify.annotations.Nullable;

/** The state of one aggregate, for all groups. */
public final class Accumulator {
    private final Frame frame;
private final int[] outer;
    private final @Nullable Formula argument;
    private final Fold fold;

    /** For {@code DISTINCT}: what each group has had. */
    private final @Nullable RowSet seen;

    private final int[] variables;

    private final boolean isGrouped;
    private final boolean readsRow;
    private int[] values = {};
    private int[] fresh = {};

    /**
     * An accumulator that has seen no row.
     *
     * @param repeats whether the input may give a group the same argument twice
     */
    public Accumulator(
            Frame frame,
            Node.Grouping node,
            Node.Grouping.Aggregate aggregate,
            @Nullable Formula argument,
            boolean repeats) {
        AggregateOperator operator = aggregate.operator();
        Execution execution = frame.execution;
        this.frame = frame.copy();
this.outer = frame.row;
        this.argument = argument;
        this.variables = Slots.of(aggregate.variables());
        this.isGrouped = node.keys().length > 0;
        boolean isCustom = argument == null && !(operator instanceof Count);
        if (isCustom) {
            fold = new CustomFold(this.frame, aggregate);
        } else if (operator instanceof Count) {
            fold = new Tally(execution);
        } else if (operator instanceof Sum || operator instanceof Avg) {
            fold = new Summation(execution, operator instanceof Avg);
        } else if (operator instanceof GroupConcat concat) {
            fold = new Concatenating(execution, concat);
        } else {
            fold = new Extreme(execution, operator instanceof Min ? -1 : operator instanceof Max ? 1 : 0);
        }
        boolean needsSet = operator.isDistinct() && repeats && !isCustom && !(fold instanceof Extreme);
        int width = (isGrouped ? 2 : 1) + variables.length;
        this.seen = needsSet ? new RowSet(IntStream.range(0, width).toArray(), execution.guard) : null;
        this.readsRow = isCustom;
    }

    /** Whether the aggregate comes out the same if equal rows come only once. */
    public static boolean ignoresRepeats(Node.Grouping.Aggregate aggregate) {
        AggregateOperator operator = aggregate.operator();
        Expression argument = aggregate.argument();
        if (argument == null) {
            return operator instanceof Count && operator.isDistinct();
        }
        return !argument.shape().is(Shape.Trait.VOLATILE)
                && (operator.isDistinct()
                        || operator instanceof Min
                        || operator instanceof Max
                        || operator instanceof Sample);
    }

    /** Takes a batch, given the group of each row. As in RDF4J, a row without a value changes no result. */
    void add(Batch rows, int[] groups) {
        if (values.length < rows.size) {
            values = Batch.room(values, rows.size);
            fresh = new int[values.length];
        }
        System.arraycopy(outer, 0, frame.row, 0, outer.length);
int[] ids = argument == null ? values : argument.ids(rows, values);
        if (seen != null) {
            addUnseen(seen, rows, groups, ids);
            return;
        }
        long[] counts = rows.counts;
        for (int i = 0; i < rows.size; i++) {
            if (readsRow) {
                rows.load(i, frame.row);
            }
            if (ids[i] != Graph.ANY) {
                fold.add(groups[i], ids[i], counts[i]);
            }
        }
    }

    private void addUnseen(RowSet had, Batch rows, int[] groups, int[] ids) {
        int[][] columns = Arrays.copyOf(rows.columns(variables, frame.row), variables.length + (isGrouped ? 2 : 1));
        columns[columns.length - 1] = groups;
        columns[variables.length] = ids;
        for (int i = 0, count = had.addAll(columns, rows.size, fresh); i < count; i++) {
            if (ids[fresh[i]] != Graph.ANY) {
                fold.add(groups[fresh[i]], ids[fresh[i]], 1);
            }
        }
    }

    /** Whether the states that several threads have for a group can be made one. */
public static boolean isMergeable(Node.Grouping.Aggregate aggregate) {
AggregateOperator operator = aggregate.operator();
return (operator instanceof Count && !operator.isDistinct()) || operator instanceof Min || operator instanceof Max;
}

void merge(Accumulator other, int[] ownGroupOfOthers, int otherGroups) {
for (int group = 0; group < otherGroups; group++) {
if (other.fold instanceof Tally tally) {
fold.add(ownGroupOfOthers[group], 0, tally.of(group));
} else if (other.result(group) != Graph.ANY) {
fold.add(ownGroupOfOthers[group], other.result(group), 1);
}
}
}

int result(int group) {
        return fold.result(group);
    }

    void clear() {
        fold.clear();
        if (seen != null) {
            seen.clear();
        }
    }
}

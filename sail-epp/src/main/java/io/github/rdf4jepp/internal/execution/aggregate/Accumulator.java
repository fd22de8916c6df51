package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.RowSet;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.evaluator.ValueVector;
import io.github.rdf4jepp.internal.execution.expression.Formula;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.Arrays;
import java.util.Objects;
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
    private final int[] row;
    private final @Nullable Formula argument;
    private final Fold fold;

    /** For {@code DISTINCT}: what each group has had. */
    private final @Nullable RowSet seen;

    private final int[] variables;
    private final boolean isGrouped;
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
        this.row = frame.row;
        this.argument = argument;
        this.variables = Slots.of(aggregate.variables());
        this.isGrouped = node.keys().length > 0;
        this.fold =
                isCustom(aggregate) ? new CustomFold(frame, aggregate) : foldOf(aggregate.operator(), frame.execution);
        boolean needsSet = repeats && !isCustom(aggregate) && dependsOnDistinct(aggregate.operator());
        int width = (isGrouped ? 2 : 1) + variables.length;
        this.seen = needsSet ? new RowSet(IntStream.range(0, width).toArray(), frame.execution.guard) : null;
    }

    private static Fold foldOf(AggregateOperator operator, Execution execution) {
        if (operator instanceof Count) {
            return new Tally(execution);
        } else if (operator instanceof Sum || operator instanceof Avg) {
            return new Summation(execution, operator instanceof Avg);
        } else if (operator instanceof GroupConcat concat) {
            return new Concatenating(execution, concat);
        }
        return operator instanceof Sample ? new Sampling(execution) : new Extreme(execution, operator instanceof Max);
    }

    private static boolean isCustom(Node.Grouping.Aggregate aggregate) {
        return aggregate.argument() == null && !(aggregate.operator() instanceof Count);
    }

    private static boolean picksOne(AggregateOperator operator) {
        return operator instanceof Min || operator instanceof Max || operator instanceof Sample;
    }

    private static boolean dependsOnDistinct(AggregateOperator operator) {
        return operator.isDistinct() && !picksOne(operator);
    }

    /** Whether the aggregate comes out the same if equal rows come only once. */
    public static boolean ignoresRepeats(Node.Grouping.Aggregate aggregate) {
        AggregateOperator operator = aggregate.operator();
        Expression argument = aggregate.argument();
        if (argument == null) {
            return operator instanceof Count && operator.isDistinct();
        }
        return !argument.shape().is(Shape.Trait.VOLATILE) && (operator.isDistinct() || picksOne(operator));
    }

    /** Whether the states that several threads have for a group can be made one. */
    public static boolean isMergeable(Node.Grouping.Aggregate aggregate, boolean repeats) {
        AggregateOperator operator = aggregate.operator();
        return !isCustom(aggregate) && !(repeats && dependsOnDistinct(operator)) && !(operator instanceof GroupConcat);
    }

    /** Takes a batch, given the group of each row. As in RDF4J, a row without a value changes no result. */
    void add(Batch rows, int[] groups) {
        int last = 0;
        for (int i = 0; isGrouped && i < rows.size; i++) {
            last = Math.max(last, groups[i]);
        }
        GroupedRows grouped = new GroupedRows(groups, seen == null ? rows.counts : Batch.ONES, last + 1);
        if (fold instanceof CustomFold custom) {
            custom.add(rows, groups);
        } else if (seen != null) {
            addUnseen(seen, rows, grouped);
        } else if (argument != null
                && fold instanceof Fold.OfValues ofValues
                && !(fold instanceof Fold.OfIds && argument.isVariable())) {
            argument.values(rows, (vector, selected, count) -> ofValues.add(grouped, vector, selected, count));
        } else {
            ((Fold.OfIds) fold).add(grouped, idsOf(rows), Batch.INDEXES, rows.size);
        }
    }

    /** {@code COUNT(*)} counts one term that every row has. */
    private int[] idsOf(Batch rows) {
        values = Batch.room(values, rows.size);
        return argument == null ? values : argument.ids(rows, values);
    }

    private void addUnseen(RowSet had, Batch rows, GroupedRows grouped) {
        int[] ids = idsOf(rows);
        int[][] columns = Arrays.copyOf(rows.columns(variables, row), variables.length + (isGrouped ? 2 : 1));
        columns[columns.length - 1] = grouped.groups();
        columns[variables.length] = ids;
        fresh = Batch.room(fresh, rows.size);
        int count = had.addAll(columns, rows.size, fresh);
        if (fold instanceof Fold.OfIds ofIds) {
            ofIds.add(grouped, ids, fresh, count);
        } else {
            ValueVector vector = Objects.requireNonNull(argument).valuesOf(rows, ids, fresh, count);
            ((Fold.OfValues) fold).add(grouped, vector, fresh, count);
        }
    }

    /** Adds the first so many groups of another thread's accumulator for the same {@link #isMergeable} aggregate. */
    void merge(Accumulator other, int[] ownGroupOfOthers, int otherGroups) {
        Fold.Mergeable own = (Fold.Mergeable) fold;
        for (int group = 0; group < otherGroups; group++) {
            own.merge(ownGroupOfOthers[group], other.fold, group);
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

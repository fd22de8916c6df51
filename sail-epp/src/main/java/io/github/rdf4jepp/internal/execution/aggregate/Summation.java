package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Integers;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.TermReader;
import io.github.rdf4jepp.internal.spill.GroupLists;
import io.github.rdf4jepp.internal.spill.IntColumn;
import io.github.rdf4jepp.internal.value.Numbers;
import java.math.BigDecimal;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.algebra.MathExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.util.MathUtil;
import org.jspecify.annotations.Nullable;

/** {@code SUM} and {@code AVG}. Integers are added at once; other numbers wait in a list. */
final class Summation implements Fold {
    /** Terms and sums within this cannot overflow when they are added. */
    private static final long LARGEST = 1L << 61;

    private final Execution execution;
    private final @Nullable Tally sizes;
    private final TermReader reader;
    private final IntColumn sums;
    private final GroupLists others;

    Summation(Execution execution, boolean averages) {
        this.execution = execution;
        this.sizes = averages ? new Tally(execution) : null;
        this.reader = new TermReader(execution.terms);
        this.sums = new IntColumn(execution.guard);
        this.others = new GroupLists(1, execution.guard);
    }

    @Override
    public void add(int group, int value, long count) {
        if (sizes != null) {
            sizes.add(group, value, count);
        }
        sums.growTo(2L * group + 2);
        long number = reader.integer(value);
        long sum = sums.getLong(2 * group);
        if (Math.abs(sum) < LARGEST && Math.abs(number) < (count == 1 ? LARGEST : LARGEST / count)) {
            sums.setLong(2 * group, sum + number * count);
        } else {
            others.set(others.add(group, Counts.exact(count)), 0, value);
        }
    }

    @Override
    public int result(int group) {
        long integers = 2L * group < sums.size() ? sums.getLong(2 * group) : 0;
        long size = sizes == null ? 0 : sizes.of(group);
        if (size == 0 && others.first(group) == GroupLists.END) {
            return execution.integers.id(integers);
        }
        try {
            Literal sum = execution.isSliced ? exactSum(group, integers) : sum(group, integers);
            return execution.terms.computed(
                    size == 0 ? sum : MathUtil.compute(sum, Integers.literal(size), MathExpr.MathOp.DIVIDE));
        } catch (ValueExprEvaluationException notANumber) {
            return Graph.ANY;
        }
    }

    private Literal sum(int group, long integers) {
        Literal sum = Integers.literal(integers);
        for (int entry = others.first(group); entry != GroupLists.END; entry = others.after(entry)) {
            long count = others.count(entry);
            Literal part = count == 1
                    ? literalAt(entry)
                    : MathUtil.compute(literalAt(entry), Integers.literal(count), MathExpr.MathOp.MULTIPLY);
            sum = MathUtil.compute(sum, part, MathExpr.MathOp.PLUS);
        }
        return sum;
    }

    /** Floating-point numbers are rounded only once, so that the order of the rows cannot show in the last digit. */
    private Literal exactSum(int group, long integers) {
        Literal rough = sum(group, integers);
        Number rounded = Numbers.of(rough);
        if (rounded == null || !Numbers.isFloating(rounded) || !Double.isFinite(rounded.doubleValue())) {
            return rough;
        }
        BigDecimal sum = BigDecimal.valueOf(integers);
        for (int entry = others.first(group); entry != GroupLists.END; entry = others.after(entry)) {
            Number part = Numbers.of(literalAt(entry));
            if (part == null) {
                return rough;
            }
            BigDecimal exact = Numbers.isFloating(part) ? new BigDecimal(part.doubleValue()) : Numbers.decimalOf(part);
            sum = sum.add(exact.multiply(BigDecimal.valueOf(others.count(entry))));
        }
        return rounded instanceof Float ? Values.literal(sum.floatValue()) : Values.literal(sum.doubleValue());
    }

    private Literal literalAt(int entry) {
        execution.guard.tick();
        if (execution.terms.value(others.id(entry, 0)) instanceof Literal literal) {
            return literal;
        }
        throw new ValueExprEvaluationException("only numbers can be added");
    }

    @Override
    public void clear() {
        sums.clear();
        others.clear();
        if (sizes != null) {
            sizes.clear();
        }
    }
}

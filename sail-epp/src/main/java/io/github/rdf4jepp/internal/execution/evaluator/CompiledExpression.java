package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.tuning.Batching;
import java.util.function.Function;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.jspecify.annotations.Nullable;

/** An expression that is ready for the rows of one frame, on one thread. */
public final class CompiledExpression {
    /** Texts are made for fewer rows at a time if they would come to more characters than this. */
    private static final int MOST_CHARACTERS = 1 << 22;

    /** Nothing is known yet of the texts' lengths, so they are first made for only so many rows. */
    private static final int FIRST_ROWS_OF_TEXTS = 8;

    private final Workspace space;
    private final Evaluator root;
    private final @Nullable QueryEvaluationException unknownFunction;
    private int rowsAtOnce;
    private int[] some = Evaluator.NO_INTS;
    private @Nullable ValueVector ofIds;

    /** Tells which rows the pattern of an {@code EXISTS} has a solution for. */
    @FunctionalInterface
    public interface Exists {
        /** Writes the answer for each of the first so many selected rows, at the row's index. */
        void test(Batch rows, int[] selected, int count, boolean[] found);
    }

    /** Takes the values of some rows. */
    @FunctionalInterface
    public interface Receiver {
        /** The vector has them for the first so many selected rows, until this returns. */
        void take(ValueVector values, int[] selected, int count);
    }

    /** The function gives the pattern that a variable stands for, or null if it is no such variable. */
    public CompiledExpression(Frame frame, Expression expression, Function<String, @Nullable Exists> patterns) {
        space = new Workspace(frame);
        ExpressionCompiler compiler = new ExpressionCompiler(space, expression, patterns);
        root = compiler.compile();
        unknownFunction = compiler.unknownFunction;
        rowsAtOnce = compiler.makesTexts ? FIRST_ROWS_OF_TEXTS : Batching.MOST_ROWS;
    }

    /** Whether all of the expression is evaluated here, and none of it by RDF4J. */
    public static boolean isSelfContained(Expression expression) {
        boolean[] isOwn = {true};
        Trees.forEach(expression.tree(), part -> isOwn[0] &= ExpressionCompiler.isOwn(part));
        return isOwn[0];
    }

    /** Writes down the indexes of the rows that pass, and tells how many those are. As in RDF4J, an unknown function fails. */
    public int select(Batch rows, int[] into) {
        space.begin(rows);
        int passed = 0;
        for (int from = 0, count; from < rows.size; from += count) {
            count = Math.min(rowsAtOnce, rows.size - from);
            if (count == rows.size) {
                passed = root.select(Batch.INDEXES, count, into);
            } else {
                int[] selected = rowsFrom(from, count);
                int found = root.select(selected, count, selected);
                System.arraycopy(selected, 0, into, passed, found);
                passed += found;
            }
            adapt(count);
        }
        return passed;
    }

    /** Writes the id of each row's value, or {@link Graph#ANY} for an error. */
    public void ids(Batch rows, int[] into) {
        beginValues(rows);
        for (int from = 0, count; from < rows.size; from += count) {
            count = Math.min(rowsAtOnce, rows.size - from);
            root.ids(count == rows.size ? Batch.INDEXES : rowsFrom(from, count), count, into);
            adapt(count);
        }
    }

    /** Gives the values of all rows to the receiver, in one or more parts. */
    public void values(Batch rows, Receiver receiver) {
        beginValues(rows);
        for (int from = 0, count; from < rows.size; from += count) {
            count = Math.min(rowsAtOnce, rows.size - from);
            int[] selected = count == rows.size ? Batch.INDEXES : rowsFrom(from, count);
            receiver.take(root.values(selected, count), selected, count);
            adapt(count);
        }
    }

    /** The values of the first so many selected ids, which {@link #ids} has just written. */
    public ValueVector valuesOf(Batch rows, int[] ids, int[] selected, int count) {
        space.begin(rows);
        if (ofIds == null) {
            ofIds = new ValueVector(space, false);
        }
        ofIds.prepared().read(ids, selected, count);
        return ofIds;
    }

    /** As in RDF4J, an unknown function ends a query that asks for its value. */
    private void beginValues(Batch rows) {
        if (unknownFunction != null) {
            throw unknownFunction;
        }
        space.begin(rows);
    }

    private int[] rowsFrom(int from, int count) {
        some = space.room(some);
        System.arraycopy(Batch.INDEXES, from, some, 0, count);
        return some;
    }

    /** Sets how many rows are taken next, from the texts that so many rows have just made. */
    private void adapt(int count) {
        long fitting = space.characters == 0 ? Batching.MOST_ROWS : (long) count * MOST_CHARACTERS / space.characters;
        rowsAtOnce = (int) Math.max(1, Math.min(Batching.MOST_ROWS, fitting));
        if (rowsAtOnce < Batching.MOST_ROWS) {
            space.dropObjects();
        }
        space.characters = 0;
    }
}

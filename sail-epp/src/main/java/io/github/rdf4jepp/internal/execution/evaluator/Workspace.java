package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.TermReader;
import io.github.rdf4jepp.internal.tuning.Batching;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;

/** What all parts of one compiled expression share, on one thread. */
final class Workspace {
    final Frame frame;
    final Execution execution;
    final TermReader reader;
    final Guard guard;

    /** Throws if the query is to stop. */
    final Runnable check;

    /** The rows that are being evaluated. */
    Batch rows = Batch.ONE_ROW;

    /** Changes whenever the rows do. */
    long round;

    /** The characters of all texts that were made since this was last set to zero. */
    long characters;

    private @Nullable List<Object[]> objectColumns;
    private @Nullable Boolean isStrict;

    Workspace(Frame frame) {
        this.frame = frame;
        this.execution = frame.execution;
        this.reader = new TermReader(execution.terms);
        this.guard = execution.guard;
        this.check = guard::check;
    }

    void begin(Batch batch) {
        rows = batch;
        round++;
    }

    /** The array if it has a place for each row, or else a new one. */
    int[] room(int[] array) {
        return Batch.room(array, rows.size);
    }

    byte[] room(byte[] array) {
        return array.length >= rows.size ? array : new byte[rows.size == 1 ? 1 : Batching.MOST_ROWS];
    }

    /** Notes an array for {@link #dropObjects}. */
    void noteObjects(Object[] column) {
        if (objectColumns == null) {
            objectColumns = new ArrayList<>();
        }
        objectColumns.add(column);
    }

    /** Lets go of the texts that were made for earlier rows. */
    void dropObjects() {
        if (objectColumns != null) {
            objectColumns.forEach(column -> Arrays.fill(column, null));
        }
    }

    /** Whether the store compares in its mode STRICT. RDF4J 4.1 cannot be asked, so a comparison of durations is tried. */
    boolean isStrict() {
        if (isStrict == null) {
            ValueFactory values = SimpleValueFactory.getInstance();
            Compare trial = new Compare(
                    new ValueConstant(values.createLiteral("P1D", XSD.DAYTIMEDURATION)),
                    new ValueConstant(values.createLiteral("P2D", XSD.DAYTIMEDURATION)),
                    Compare.CompareOp.LT);
            try {
                execution.host.precompile(trial, execution.context).evaluate(EmptyBindingSet.getInstance());
                isStrict = false;
            } catch (QueryEvaluationException notComparable) {
                isStrict = true;
            }
        }
        return isStrict;
    }
}

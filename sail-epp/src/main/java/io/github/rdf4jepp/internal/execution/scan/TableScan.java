package io.github.rdf4jepp.internal.execution.scan;

import com.carrotsearch.hppc.IntIntHashMap;
import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.tuning.Batching;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** {@code VALUES}. */
public final class TableScan extends Cursor {
    private final int[] columns;
    private final int[] cells;
    private final int size;

    /** A column that no row leaves open and that is bound at each opening, or -1. */
    private final int keyColumn;

    private final IntIntHashMap firstByKey = new IntIntHashMap();
    private final int[] following;
    private int next;

    /** A scan of a table, for rows in which the known slots are bound. */
    public TableScan(Frame frame, Node.Values table, SlotSet known) {
        super(frame);
        columns = table.columns();
        size = table.rows().size();
        cells = new int[size * columns.length];
        int cell = 0;
        for (@Nullable Value[] terms : table.rows()) {
            for (Value term : terms) {
                cells[cell++] = frame.execution.terms.idOrAny(term);
            }
        }
        SlotSet keys = size < Batching.LEAST_VALUES_FOR_INDEX
                ? SlotSet.EMPTY
                : known.and(table.shape().certain());
        keyColumn = IntStream.range(0, columns.length)
                .filter(column -> keys.has(columns[column]))
                .findFirst()
                .orElse(-1);
        following = new int[keyColumn < 0 ? 0 : size];
        for (int number = following.length - 1; number >= 0; number--) {
            int key = cells[number * columns.length + keyColumn];
            following[number] = firstByKey.getOrDefault(key, size);
            firstByKey.put(key, number);
        }
    }

    @Override
    public void open() {
        next = keyColumn < 0 ? 0 : firstByKey.getOrDefault(row[columns[keyColumn]], size);
    }

    @Override
    public boolean next() {
        unbind();
        while (next < size) {
            guard.tick();
            int first = next * columns.length;
            next = keyColumn < 0 ? next + 1 : following[next];
            boolean fits = true;
            for (int column = 0; fits && column < columns.length; column++) {
                fits = bind(columns[column], cells[first + column]);
            }
            if (fits) {
                return true;
            }
            unbind();
        }
        return false;
    }
}

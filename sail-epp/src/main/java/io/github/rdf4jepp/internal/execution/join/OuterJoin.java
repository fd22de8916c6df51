package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.tuning.Batching;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** {@code OPTIONAL}: each row's matches of a pattern, or the row as it is if it has none. */
public final class OuterJoin implements Operator {
    private static final int NO_MATCH = -1;

    private final int[] row;
    private final Operator pattern;
    private final Batch result;
    private Batch input = Batch.ONE_ROW;
    private boolean isPatternOpen;
    private @Nullable Batch matches;
    private int nextMatch;

    /** The first of the input's rows that nothing was given for yet. */
    private int nextRow = 1;

    /** For each row of the result, which match it is. */
    private int[] picks = {};

    private long[] counts = {};

    /**
     * The plan.
     *
     * @param pattern it must give its matches in the order of the rows that they extend
     * @param columns the slots that it may bind and that something reads
     */
    public record Plan(PhysicalPlan pattern, SlotSet columns) implements PhysicalPlan {
        @Override
        public Operator operator(Frame frame) {
            return new OuterJoin(this, frame);
        }
    }

    private OuterJoin(Plan plan, Frame frame) {
        row = frame.row;
        pattern = plan.pattern.operator(frame);
        result = new Batch(plan.columns.toArray());
        result.sources = picks;
    }

    @Override
    public void open(Batch rows) {
        input = rows;
        nextRow = 0;
        matches = null;
        isPatternOpen = true;
        pattern.open(rows);
    }

    @Override
    public @Nullable Batch next() {
        if (isPatternOpen && (matches == null || nextMatch == matches.size)) {
            matches = pattern.next();
            nextMatch = 0;
            isPatternOpen = matches != null;
        }
        Batch found = matches;
        if (found == null) {
            return nextRow == input.size ? null : remainingRows();
        }
        int size = interleave(found);
        if (size == found.size && picks[0] == 0 && picks[size - 1] == size - 1) {
            return found;
        }
        for (int i = 0; i < result.slots.length; i++) {
            result.columns[i] = Batch.room(result.columns[i], size);
            fetch(found.has(result.slots[i]) ? found.column(result.slots[i], row) : null, i, size);
        }
        result.counts = Batch.ONES;
        if (!found.countsOnce()) {
            counts = Batch.room(counts, size);
            for (int i = 0; i < size; i++) {
                counts[i] = picks[i] == NO_MATCH ? 1 : found.counts[picks[i]];
            }
            result.counts = counts;
        }
        result.size = size;
        return result;
    }

    @Override
    public void close() {
        isPatternOpen = false;
        matches = null;
        nextRow = input.size;
        pattern.close();
    }

    @Override
    public void announce(Batch rows) {
        pattern.announce(rows);
    }

    private Batch remainingRows() {
        Batch rest = new Batch(Batch.ONE_ROW.slots);
        rest.size = input.size - nextRow;
        rest.sources = nextRow == 0 ? Batch.INDEXES : Arrays.copyOfRange(Batch.INDEXES, nextRow, input.size);
        nextRow = input.size;
        return rest;
    }

    /** Lists the next matches, with the rows between them that have none, and tells how many that makes. */
    private int interleave(Batch found) {
        int most = Math.min(Batching.MOST_ROWS, found.size - nextMatch + input.size - nextRow);
        picks = Batch.room(picks, most);
        result.sources = Batch.room(result.sources, most);
        int size = 0;
        int match = nextMatch;
        int unseen = nextRow;
        while (size < most && match < found.size) {
            int source = found.sources[match];
            boolean isGap = unseen < source;
            picks[size] = isGap ? NO_MATCH : match;
            result.sources[size++] = isGap ? unseen : source;
            unseen = isGap ? unseen + 1 : source + 1;
            match += isGap ? 0 : 1;
        }
        nextMatch = match;
        nextRow = unseen;
        return size;
    }

    private void fetch(int @Nullable [] matched, int column, int size) {
        int[] ids = result.columns[column];
        int slot = result.slots[column];
        int[] before = input.has(slot) ? input.column(slot, row) : null;
        for (int i = 0; i < size; i++) {
            if (matched != null && picks[i] != NO_MATCH) {
                ids[i] = matched[picks[i]];
            } else {
                ids[i] = before == null ? row[slot] : before[result.sources[i]];
            }
        }
    }
}

package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.engine.PathProgram;
import io.github.rdf4jepp.internal.engine.walk.Detail;
import io.github.rdf4jepp.internal.engine.walk.IdWalk;
import io.github.rdf4jepp.internal.engine.walk.WalkCursor;
import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Memo;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.Selection;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.plan.WalkSlots;
import java.util.Arrays;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.jspecify.annotations.Nullable;

/**
 * Gives the rows of {@code SHORTEST} or {@code ALL}, of whose path at least one end is bound. It asks the engine only
 * for what something reads, so rows that differ in nothing else are counted and not listed.
 */
public final class WalkScan extends Cursor {
    private static final int SMALL_INTEGERS = 64;
    private static final Position[] POSITIONS = Position.values();

    private final Programs programs;
    private final Node.PathMatch path;
    private final WalkSlots slots;
    private final boolean isAnchored;
    private final SlotSet live;
    private final Repeats repeats;
    private final Execution execution;
    private final int[] partSlots;
    private final boolean givesOneRow;

    /** The ids of the lengths and indexes that most rows have. */
    private final int[] smallIntegers = new int[SMALL_INTEGERS];

    /** The ids of the totals of the current program. */
    private Memo totals = new Memo();

    private @Nullable PathProgram program;
    private @Nullable WalkCursor walks;

    /** The slots that this opening binds; {@link Slots#NONE} for those that nothing reads. */
    private int target;

    private int total;
    private int length;
    private int number;
    private boolean readsParts;

    /** The current walk, if its steps or nodes are read, and the index of its next row. */
    private @Nullable IdWalk walk;

    private int part;

    /** The number of the current walk, and how many more the cursor's count stands for. */
    private long numbered;

    private long walksLeft;

    /** How many more rows the current walk has. */
    private long rowsLeft;

    /** What becomes of rows that are the same in all that is read. */
    public enum Repeats {
        /** Each is given, since perhaps only the first few are wanted of more than can be counted. */
        GIVEN,
        COUNTED,
        DROPPED
    }

    /** A scan, with the arguments of a {@link PathScan}. The live slots are read after it. */
    public WalkScan(Frame frame, PathPlan plan, WalkSlots slots, boolean isAnchored, SlotSet live, Repeats repeats) {
        super(frame);
        this.programs = new Programs(frame, plan);
        this.path = programs.path;
        this.slots = slots;
        this.isAnchored = isAnchored;
        this.live = live.plus(SlotSet.of(path.start(), path.end()));
        this.repeats = repeats;
        this.execution = frame.execution;
        this.givesOneRow = slots.givesOneRow();
        this.partSlots = slots.steps().length > 0 ? slots.steps() : slots.nodes();
        Arrays.fill(smallIntegers, Graph.ANY);
    }

    @Override
    public void open() {
        PathProgram current = programs.current();
        if (!current.equals(program) && slots.total() != Slots.NONE) {
            totals = new Memo();
        }
        program = current;
        int start = row[path.start()];
        int end = row[path.end()];
        target = start == Graph.ANY ? path.start() : end == Graph.ANY ? path.end() : Slots.NONE;
        total = ifRead(slots.total());
        length = ifRead(slots.length());
        number = ifRead(slots.number());
        readsParts = false;
        for (int slot : partSlots) {
            readsParts |= ifRead(slot) != Slots.NONE;
        }
        numbered = 1;
        walksLeft = 0;
        rowsLeft = 0;
        boolean mayMatch = isAnchored || programs.admits(current, start == Graph.ANY ? end : start);
        walks = mayMatch ? current.walks(start, end, slots.selection(), programs.judge.costs, detail()) : null;
    }

    @Override
    public boolean next() {
        WalkCursor cursor = walks;
        if (cursor == null) {
            return false;
        }
        return givesOneRow ? nextPair(cursor) : nextRow(cursor);
    }

    @Override
    public void close() {
        unbind();
        WalkCursor open = walks;
        walks = null;
        if (open != null) {
            open.close();
        }
    }

    @Override
    public void announce() {
        programs.announce();
    }

    private boolean nextPair(WalkCursor cursor) {
        unbind();
        while (cursor.next()) {
            guard.tick();
            if (bindWalk(cursor)) {
                return true;
            }
            unbind();
        }
        close();
        return false;
    }

    private boolean nextRow(WalkCursor cursor) {
        while (true) {
            unbind();
            guard.tick();
            if (rowsLeft == 0 && !nextWalk(cursor)) {
                close();
                return false;
            }
            rowsLeft--;
            if (!bindWalk(cursor)) {
                rowsLeft = 0;
                // Only its number tells a walk from the others of its count.
                walksLeft = number == Slots.NONE ? 0 : walksLeft;
            } else if (walk == null || bindPart(walk, part++)) {
                return true;
            }
        }
    }

    /** A value that the row has already must be compared. */
    private int ifRead(int slot) {
        return slot != Slots.NONE && (live.has(slot) || row[slot] != Graph.ANY) ? slot : Slots.NONE;
    }

    private Detail detail() {
        if (readsParts) {
            return Detail.CROSSINGS;
        } else if (total != Slots.NONE) {
            return Detail.COUNTS;
        }
        boolean areAlike = number == Slots.NONE
                && (length == Slots.NONE || slots.selection().selector() == Selection.Selector.ALL_SHORTEST);
        return repeats == Repeats.DROPPED && areAlike ? Detail.ONE : Detail.COUNTS_WITHOUT_COST;
    }

    private boolean nextWalk(WalkCursor cursor) {
        if (walksLeft == 0) {
            if (!cursor.next()) {
                return false;
            }
            walksLeft = cursor.count;
            numbered = number == Slots.NONE ? 0 : cursor.before();
        }
        long taken = number == Slots.NONE && repeats != Repeats.GIVEN ? walksLeft : 1;
        walksLeft -= taken;
        numbered++;
        walk = readsParts ? cursor.walk() : null;
        part = 0;
        long rows =
                partSlots.length == 0 ? 1 : slots.steps().length > 0 ? Math.max(1, cursor.length) : cursor.length + 1;
        rowsLeft = readsParts || repeats == Repeats.GIVEN ? rows : 1;
        count = repeats == Repeats.COUNTED ? rowCount(taken, rows / rowsLeft) : 1;
        return true;
    }

    private static long rowCount(long walkCount, long rowsEach) {
        if (walkCount == WalkCursor.COUNTLESS || walkCount > Long.MAX_VALUE / rowsEach) {
            throw new QueryEvaluationException("the walks between two ends have more rows than can be counted, "
                    + Long.MAX_VALUE + " or more; use SHORTEST k, MAX or LIMIT");
        }
        return walkCount * rowsEach;
    }

    private boolean bindWalk(WalkCursor cursor) {
        return (target == Slots.NONE || bind(target, cursor.end))
                && (length == Slots.NONE || bind(length, idOf(cursor.length)))
                && (number == Slots.NONE || bind(number, idOf(numbered)))
                && (total == Slots.NONE || bind(total, totalOf(cursor)));
    }

    private int idOf(long integer) {
        if (integer >= smallIntegers.length) {
            return execution.integers.id(integer);
        } else if (smallIntegers[(int) integer] == Graph.ANY) {
            smallIntegers[(int) integer] = execution.integers.id(integer);
        }
        return smallIntegers[(int) integer];
    }

    private int totalOf(WalkCursor cursor) {
        // The complement, since one cost has the bits of the key that a memo cannot hold.
        long id = totals.get(~cursor.cost);
        return (int) (id == Memo.ABSENT ? totals.put(~cursor.cost, execution.terms.computed(cursor.costTerm())) : id);
    }

    private boolean bindPart(IdWalk current, int index) {
        if (slots.steps().length == 0) {
            return bind(partSlots[0], idOf(index)) && bind(partSlots[1], current.term(index));
        } else if (current.length() == 0) {
            return true;
        }
        boolean fits = bind(partSlots[0], idOf(index + 1L));
        for (int i = 0; fits && i < POSITIONS.length; i++) {
            fits = bind(partSlots[i + 1], current.at(index, POSITIONS[i]));
        }
        return fits;
    }
}

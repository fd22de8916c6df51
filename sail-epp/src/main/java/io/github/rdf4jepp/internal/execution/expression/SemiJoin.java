package io.github.rdf4jepp.internal.execution.expression;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Memo;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.RowSet;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.join.FirstMatch;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.SubPattern;
import io.github.rdf4jepp.internal.tuning.Batching;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tests the rows that bind one set of slots against a pattern. It begins with searches from the rows. Once those have cost
 * enough, it also lists the pattern's solutions, with as much work again, and when that is done it only looks rows up. So
 * it is never much worse than the better of the two ways, whatever the estimates say.
 */
final class SemiJoin {
    private static final int ABSENT = 0;
    private static final int PRESENT = 1;

    /** From here on, a remembered answer is the index of a search that has not run yet. */
    private static final int WAITING = 2;

    private final Frame outer;
    private final Guard guard;
    private final PatternPlan plan;
    private final int[] keys;
    private final int[] places;
    private final int[] key;
    private final Search[] searches;

    /** The answers so far, for a pattern of at most two slots. */
    private final @Nullable Memo answers;

    private int[] asked = {};
    private int[] waitsFor = {};
    private boolean[] results = {};
    private int rowsPerTurn = 1;
    private double listAfter;
    private long searchWork;
    private long listingWork;
    private boolean hasEstimate;
    private @Nullable Listing listing;

    private final class Search {
        private final Operator operator;
        private final FirstMatch first;
        private final Batch own;
        private final Batch view;

        Search(PatternPlan.Search search) {
            operator = search.plan()
                    .operator(new Frame(outer.execution, search.instance().slots()));
            first = new FirstMatch(operator, guard);
            own = new Batch(placesIn(search.instance()));
            view = new Batch(own.slots);
        }

        /** All the rows, in the slots of the pattern. */
        Batch viewOf(int[][] columns, int size) {
            System.arraycopy(columns, 0, view.columns, 0, columns.length);
            view.size = size;
            return view;
        }

        /** The rows at some indexes, in the slots of the pattern. */
        Batch rowsOf(int[][] columns, int[] indexes, int count) {
            for (int i = 0; i < columns.length; i++) {
                int[] ids = Batch.room(own.columns[i], count);
                for (int at = 0; at < count; at++) {
                    ids[at] = columns[i][indexes[at]];
                }
                own.columns[i] = ids;
            }
            own.size = count;
            return own;
        }
    }

    private final class Listing {
        private final RowSet rows = new RowSet(places, guard);
        private final int[] slots;
        private final Frame frame;
        private final Operator source;
        private int[] fresh = {};
        private boolean isComplete;

        Listing(PatternPlan.Search search) {
            slots = placesIn(search.instance());
            frame = new Frame(outer.execution, search.instance().slots());
            source = search.plan().operator(frame);
            source.open(Batch.ONE_ROW);
        }

        void advance() {
            Batch next = source.next();
            isComplete = next == null;
            if (next != null) {
                guard.spend(next.size * (keys.length == 1 ? 1 : Batching.WORK_PER_HASHED_ROW));
                fresh = Batch.room(fresh, next.size);
                rows.addAll(next.columns(slots, frame.row), next.size, fresh);
            }
        }
    }

    SemiJoin(Frame outer, PatternPlan plan, PatternPlan.Variant variant) {
        this.outer = outer;
        this.guard = outer.execution.guard;
        this.plan = plan;
        this.keys = variant.bound().plus(SlotSet.of(plan.pattern.graph())).toArray();
        this.places = IntStream.range(0, keys.length).toArray();
        this.key = new int[keys.length];
        this.searches = variant.searches().stream().map(Search::new).toArray(Search[]::new);
        this.answers = variant.isCostly() && keys.length <= 2 ? new Memo() : null;
        this.listAfter = variant.mayList() && outer.execution.scope.mayExplore()
                ? Batching.LEAST_WORK_TO_LIST
                : Double.POSITIVE_INFINITY;
    }

    /** Writes the answers for the rows at {@code selected[from..to)}. */
    void test(Batch rows, int[] selected, int from, int to, boolean[] found) {
        int[][] columns = rows.columns(keys, outer.row);
        if (answers == null && listAfter == Double.POSITIVE_INFINITY && to - from == rows.size) {
            // Nothing is kept, so the columns can be searched as they are.
            Arrays.fill(found, 0, rows.size, false);
            for (Search search : searches) {
                search.first.find(search.viewOf(columns, rows.size), found);
            }
            return;
        }
        asked = Batch.room(asked, to - from);
        waitsFor = Batch.room(waitsFor, to);
        for (int next = from; next < to; ) {
            int first = next;
            int count = 0;
            for (; next < to && count < rowsPerTurn; next++) {
                int known = recall(columns, selected[next], count);
                asked[count] = selected[next];
                count += known == WAITING + count ? 1 : 0;
                waitsFor[next] = known;
            }
            if (count > 0) {
                search(columns, count);
            }
            for (int i = first; i < next; i++) {
                found[selected[i]] = waitsFor[i] < WAITING ? waitsFor[i] == PRESENT : results[waitsFor[i] - WAITING];
            }
        }
    }

    void announce(Batch rows, int index) {
        int[][] columns = rows.columns(keys, outer.row);
        for (Search search : searches) {
            search.operator.announce(search.rowsOf(columns, new int[] {index}, 1));
        }
    }

    /** The row's answer if it is known, or else which search will give it. That may be the next. */
    private int recall(int[][] columns, int index, int nextSearch) {
        Listing listed = listing;
        if (listed != null) {
            for (int i = 0; i < key.length; i++) {
                key[i] = columns[i][index];
            }
            boolean isListed = listed.rows.contains(key, places);
            if (isListed || listed.isComplete) {
                return isListed ? PRESENT : ABSENT;
            }
        }
        if (answers == null) {
            return WAITING + nextSearch;
        }
        long packed = packed(columns, index);
        long known = answers.get(packed);
        return (int) (known == Memo.ABSENT ? answers.put(packed, WAITING + nextSearch) : known);
    }

    private static long packed(int[][] columns, int index) {
        long packed = 0;
        for (int[] column : columns) {
            packed = packed << Integer.SIZE | column[index];
        }
        return packed;
    }

    private void search(int[][] columns, int count) {
        long before = guard.work();
        results = results.length < count ? new boolean[2 * count] : results;
        Arrays.fill(results, 0, count, false);
        for (Search search : searches) {
            search.first.find(search.rowsOf(columns, asked, count), results);
        }
        for (int i = 0; answers != null && i < count; i++) {
            answers.put(packed(columns, asked[i]), results[i] ? PRESENT : ABSENT);
        }
        guard.spend(Batching.WORK_PER_EXISTS * count);
        long work = guard.work() - before;
        rowsPerTurn = (int) Math.max(
                1,
                Math.min(
                        Math.min(2L * rowsPerTurn, Batching.MOST_ROWS),
                        Batching.SEARCH_WORK_PER_TURN * (long) count / work));
        searchWork += work;
        if (searchWork >= listAfter) {
            list();
        }
    }

    private void list() {
        if (!hasEstimate) {
            hasEstimate = true;
            SubPattern.Instance whole = plan.whole();
            listAfter = whole.root().shape().certain().hasAll(SlotSet.of(placesIn(whole)))
                    ? plan.cost(new Frame(outer.execution, whole.slots()), whole.root()) * Batching.SHARE_BEFORE_LISTING
                    : Double.POSITIVE_INFINITY;
            return;
        } else if (listing == null) {
            listing = new Listing(plan.listing(outer.execution));
        }
        long before = guard.work();
        long allowed = searchWork * Batching.LISTING_WORK_PER_SEARCH_WORK - listingWork;
        while (!listing.isComplete && guard.work() - before < allowed) {
            listing.advance();
        }
        listingWork += guard.work() - before;
    }

    /** The pattern's slot for each of the keys. */
    private int[] placesIn(SubPattern.Instance instance) {
        IntArrayList linked = IntArrayList.from(plan.pattern.linkedSlots());
        int[] slots = new int[keys.length];
        Arrays.setAll(
                slots,
                i -> keys[i] == plan.pattern.graph() ? instance.graph() : instance.places()[linked.indexOf(keys[i])]);
        return slots;
    }
}

package io.github.rdf4jepp.internal.engine.search;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.SparseRows;
import io.github.rdf4jepp.internal.graph.WorkerPool;
import io.github.rdf4jepp.internal.tuning.Searching;
import io.github.rdf4jepp.internal.tuning.Threading;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/**
 * Expands many terms of a search at once. Their edges lie all over the arrays, so they are gathered in passes whose reads
 * do not wait for each other, and on several threads if there are enough. The order of the result is always the same.
 */
final class WideLevel {
    private static final int MOST_TERMS = 1 << 16;

    /** A part with more edges has long rows, which are as quick to read where they are. */
    private static final int MOST_EDGES_PER_PART = 16 * Threading.TERMS_PER_PART;

    private static final int NOT_GATHERED = -1;

    private final Guard guard;
    private final int[][] targets = new int[MOST_TERMS / Threading.TERMS_PER_PART][0];
    private final int[] sizes = new int[targets.length];
    private long charged;

    WideLevel(Guard guard) {
        this.guard = guard;
    }

    /** Whether so many terms are better expanded at once. */
    static boolean pays(int terms, SparseRows[] steps, Guard guard) {
        long edges = 0;
        for (int i = 0; terms >= guard.workers().least(Searching.LEAST_TERMS_OF_WIDE_LEVEL) && i < steps.length; i++) {
            edges += steps[i].size();
        }
        return edges >= guard.workers().least(Searching.LEAST_EDGES_FOR_WIDE_LEVELS);
    }

    /** Adds the other end of each triple of the set's terms from one index to another, the new ones nearly in order. */
    void expand(SparseRows[] steps, IdSet reached, int from, int to) {
        int known = reached.size();
        for (SparseRows rows : steps) {
            for (int first = from; first < to; first += MOST_TERMS) {
                expand(rows, reached, first, Math.min(to, first + MOST_TERMS));
            }
        }
        if (reached.size() - known >= guard.workers().least(Searching.LEAST_TERMS_OF_WIDE_LEVEL)) {
            RoughSort.sort(reached.ids(), known, reached.size(), guard);
        }
    }

    private void expand(SparseRows rows, IdSet reached, int from, int to) {
        int[] terms = reached.ids();
        int parts = (to - from + Threading.TERMS_PER_PART - 1) / Threading.TERMS_PER_PART;
        AtomicInteger taken = new AtomicInteger();
        WorkerPool workers = guard.workers();
        IntConsumer gathering = member -> {
            int[] starts = new int[Threading.TERMS_PER_PART + 1];
            int[] limits = new int[Threading.TERMS_PER_PART];
            for (int part = taken.getAndIncrement(); part < parts; part = taken.getAndIncrement()) {
                int first = from + part * Threading.TERMS_PER_PART;
                int count = findRows(rows, terms, first, Math.min(to, first + Threading.TERMS_PER_PART), starts);
                sizes[part] = gather(rows, starts, limits, count, part);
            }
        };
        if (to - from < workers.least(Threading.LEAST_LEVEL_TO_SHARE)) {
            gathering.accept(0);
        } else {
            workers.run(Math.max(1, parts / 16), gathering, () -> taken.set(parts));
        }
        guard.check();
        long bytes = 0;
        for (int[] part : targets) {
            bytes += (long) Integer.BYTES * part.length;
        }
        guard.charge(bytes - charged);
        charged = bytes;
        for (int part = 0; part < parts; part++) {
            int first = from + part * Threading.TERMS_PER_PART;
            if (sizes[part] == NOT_GATHERED) {
                rows.addTargets(terms, first, Math.min(to, first + Threading.TERMS_PER_PART), reached);
            } else {
                reached.addMany(targets[part], sizes[part]);
            }
        }
    }

    private static int findRows(SparseRows rows, int[] terms, int from, int to, int[] found) {
        int count = 0;
        for (int i = from; i < to; i++) {
            int row = rows.row(terms[i]);
            found[count] = row;
            count += ~row >>> (Integer.SIZE - 1);
        }
        return count;
    }

    /** The starts hold the numbers of the rows at first. */
    private int gather(SparseRows rows, int[] starts, int[] limits, int count, int part) {
        long edges = 0;
        for (int i = 0; i < count; i++) {
            limits[i] = rows.start(starts[i] + 1);
            starts[i] = rows.start(starts[i]);
            edges += limits[i] - starts[i];
        }
        if (edges > MOST_EDGES_PER_PART) {
            return NOT_GATHERED;
        } else if (edges > targets[part].length) {
            targets[part] = new int[(int) (edges + edges / 2)];
        }
        int[] into = targets[part];
        int size = 0;
        // The first edge of each row brings the rest of the row near, and needs no branch.
        for (int i = 0; i < count; i++) {
            into[size++] = rows.target(starts[i]);
        }
        for (int i = 0; i < count; i++) {
            for (int edge = starts[i] + 1; edge < limits[i]; edge++) {
                into[size++] = rows.target(edge);
            }
        }
        return size;
    }
}

package io.github.rdf4jepp.internal.graph;

import org.jspecify.annotations.Nullable;

/**
 * Triples grouped by the term at one end, as compressed sparse rows. A bitmap with ranks finds a term's row, so that
 * the terms without one cost a bit and a half each.
 */
public final class SparseRows {
    private final int firstWord;

    /** The words for shared ids. Those for a query's own ids, which lie far above, follow at once. */
    private final int sharedWords;

    private final long[] keys;
    private final int[] ranks;
    private final int rowCount;

    /** Null if each row has one edge, as for a parent in a tree. */
    private final int @Nullable [] offsets;

    private final int[] targets;
    private final int @Nullable [] predicates;
    private final int @Nullable [] contexts;
    private final int onlyPredicate;
    private final int onlyContext;

    SparseRows(EdgeBuffer edges, EdgeBuffer.Column from, EdgeBuffer.Column to, Guard guard) {
        int size = edges.size();
        int lowest = Terms.FIRST_LOCAL;
        int highestShared = 0;
        int highest = 0;
        for (int i = 0; i < size; i++) {
            int term = from.get(i);
            lowest = Math.min(lowest, term);
            highestShared = term < Terms.FIRST_LOCAL ? Math.max(highestShared, term) : highestShared;
            highest = Math.max(highest, term);
        }
        firstWord = Math.min(lowest, highestShared) >>> 6;
        sharedWords = (highestShared >>> 6) - firstWord + 1;
        keys = new long[wordOf(highest) + 1];
        for (int i = 0; i < size; i++) {
            keys[wordOf(from.get(i))] |= 1L << from.get(i);
        }
        ranks = new int[keys.length];
        int rows = 0;
        for (int word = 0; word < keys.length; word++) {
            ranks[word] = rows;
            rows += Long.bitCount(keys[word]);
        }
        rowCount = rows;
        offsets = rows == size ? null : new int[rows + 1];
        targets = new int[size];
        predicates = edges.predicates.isUniform() ? null : new int[size];
        contexts = edges.contexts.isUniform() ? null : new int[size];
        onlyPredicate = edges.predicates.get(0);
        onlyContext = edges.contexts.get(0);
        fill(edges, from, to, guard);
    }

    /** A counting sort: each offset first marks its row's end, and moves to the start as the row fills. */
    private void fill(EdgeBuffer edges, EdgeBuffer.Column from, EdgeBuffer.Column to, Guard guard) {
        if (offsets != null) {
            for (int i = 0; i < targets.length; i++) {
                offsets[row(from.get(i))]++;
            }
            for (int row = 1; row < offsets.length; row++) {
                offsets[row] += offsets[row - 1];
            }
        }
        for (int i = targets.length - 1; i >= 0; i--) {
            guard.tick();
            int edge = offsets == null ? row(from.get(i)) : --offsets[row(from.get(i))];
            targets[edge] = to.get(i);
            if (predicates != null) {
                predicates[edge] = edges.predicates.get(i);
            }
            if (contexts != null) {
                contexts[edge] = edges.contexts.get(i);
            }
        }
    }

    /** The term's row, or -1 if it has no triples. */
    public int row(int term) {
        int word = wordOf(term);
        if (word < 0 || word >= keys.length || (keys[word] & (1L << term)) == 0) {
            return -1;
        }
        return ranks[word] + Long.bitCount(keys[word] & ((1L << term) - 1));
    }

    /** The first edge of a row, which is also one past the last of the row before. */
    public int start(int row) {
        return offsets == null ? row : offsets[row];
    }

    /** The term at the other end of an edge. */
    public int target(int edge) {
        return targets[edge];
    }

    /** The predicate of an edge. */
    public int predicate(int edge) {
        return predicates == null ? onlyPredicate : predicates[edge];
    }

    /** Adds the other end of each triple of {@code terms[from..to)} to the set. */
    public void addTargets(int[] terms, int from, int to, IdSet into) {
        for (int i = from; i < to; i++) {
            addTargets(terms[i], into);
        }
    }

    /** Adds the other end of each triple of the term to the set. */
    public void addTargets(int term, IdSet into) {
        int row = row(term);
        if (row >= 0) {
            into.addAll(targets, start(row), start(row + 1));
        }
    }

    /**
     * Treats the set as a queue: adds the other end of each triple of its terms from an index on, also of those that this
     * adds, up to a limit. Gives the index that it got to.
     */
    public int spread(IdSet queue, int from, int limit) {
        int at = from;
        while (at < limit && at < queue.size()) {
            addTargets(queue.get(at++), queue);
        }
        return at;
    }

    /** The context of an edge. */
    public int context(int edge) {
        return contexts == null ? onlyContext : contexts[edge];
    }

    boolean hasOneContext() {
        return contexts == null;
    }

    /** How many triples the term has. */
    public int degree(int term) {
        int row = row(term);
        return row < 0 ? 0 : start(row + 1) - start(row);
    }

    /** How many terms have a row. */
    public int rowCount() {
        return rowCount;
    }

    int size() {
        return targets.length;
    }

    /** The lowest term above the given one that has a row. There must be one. */
    public int keyAfter(int term) {
        int next = Math.max(term + 1, firstWord << 6);
        next = wordOf(next) < 0 ? Terms.FIRST_LOCAL : next;
        int word = wordOf(next);
        long bits = keys[word] & (-1L << next);
        while (bits == 0) {
            bits = keys[++word];
        }
        int first = word < sharedWords ? (word + firstWord) << 6 : Terms.FIRST_LOCAL + ((word - sharedWords) << 6);
        return first + Long.numberOfTrailingZeros(bits);
    }

    /** Negative, or beyond the keys, for a term outside their range. */
    private int wordOf(int term) {
        int word = (term >>> 6) - firstWord;
        if (word < sharedWords) {
            return word;
        }
        return term < Terms.FIRST_LOCAL ? -1 : sharedWords + ((term - Terms.FIRST_LOCAL) >>> 6);
    }

    long bytes() {
        long columns = 1L + (predicates == null ? 0 : 1) + (contexts == null ? 0 : 1);
        return 160
                + 12L * keys.length
                + Integer.BYTES * ((offsets == null ? 0 : offsets.length) + columns * targets.length);
    }
}

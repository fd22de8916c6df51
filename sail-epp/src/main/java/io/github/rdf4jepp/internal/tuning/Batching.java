package io.github.rdf4jepp.internal.tuning;

/** The sizes of batches, and where operators change from one technique to another. */
public final class Batching {
    /** The columns of so many rows still fit the processor's nearest cache. */
    public static final int MOST_ROWS = 1024;

    /** Rows are handed on once the search for further ones has taken this much work. */
    public static final int MOST_WORK_AHEAD = 1 << 14;

    /** A limit below this is reached row by row, since batches would find more rows than it lets pass. */
    public static final int LEAST_LIMIT_FOR_BATCHES = 256;

    /** Each step holds a column for each slot that is still to be read, so a longer pipeline goes row by row. */
    public static final int MOST_NODES_IN_BATCHES = 32;

    /** The text of so many rows stays in the processor's cache until it is read. */
    public static final int ROWS_PER_FETCH = 128;

    /** To open and close a cursor takes about as long as to follow so many edges. */
    public static final int WORK_OF_OPENING_A_CURSOR = 4;

    /** To keep a row in a large hash table takes as long as to follow so many edges. */
    public static final int WORK_PER_HASHED_ROW = 4;

    /** Below this size, to hash is cheaper than to clear a bit for each term of the dictionary. */
    public static final int LEAST_ROWS_FOR_BITS = 256;

    /**
     * An array for all ids up to the highest takes the place of hashing, if it has at most so many places for each
     * tuple.
     */
    public static final int MOST_PLACES_PER_TUPLE = 256;

    /** A hash table of fewer tuples lies in the processor's cache anyway. */
    public static final int LEAST_TUPLES_FOR_ARRAY = 1024;

    /** Up to this length, an array for all ids costs less to clear than a hash table costs to grow. */
    public static final int MOST_PLACES_OF_SPARSE_ARRAY = 1 << 22;

    /** To open a pattern on a single row takes about as long as so much work in a batch. */
    public static final int WORK_OF_OPENING_A_PATTERN = 48;

    /** An endpoint is first asked for so few rows' matches, since the reader may stop early. */
    public static final int FIRST_ROWS_READ_AHEAD = 8;

    /** Beyond so many rows in one request, the round trip no longer matters. */
    public static final int MOST_ROWS_READ_AHEAD = 256;

    /**
     * A {@code SERVICE} gets at most so many rows of {@code VALUES} at once, as endpoints refuse or misplan long lists.
     */
    public static final int MOST_KEYS_PER_REQUEST = 256;

    /** The work that it takes to prepare one row's search for {@code EXISTS} or {@code MINUS}. */
    public static final int WORK_PER_EXISTS = 2;

    /** Below this much work in such searches, even to plan a listing of the pattern's matches would be waste. */
    public static final int LEAST_WORK_TO_LIST = 256;

    /** The listing begins when the searches have cost this share of its estimate. */
    public static final double SHARE_BEFORE_LISTING = 1 / 16.0;

    /** From then on it gets so many times their work, which bounds the loss if either was the wrong choice. */
    public static final int LISTING_WORK_PER_SEARCH_WORK = 2;

    /** Rows are searched together up to about this much work, so that the listing gets its turn in time. */
    public static final int SEARCH_WORK_PER_TURN = 1 << 12;

    /** Up to this many triples of a subject are searched for an object without asking how many the object has. */
    public static final int SHORT_ROW = 8;

    /** A row of up to this many triples lies in a few cache lines, and is scanned faster than another is searched. */
    public static final int LONGEST_SCANNED_ROW = 32;

    /** Up to this many edges of a row are read faster than they are searched, and need no index. */
    public static final int LONGEST_ROW_FILTERED_BY_GRAPH = 16;

    /** A list of up to so many neighbours is scanned faster than it is searched. */
    public static final int MOST_SCANNED_NEIGHBOURS = 16;

    /** Fewer rows of {@code VALUES} are compared faster than they are hashed. */
    public static final int LEAST_VALUES_FOR_INDEX = 8;

    /** Under a smaller limit, rows are still dropped only so many at a time, to spread the cost of starting a sort. */
    public static final int LEAST_ROWS_TO_PRUNE = 64;

    /** Up to so many keys are sorted by insertion, which needs no buckets to be cleared and summed. */
    public static final int MOST_SORTED_BY_INSERTION = 32;

    /** So many rows with equal keys take fewer reads to compare than to give new keys. */
    public static final int MOST_TIES_COMPARED = 3;

    /** The counts of so many bits' buckets still fit the processor's nearest cache. */
    public static final int MOST_RADIX_BITS = 11;

    private Batching() {}
}

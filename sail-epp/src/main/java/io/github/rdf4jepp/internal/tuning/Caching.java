package io.github.rdf4jepp.internal.tuning;

import java.time.Duration;

/** What look-ups cost, when arrays and indexes pay, and how much is kept. */
public final class Caching {
    /** Costs are in triples scanned. A look-up in the store costs so many, apart from what it finds. */
    public static final int COST_OF_LOOK_UP = 4;

    /** Where look-ups are timed, as on disk, this much time counts as one triple scanned. */
    public static final int NANOS_PER_TRIPLE = 200;

    /** Look-ups that have cost less do not even ask what a scan would cost, since to ask costs as much. */
    public static final int LEAST_PRICE_OF_ARRAYS = 64;

    /** A long look-up pays towards the arrays in parts of this size, as each payment is seen by all threads. */
    public static final int COST_PER_PAYMENT = 4096;

    /** Copying a triple between arrays is this much cheaper than scanning it from the store. */
    public static final int COPIES_PER_SCAN = 8;

    /** To read a changed subject or object again takes a look-up and a few triples. */
    public static final int COST_OF_CHANGED_PLACE = 8;

    /** So many triples are loaded from the cache on disk in the time that a new process takes for one from its store. */
    public static final int LOADED_PER_SCANNED_TRIPLE = 1024;

    /** A saved adjacency of this size is read in a few milliseconds, so any query that looks at it gets it. */
    public static final long BYTES_LOADED_AT_ONCE = 8 << 20;

    /** What a triple usually takes on disk, with both directions. */
    public static final int BYTES_PER_SAVED_TRIPLE = 12;

    /** The file of columns is written again once it lacks one entry for so many that it has. */
    public static final int SAVED_PER_UNSAVED_TERM = 8;

    /** After this long without a commit, the cache is saved. A kill then loses little, and a busy writer is left alone. */
    public static final Duration QUIET_BEFORE_SAVING = Duration.ofSeconds(5);

    /** A file system's clock takes at most two seconds to move on. A longer wait means that it is set otherwise than ours. */
    public static final Duration LONGEST_WAIT_FOR_CLOCK = Duration.ofSeconds(3);

    /**
     * Of a commit that touches more terms, only the predicates are logged: a scan is then about as cheap as reading
     * each place again.
     */
    public static final int MOST_CHANGED_TERMS = 4096;

    /** The log of commits keeps so many places, a few megabytes. Arrays that are older than it are scanned again. */
    public static final int MOST_LOGGED_PLACES = 1 << 15;

    /**
     * With this many triples of a predicate in the graph, arrays of its own soon pay, as they are read without a
     * cursor.
     */
    public static final int LEAST_TRIPLES_FOR_ARRAYS_OF_GRAPH = 4096;

    /** A query that visits more named graphs than this, one by one, is taken to visit very many. */
    public static final int MOST_SEPARATE_GRAPHS = 8;

    /**
     * With fewer sub-properties, a look-up for each costs little, and their own arrays serve other queries too. With
     * more, one look-up for all is cheaper.
     */
    public static final int MANY_PREDICATES = 16;

    /** Asking the store's statistics costs about a look-up, so a larger set is estimated from a sample of this size. */
    public static final int MOST_ESTIMATED_PREDICATES = 64;

    /**
     * A sliced query sorts a look-up of up to so many triples. To find that one has more costs as many, which even the
     * smallest limit must afford.
     */
    public static final int MOST_SORTED_FOR_A_PAGE = 32;

    /** Reading a statement is about this much more work than following an edge in arrays. */
    public static final int WORK_PER_STATEMENT = 16;

    /** Once a cursor has proved this long, it reads so many statements at a time. */
    public static final int STATEMENTS_READ_AHEAD = 128;

    /** The columns take at most this part of the budget, so that most of it is left for adjacency. */
    public static final int SHARE_FOR_COLUMNS = 4;

    /**
     * Removed triples leave dead terms in the dictionary. It is begun anew once they may be half of it, but never for
     * fewer than this.
     */
    public static final int REMOVALS_ALWAYS_TOLERATED = 20_000;

    /**
     * A query adds terms to the shared dictionary up to this part of its memory. The rest must be able to go to a file.
     */
    public static final int SHARE_FOR_NEW_TERMS = 4;

    /** A longer text is not copied: to read it takes longer than to find it. */
    public static final int LONGEST_COPY = 200;

    /** Sorting an object costs about as much as scanning and testing this many triples. */
    public static final int COST_OF_SORTED_OBJECT = 2;

    /** Copying this many objects from an earlier index costs about as much as scanning and testing one triple. */
    public static final int COPIED_OBJECTS_PER_TRIPLE = 8;

    /** Once more than one in so many objects has changed, a binary search for each costs more than sorting all. */
    public static final int OBJECTS_PER_CHANGE = 8;

    /** A small index is updated whatever share of it has changed, since either way is cheap. */
    public static final int CHANGES_ALWAYS_CARRIED = 64;

    /**
     * Trees and plans are kept for query texts of so many characters in all. Each takes some tens of bytes, so this is
     * a few megabytes.
     */
    public static final int MOST_CACHED_CHARACTERS = 1 << 18;

    /** A longer text is seldom sent twice, and would push many others out. */
    public static final int LONGEST_CACHED_QUERY = 1 << 14;

    private Caching() {}
}

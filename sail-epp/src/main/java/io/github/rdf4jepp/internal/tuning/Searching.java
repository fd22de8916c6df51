package io.github.rdf4jepp.internal.tuning;

/** How far a path is expanded, and how much a search reads at once. */
public final class Searching {
    /** A repetition or name that would become more labels than this is evaluated on its own. */
    public static final int LARGEST_EXPANSION = 64;

    /** A search for walks pays more for a call than for a state, so it expands further. */
    public static final int LARGEST_EXPANSION_FOR_WALKS = 4096;

    /**
     * About this share of the triples of a path's last step is taken to end a match, when its two directions are
     * compared.
     */
    public static final double SHARE_THAT_LEADS_TO_AN_END = 0.25;

    /** So many starts are listed together, which hides the wait for memory and reads little ahead. */
    public static final int MOST_STARTS_AT_ONCE = 128;

    /** A caller that has asked about this many starts is not after a first row. */
    public static final int LAZY_STARTS = 16;

    /** A sequence goes on from so few middle terms at first, since the reader may want only one row. */
    public static final int FIRST_MIDDLES = 16;

    /** Each later batch is so many times as large, so that soon most walks that meet go on as one. */
    public static final int GROWTH_OF_MIDDLES = 8;

    /** The remembered ends of a path take at most this part of the query's free memory, as they can be found again. */
    public static final int SHARE_FOR_REMEMBERED_ENDS = 8;

    /** Lower bounds up to this are cheaper to walk than to watch for a cycle. */
    public static final int WATCH_CYCLES_ABOVE = 8;

    /** Longer walks have covered their part of the graph long before they meet. */
    public static final int LONGEST_REPETITION_TO_SPLIT = 12;

    /** A repetition expands so many terms between two checks of its time limit. */
    public static final int MOST_TERMS_PER_REPEATED_STEP = 256;

    /** Strongly connected components are only found for a join in which both ends of a path have changed so often. */
    public static final int PAIRS_BEFORE_COMPONENTS = 64;

    /**
     * Its searches must also have read this part of the edges, so that the components cost a bounded multiple of the
     * work so far.
     */
    public static final int SHARE_FOR_COMPONENTS = 8;

    /** A search whose ends are all wanted first expands so many terms at once, which a small one never exceeds. */
    public static final int FIRST_TERMS_EXPANDED = 16;

    /**
     * With so many terms expanded at once, the waits for their rows overlap, and the rows still fit the processor's
     * cache.
     */
    public static final int MOST_TERMS_EXPANDED = 512;

    /**
     * A lazy search reads so many edges of one term before it gives an end, so that a hub does not delay the first row.
     */
    public static final int MOST_EDGES_PULLED = 32;

    /** A level of fewer terms is quicker to expand one by one than to sort first. */
    public static final int LEAST_TERMS_OF_WIDE_LEVEL = 1024;

    /** Smaller arrays lie in the processor's caches, where there is no wait to save. */
    public static final int LEAST_EDGES_FOR_WIDE_LEVELS = 1 << 19;

    /** About what setting up reasoning on one graph costs, in the guard's ticks. */
    public static final int WORK_OF_REASONING_IN_A_GRAPH = 512;

    private Searching() {}
}

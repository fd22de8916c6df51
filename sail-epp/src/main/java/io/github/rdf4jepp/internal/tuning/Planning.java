package io.github.rdf4jepp.internal.tuning;

/** What the planner assumes where it has no statistics, and when a costlier plan pays. */
public final class Planning {
    /** A store cannot count its named graphs cheaply, so the planner assumes so many. */
    public static final double ASSUMED_GRAPHS = 100;

    /**
     * Nothing is known of a pattern that RDF4J or a service evaluates, so it is taken to be large, and goes after
     * selective ones.
     */
    public static final double ASSUMED_ROWS_OF_HOST = 1e4;

    /** To start such a pattern takes as long as to follow so many edges. */
    public static final double COST_OF_HOST = 100;

    /** With this, a local pattern of up to about a thousand rows goes before a service, and binds it. */
    public static final double COST_OF_SENT_ROW = 20;

    /** Of n rows, about n to this power have distinct keys. */
    public static final double GROUPING_EXPONENT = 0.7;

    /** Most predicates have one object for a subject, and some have a few. */
    public static final double OBJECTS_PER_SUBJECT = 1.5;

    /** A variable predicate is taken to match as many triples as so many constant ones. */
    public static final double PREDICATES_PER_TERM = 10;

    /** Of n triples with one predicate, about n to this power have the same object. */
    public static final double SHARED_OBJECT_EXPONENT = 0.35;

    /** Two terms that a join brings together are far more often linked than two random ones. */
    public static final double SHARE_OF_LINKED_PAIRS = 0.2;

    /**
     * A trial search for an estimate reads at most so many triples from arrays, which takes about as long as the rest
     * of planning.
     */
    public static final int TRIPLES_PER_TRIAL = 512;

    /** The same from the store, where a triple costs some twenty times as much. */
    public static final int TRIPLES_PER_TRIAL_IN_STORE = 24;

    /** A path without a constant end is tried from so many starts. More would cost a small query more than it gains. */
    public static final int SAMPLED_STARTS = 4;

    /** Together the sampled starts read less than one trial. */
    public static final int TRIPLES_PER_SAMPLED_START = 48;

    /**
     * Where no trial is possible, a closure is taken to have so many ends. Hierarchies are usually written upwards, so
     * they are few.
     */
    public static final double ASSUMED_ENDS_FORWARD = 6;

    /** The same against the edges, which usually leads down a hierarchy. */
    public static final double ASSUMED_ENDS_BACKWARD = 40;

    /** Down a hierarchy a few terms have most of the ends, and those are the terms that joins tend to bring. */
    public static final double SKEW_DOWNWARDS = 3;

    /** An endpoint or the Web has no statistics, and is taken to be large. */
    public static final double ASSUMED_REMOTE_TRIPLES = 1e6;

    /** A path is searched once for each value of a variable in it, which is mostly one of a few predicates. */
    public static final double ASSUMED_VALUES_OF_PATH_VARIABLE = 10;

    /** To set a search up takes as long as to follow so many edges. */
    public static final double COST_OF_SEARCH = 4;

    /** A greedy join order depends on its first pattern, so that many of the cheapest are tried. */
    public static final int MOST_FIRST_PATTERNS = 4;

    /** Each greedy order takes quadratic time, so a larger block gets only one. */
    public static final int MOST_MEMBERS_FOR_SEVERAL_ORDERS = 16;

    /** A table must promise to save this factor, since it is built before its first row. */
    public static final double GAIN_OF_HASH_TABLE = 2;

    /** A plan is used for another value of a parameter if that has up to so many times more or fewer matches. */
    public static final double TOLERATED_CHANGE_IN_MATCHES = 4;

    /** Differences among so few matches cost less than to plan again. */
    public static final double FEW_MATCHES = 16;

    /** A query of less work than this is over before a search of a value index would be. */
    public static final double LEAST_WORK_FOR_VALUE_INDEX = 64;

    /** To sort or to aggregate a row takes about as long as to read so many triples. */
    public static final double WORK_PER_COLLECTED_ROW = 2;

    /**
     * A walk along a value index may take this share of the work of reading all rows, which is then the most that a
     * futile one wastes.
     */
    public static final double SHARE_FOR_INDEX_WALK = 0.5;

    /** For fewer rows, to plan an intersection takes longer than to expand any list of neighbours. */
    public static final double LEAST_ROWS_FOR_INTERSECTION = 16;

    /** With fewer rows on either side, comparing all pairs costs no more than hashing. */
    public static final double LEAST_ROWS_FOR_VALUE_JOIN = 4;

    /** Each part of a condition costs a search, and reading it recurses, so a generated filter is left alone. */
    public static final int MOST_PARTS_OF_RANGE = 64;

    /** Merging equal rows nests the steps before it, so its depth is bounded to spare the stack. */
    public static final int DEEPEST_COLLAPSE = 16;

    /** A longer sequence or alternative stays one path, since to order that many patterns costs more than it gains. */
    public static final int MOST_OPERANDS_TO_SPLIT = 32;

    /** After a run of this much work, to plan afresh costs next to nothing, and follows the data. */
    public static final int WORK_THAT_DWARFS_PLANNING = 1 << 18;

    /**
     * A plan is made anew after 1, 2, 4 and more runs, since estimates get better as the cache fills, and up to so
     * many.
     */
    public static final int MOST_RUNS_PER_PLAN = 256;

    private Planning() {}
}

package io.github.rdf4jepp.internal.tuning;

/** When other threads are worth waking, and how much each takes at a time. */
public final class Threading {
    /** To wake a thread and make its operators takes about as long as a quarter of this work. */
    public static final int WORK_BEFORE_SHARING = 1 << 16;

    /** A collector's entry costs about as much to merge as to make, so it must stand for several times that work. */
    public static final int LEAST_WORK_PER_ENTRY = 10;

    /** After threads did not pay, the query does this many times its work so far alone. */
    public static final int PAUSE_AFTER_LOSS = 4;

    /** Much more than it takes to fetch a morsel, and little enough that no thread waits long for the last. */
    public static final int WORK_PER_MORSEL = 1 << 14;

    /** A morsel has at most so many times the rows of the last, since the work for a row may vary widely. */
    public static final int MORSEL_GROWTH = 8;

    /** A call under the lock may cost another thread as much time as this much work. */
    public static final int WORK_PER_LOCKED_CALL = 32;

    /** So many calls may just be those that find the arrays and the constants. */
    public static final int LOCKED_CALLS_TO_SET_UP = 2048;

    /** Sorting fewer rows takes only a few times as long as waking a thread. */
    public static final int LEAST_SORTED_ROWS_TO_SHARE = 1 << 14;

    /** With so many ranges for each thread, all end at about the same time. */
    public static final int SORTED_RANGES_PER_THREAD = 8;

    /** A search's level of fewer terms is expanded before another thread has woken. */
    public static final int LEAST_LEVEL_TO_SHARE = 1 << 14;

    /** A thread takes so many terms of a level at a time: few enough that none waits long for the last. */
    public static final int TERMS_PER_PART = 512;

    /** Waking a thread takes longer than most waits for a helper, so the first part of a wait is spent spinning. */
    public static final long SPIN_NANOS = 200_000;

    /** A helper ends after so long without work, so that an idle SAIL holds no threads. */
    public static final int IDLE_SECONDS = 30;

    private Threading() {}
}

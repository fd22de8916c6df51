package io.github.rdf4jepp.internal.tuning;

/** When the evaluator remembers outcomes or builds an automaton, in place of computing each row. */
public final class Evaluating {
    /**
     * The ids of so many computed texts are remembered: enough for the keys of most reports, such as months or
     * initials.
     */
    public static final int REMEMBERED_COMPUTED_TEXTS = 1 << 10;

    /** So few computed texts are looked up one by one, since the table would cost more to make. */
    public static final int TEXTS_BEFORE_REMEMBERING = 16;

    /** A longer text seldom repeats, and the table is not charged to the query. */
    public static final int LONGEST_REMEMBERED_TEXT = 64;

    /** From so many members on, {@code IN} costs more than to look its outcome up. */
    public static final int MANY_MEMBERS_OF_IN = 4;

    /**
     * The transitions of so many states of a regular expression's automaton take 512 kB. Patterns that need more are
     * rare.
     */
    public static final int MOST_REGEX_STATES = 512;

    /** An automaton costs about as much to make as so many general matches. */
    public static final int MATCHES_BEFORE_AUTOMATON = 200;

    /** A longer pattern is unlikely to have few enough positions, and could nest too deeply. */
    public static final int LONGEST_PATTERN_FOR_AUTOMATON = 400;

    /** Up to so many rows, a table of an expression's outcome for each id would cost more to make than it saves. */
    public static final int ROWS_BEFORE_REMEMBERING = 16;

    /** Such a table begins small, so that a short query does not pay for clearing it. */
    public static final int FEWEST_REMEMBERED_OUTCOMES = 1 << 8;

    /** The table then takes 512 kB, and still fits the processor's second cache. */
    public static final int MOST_REMEMBERED_OUTCOMES = 1 << 16;

    /** The share of repeats is judged after so many rows. */
    public static final int ROWS_PER_TRIAL = 2048;

    /** With fewer repeats in a trial, the table costs more than an expression of moderate effort. */
    public static final int LEAST_HITS_IF_MODERATE = ROWS_PER_TRIAL / 2;

    /** The same for one of great effort, such as a regular expression. */
    public static final int LEAST_HITS_IF_GREAT = ROWS_PER_TRIAL / 16;

    /**
     * Each pause after a failed trial is so many times as long as the last, so that trials take an ever smaller part of
     * the rows.
     */
    public static final int PAUSE_GROWTH = 4;

    private Evaluating() {}
}

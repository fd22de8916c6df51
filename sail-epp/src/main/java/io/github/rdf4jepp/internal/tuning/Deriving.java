package io.github.rdf4jepp.internal.tuning;

/** When conclusions are derived for one question and when for all, and the limits of users' rules. */
public final class Deriving {
    /** Costs are in ticks of the guard. A look-up of stored triples costs so many, apart from what it finds. */
    public static final int COST_OF_LOOK_UP = 8;

    /** To derive forwards costs about so much for each stored triple that it starts from. */
    public static final int PRICE_PER_TRIPLE = 4;

    /** And so much whatever its size, so that a small store's first questions do not wait for it. */
    public static final int LEAST_PRICE = 2048;

    /** An attempt to derive forwards may take so many bytes for each tick that was paid, which bounds what it wastes. */
    public static final int BYTES_PER_TICK_PAID = 512;

    /** What a stored triple takes at least, in the tables of forward chaining and in their arrays. */
    public static final int LEAST_BYTES_PER_TRIPLE = 48;

    /** After an attempt that did not fit, the next waits until so many times as much has been paid. */
    public static final int PRICE_RISE = 4;

    /** A question that is being answered pays, and may be given up, in parts of this size. */
    public static final int WORK_PER_PAYMENT = 4096;

    /** An estimate answers the question itself if that takes no more. */
    public static final int WORK_OF_TRIAL = 1024;

    /** Deeper questions wait in a queue, so that the stack stays shallow however deep the data is. */
    public static final int DEEPEST_QUESTION = 24;

    /** Between two look-ups, a query drops its finished tables once they take more. */
    public static final long MOST_BYTES_OF_TABLES = 8 << 20;

    /** With more rules than this for one question or one fact, an index finds those that can apply. */
    public static final int MANY_RULES = 8;

    /** A rule with so many premises waits until the simpler ones are done, and then takes their facts together. */
    public static final int PREMISES_OF_WIDE_RULE = 3;

    /** With more properties to try than this, it is cheaper to read a term's triples and look their predicates up. */
    public static final int MANY_PROPERTIES = 48;

    /** The conclusions of so many choices of graphs are kept. */
    public static final int MOST_KEPT_DATASETS = 8;

    /** Once a removal has put one in so many facts in doubt, deriving them all again is quicker than checking each. */
    public static final int FACTS_PER_DOUBT = 4;

    /** So many facts are checked whatever their share is, since either way is cheap. */
    public static final int DOUBTS_ALWAYS_CHECKED = 1024;

    /** The names of equal terms are spelled out in arrays while that makes at most so many triples of each fact. */
    public static final int MOST_TRIPLES_PER_FACT = 4;

    /** Users' rules may compute so many terms in one derivation. More takes longer than a user should wait for an error. */
    public static final long NEW_TERMS_ALWAYS_ALLOWED = 100_000;

    /** And so many more for each stated triple, since a rule may well compute something of each. */
    public static final long NEW_TERMS_PER_TRIPLE = 10;

    /** A long term counts once more for so many characters, since a rule may double a text each time. */
    public static final int CHARACTERS_PER_NEW_TERM = 100;

    /** Rules that run as queries repeat all their work in each round, so only so many rounds may make new terms. */
    public static final int MOST_ROUNDS_WITH_NEW_TERMS = 500;

    /** A user's rule with more alternatives than this runs as a query, and not as one rule for each. */
    public static final int MOST_ALTERNATIVES = 64;

    /** Shapes and paths may be nested so deep, which keeps the stack shallow. */
    public static final int DEEPEST_SHAPE = 64;

    /** A check stops after so many contradictions, since one wrong axiom can cause millions. */
    public static final int MOST_CONTRADICTIONS = 1000;

    private Deriving() {}
}

package io.github.rdf4jepp.internal.reasoning.rule;

/**
 * The relations that one predicate has. A query sees {@link #WHOLE}; rules pass results to each other in the others. A
 * layer and a predicate together are the key of a relation.
 */
public final class Layers {
    /** The closure. */
    public static final int WHOLE = 0;

    /** The closure without what closing rules add, such as the single steps of a transitive property. */
    public static final int STEP = 1;

    /** What is stored, or concluded by a user's rule. */
    public static final int STATED = 2;

    /** The closure with one spelling for all literals of the same value. */
    public static final int VALUE = 3;

    /** Conclusions that lie in the unnamed graph, wherever their premises lie. */
    public static final int UNNAMED = 4;

    /** The head of a rule that finds a contradiction. */
    public static final int FALSE = 5;

    /** From here on, each layer belongs to the rules that name it. */
    public static final int FIRST_PRIVATE = 6;

    /** From here on, those rules are users'. */
    public static final int FIRST_OF_USERS = 64;

    private Layers() {}

    /** The key of a relation. */
    public static long key(int layer, int predicate) {
        return (long) layer << Integer.SIZE | Integer.toUnsignedLong(predicate);
    }

    /** The layer of a key. */
    public static int layerOf(long key) {
        return (int) (key >>> Integer.SIZE);
    }

    /** The predicate of a key. */
    public static int predicateOf(long key) {
        return (int) key;
    }
}

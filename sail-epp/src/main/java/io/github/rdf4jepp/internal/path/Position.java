package io.github.rdf4jepp.internal.path;

/** A place in a triple. */
public enum Position {
    SUBJECT("_s"),
    PREDICATE("_p"),
    OBJECT("_o");

    private final String keyword;

    Position(String keyword) {
        this.keyword = keyword;
    }

    /** How queries write it. */
    public String keyword() {
        return keyword;
    }

    /** The one of the three terms that stands here. */
    public int of(int subject, int predicate, int object) {
        return this == SUBJECT ? subject : this == OBJECT ? object : predicate;
    }
}

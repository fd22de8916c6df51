package io.github.rdf4jepp.internal.endpoint;

/**
 * Something to ask of the endpoint about one table.
 *
 * @param argument the term for {@code SUBJECT} and {@code OBJECT}; the most rows for {@code SCAN}
 */
record LookUp(FetchedLinks table, Question kind, int argument) {
    static final int ALL_ROWS = Integer.MAX_VALUE;

    /** What is asked for. */
    enum Question {
        SUBJECT,
        OBJECT,
        SCAN,
        /** The triples whose object is blank. */
        BLANK_OBJECTS,
        /** Each predicate once for each graph that has it. */
        PREDICATES
    }

    boolean hasTerm() {
        return kind == Question.SUBJECT || kind == Question.OBJECT;
    }

    boolean isLimited() {
        return kind == Question.SCAN && argument != ALL_ROWS;
    }
}

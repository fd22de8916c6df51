package io.github.rdf4jepp.internal.reasoning.backward;

/** Takes the terms that a relation leads to, maybe several times each. */
interface AnswerSink {
    /** Takes a term, and the {@link GraphSets set of graphs} that give it. */
    void add(int term, int graphs);
}

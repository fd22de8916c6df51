package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.reasoning.relation.Origins;
import io.github.rdf4jepp.internal.reasoning.relation.Reached;
import io.github.rdf4jepp.internal.reasoning.relation.Tables;

/** One way in which a term comes to be in a class, besides a type triple. */
interface ClassRule {
    /** The known graphs, and those in which the rule puts the term in the class. */
    int test(int term, int known);

    /** Adds the terms that the rule puts in the class. */
    void addMembers(Reached members);

    /** Adds at least those terms, without testing any. */
    void addCandidates(Origins candidates);

    /** About how many they are. */
    double estimate();

    /** Graphs that cover all that the rule gives. */
    int bound();

    /** Whether it reads only stored triples, and so no class. */
    boolean isPlain();

    /** How deep the classes are nested that it reads, or {@link Members#RECURSIVE}. */
    default int depth() {
        return isPlain() ? 0 : Members.RECURSIVE;
    }

    /** Adds those candidates that pass the test. Where the known members cover the bound, there is nothing to test. */
    default void addTested(Reached members, Tables tables) {
        Origins candidates = new Origins(tables.guard);
        addCandidates(candidates);
        int bound = bound();
        for (int term : candidates.finish()) {
            int known = members.graphsOf(term);
            if (!tables.sets.covers(known, bound)) {
                members.add(term, test(term, known));
            }
        }
    }
}

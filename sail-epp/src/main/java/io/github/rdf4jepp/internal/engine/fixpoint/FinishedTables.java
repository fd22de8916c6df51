package io.github.rdf4jepp.internal.engine.fixpoint;

import io.github.rdf4jepp.internal.engine.automaton.Automaton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The tables of ends that threads have finished for one path on one graph. Different starts mostly need the same tables, so
 * without this each thread would fill them all. A table does not change once it is here.
 */
public final class FinishedTables {
    static final int BYTES_PER_TABLE = 64;

    private final Map<Automaton, Map<Long, CompactSet>> tables = new ConcurrentHashMap<>();

    Map<Long, CompactSet> of(Automaton nonterminal) {
        return tables.computeIfAbsent(nonterminal, absent -> new ConcurrentHashMap<>());
    }
}

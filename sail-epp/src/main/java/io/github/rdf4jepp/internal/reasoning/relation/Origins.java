package io.github.rdf4jepp.internal.reasoning.relation;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;

/** Collects terms from definitions that may be recursive, each of which is read once. */
public final class Origins implements Sink {
    private final IdSet terms;
    private final Set<Object> read = new HashSet<>();
    private final Map<Object, IntConsumer> closings = new LinkedHashMap<>();

    /** No terms yet. */
    public Origins(Guard guard) {
        terms = new IdSet(guard);
    }

    /** Adds a term. */
    public void add(int term) {
        terms.add(term);
    }

    @Override
    public void add(int term, int graphs) {
        terms.add(term);
    }

    /** Whether the definition is yet to be read. */
    public boolean enter(Object definition) {
        return read.add(definition);
    }

    /** Has each term, also one that is added later, given to an action that may add more. */
    public void closeUnder(Object definition, IntConsumer action) {
        closings.put(definition, action);
    }

    /** The terms. None may be added afterwards. */
    public int[] finish() {
        for (int i = 0; i < terms.size() && !closings.isEmpty(); i++) {
            for (IntConsumer action : closings.values()) {
                action.accept(terms.get(i));
            }
        }
        terms.release();
        return terms.toArray();
    }
}

package io.github.rdf4jepp.internal.reasoning.rule;

import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.ArrayList;
import java.util.List;

/**
 * Items by the constant that one of their patterns has at one end. It must not change once it is shared.
 *
 * @param <T> what is indexed
 */
public final class RuleIndex<T> {
    private final List<T> general = new ArrayList<>();
    private final IntObjectHashMap<List<T>> byConstant = new IntObjectHashMap<>();

    /** Adds an item that has the term, a variable or a constant, at that end. */
    public void add(int term, T item) {
        if (Rule.isVariable(term)) {
            general.add(item);
            return;
        } else if (!byConstant.containsKey(term)) {
            byConstant.put(term, new ArrayList<>(2));
        }
        byConstant.get(term).add(item);
    }

    /** The items that have a variable there. */
    public List<T> general() {
        return general;
    }

    /** The items that have this constant there. */
    public List<T> at(int constant) {
        return byConstant.getOrDefault(constant, List.of());
    }

    /** The constants that have items. */
    public int[] constants() {
        return byConstant.keys().toArray();
    }
}

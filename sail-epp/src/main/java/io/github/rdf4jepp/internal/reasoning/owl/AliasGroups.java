package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.graph.PredicateSet;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.tuning.Caching;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * The aliases of a property. Where many of them give nothing but their stored triples, those are read together.
 *
 * @param single those that are read one by one, the property itself first
 * @param together the others, by how their triples are turned
 */
record AliasGroups(List<Alias> single, Map<Alias.Turn, PredicateSet> together) {

    private static final int BYTES_PER_ALIAS = 32;

    /** Groups the aliases, of which the first is the property itself. */
    static AliasGroups of(List<Alias> aliases, IntPredicate isOnlyStored, Terms terms) {
        Map<Alias.Turn, PredicateSet> together = new EnumMap<>(Alias.Turn.class);
        List<Alias> others = aliases.subList(1, aliases.size());
        for (Alias.Turn turn : Alias.Turn.values()) {
            List<Integer> stored = others.stream()
                    .filter(alias -> alias.turn() == turn && isOnlyStored.test(alias.property()))
                    .map(Alias::property)
                    .toList();
            if (stored.size() >= Caching.MANY_PREDICATES) {
                together.put(turn, new PredicateSet(stored, terms));
            }
        }
        List<Alias> single = new ArrayList<>(aliases.subList(0, 1));
        others.stream()
                .filter(alias -> !together.containsKey(alias.turn()) || !isOnlyStored.test(alias.property()))
                .forEach(single::add);
        return new AliasGroups(single, together);
    }

    long bytes() {
        return (long) BYTES_PER_ALIAS * single.size()
                + together.values().stream().mapToLong(PredicateSet::bytes).sum();
    }
}

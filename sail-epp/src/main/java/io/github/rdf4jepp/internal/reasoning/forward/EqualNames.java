package io.github.rdf4jepp.internal.reasoning.forward;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.value.Strings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The terms that are equal, as classes. One name of each class stands for it in the facts. */
final class EqualNames {
    /** In this and in a copy of it. */
    static final int BYTES_PER_NAME = 120;

    private final IntIntHashMap representatives;
    private final IntObjectHashMap<IntArrayList> classes = new IntObjectHashMap<>();
    private final Map<Integer, Integer> canonical = new ConcurrentHashMap<>();

    EqualNames() {
        representatives = new IntIntHashMap();
    }

    /** A copy that any thread may read. */
    EqualNames(EqualNames other) {
        representatives = other.representatives.clone();
        for (int representative : other.classes.keys().toArray()) {
            classes.put(representative, other.classes.get(representative).clone());
        }
    }

    boolean isEmpty() {
        return representatives.isEmpty();
    }

    /** How many terms have another name. */
    int size() {
        return representatives.size();
    }

    /** Whether the term has another name. */
    boolean has(int term) {
        return !isEmpty() && representatives.containsKey(term);
    }

    /** The terms that have another name. */
    int[] all() {
        return representatives.keys().toArray();
    }

    int representative(int term) {
        return isEmpty() || term < 0 ? term : representatives.getOrDefault(term, term);
    }

    /** The names of the term's class. The caller must not change them. */
    IntArrayList of(int term) {
        return has(term) ? classes.get(representatives.get(term)) : IntArrayList.from(term);
    }

    int count(int term) {
        return has(term) ? of(term).size() : 1;
    }

    /** Joins the classes of two representatives, and gives the one that no longer is one. */
    int merge(int one, int other) {
        int winner = count(one) >= count(other) ? one : other;
        int loser = winner == one ? other : one;
        IntArrayList kept = of(winner);
        IntArrayList moved = of(loser);
        representatives.put(winner, winner);
        for (int i = 0; i < moved.size(); i++) {
            kept.add(moved.get(i));
            representatives.put(moved.get(i), winner);
        }
        classes.put(winner, kept);
        classes.remove(loser);
        canonical.remove(winner);
        return loser;
    }

    /** The least IRI among the term's names, or else the least of the others. */
    int canonical(int term, Terms terms) {
        if (!has(term)) {
            return term;
        }
        Comparator<Integer> order = Comparator.comparing(
                        (Integer name) -> !terms.value(name).isIRI())
                .thenComparing(name -> terms.value(name).stringValue(), Strings::compare);
        return canonical.computeIfAbsent(
                representative(term),
                absent -> Arrays.stream(of(term).toArray()).boxed().min(order).orElseThrow());
    }
}

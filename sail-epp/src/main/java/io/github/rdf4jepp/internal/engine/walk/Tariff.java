package io.github.rdf4jepp.internal.engine.walk;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IntegerTerms;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.Position;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The cost of each triple. It asks once for each combination of the terms that the cost depends on. */
final class Tariff {
    private static final int BYTES_PER_ENTRY = 32;

    /** Indexes into {@link #distinct}: that of a triple with no cost, and that of the first value. */
    private static final int NO_COST = 1;

    private static final int FIRST_VALUE = 2;

    final Amounts amounts;

    private final @Nullable CostSource source;
    private final Terms terms;
    private final Guard guard;

    /** All ones for each position that the cost depends on. */
    private final int subjectMask;

    private final int predicateMask;
    private final int objectMask;
    private final boolean dependsOnOneTerm;

    /** The distinct costs. The tables hold indexes into it, with 0 for a triple that was not asked for yet. */
    private final LongArrayList distinct = LongArrayList.from(Amounts.NONE, Amounts.NONE);

    private final IntIntHashMap byValue = new IntIntHashMap();
    private final TermPages byTerm;
    private final IntObjectHashMap<LongIntHashMap> byTriple = new IntObjectHashMap<>();
    private final IntArrayList offered = new IntArrayList();
    private final IntConsumer offer = offered::add;
    private boolean hasOneSpelling = true;

    /** Without a source, every triple costs nothing. */
    Tariff(@Nullable CostSource source, Terms terms, Guard guard) {
        Set<Position> positions = source == null ? Set.of() : source.positions();
        this.source = source;
        this.terms = terms;
        this.guard = guard;
        amounts = new Amounts(guard);
        subjectMask = positions.contains(Position.SUBJECT) ? -1 : 0;
        predicateMask = positions.contains(Position.PREDICATE) ? -1 : 0;
        objectMask = positions.contains(Position.OBJECT) ? -1 : 0;
        dependsOnOneTerm = positions.size() <= 1;
        byTerm = new TermPages(guard);
    }

    boolean isFree() {
        return source == null;
    }

    /** Whether walks of equal cost, over the triples so far, have the same term for it. 2 and 2.0 are not. */
    boolean hasOneSpelling() {
        return hasOneSpelling;
    }

    /** {@link Amounts#NONE} for a triple that is not crossed. */
    long of(int subject, int predicate, int object) {
        if (source == null) {
            return Amounts.ZERO;
        }
        int index = dependsOnOneTerm ? byTerm.get(soleTerm(subject, predicate, object)) : 0;
        return distinct.get(index == 0 ? find(source, subject, predicate, object) : index);
    }

    private int soleTerm(int subject, int predicate, int object) {
        return (subject & subjectMask) | (predicate & predicateMask) | (object & objectMask);
    }

    private int find(CostSource costs, int subject, int predicate, int object) {
        if (dependsOnOneTerm) {
            int index = least(costs, subject, predicate, object);
            byTerm.set(soleTerm(subject, predicate, object), index);
            return index;
        }
        LongIntHashMap pairs = byTriple.get(predicate & predicateMask);
        if (pairs == null) {
            pairs = new LongIntHashMap();
            byTriple.put(predicate & predicateMask, pairs);
        }
        long pair = (long) (subject & subjectMask) << Integer.SIZE | (object & objectMask);
        int index = pairs.get(pair);
        if (index == 0) {
            index = least(costs, subject, predicate, object);
            guard.charge(BYTES_PER_ENTRY);
            pairs.put(pair, index);
        }
        return index;
    }

    private int least(CostSource costs, int subject, int predicate, int object) {
        offered.elementsCount = 0;
        costs.values(subject, predicate, object, offer);
        int least = NO_COST;
        for (int i = 0; i < offered.size(); i++) {
            int index = indexOf(offered.get(i));
            if (distinct.get(index) == Amounts.NONE) {
                throw new BadCostException(
                        costs.text(subject) + " " + costs.text(predicate) + " " + costs.text(object),
                        costs.text(offered.get(i)));
            } else if (least == NO_COST || amounts.compare(distinct.get(index), distinct.get(least)) < 0) {
                least = index;
            }
        }
        return least;
    }

    private int indexOf(int value) {
        int index = byValue.get(value);
        if (index == 0) {
            long integer = terms.integer(value);
            long amount = integer == IntegerTerms.NONE ? amounts.of(terms.value(value)) : amounts.of(integer);
            index = distinct.size();
            guard.charge(BYTES_PER_ENTRY);
            distinct.add(amount);
            byValue.put(value, index);
            hasOneSpelling &= amounts.spelling(amount) == amounts.spelling(distinct.get(FIRST_VALUE));
        }
        return index;
    }
}

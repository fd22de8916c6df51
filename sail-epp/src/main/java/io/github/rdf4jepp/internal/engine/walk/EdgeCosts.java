package io.github.rdf4jepp.internal.engine.walk;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.QuotedSubjects;
import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.graph.TermPages;
import io.github.rdf4jepp.internal.graph.TermReader;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.Position;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The cost of each triple. It asks once for each combination of the terms that the cost depends on. */
final class EdgeCosts {
    private static final int BYTES_PER_ENTRY = 32;
    private static final int RECENT_BITS = 10;
    private static final int GOLDEN_RATIO = 0x9E3779B9;

    /** Indexes into {@link #distinct}: that of a triple with no cost, and that of the first value. */
    private static final int NO_COST = 1;

    private static final int FIRST_VALUE = 2;

    final Amounts amounts;

    private final @Nullable CostSource source;
    private final Terms terms;
    private final TermReader reader;
    private final Guard guard;

    /** All ones for each position that the cost depends on. */
    private final int subjectMask;

    private final int predicateMask;
    private final int objectMask;
    private final boolean dependsOnOneTerm;

    /** The distinct costs. The tables hold indexes into it, with 0 for a triple that was not asked for yet. */
    private final LongArrayList distinct = LongArrayList.from(Amounts.NONE, Amounts.NONE);

    /** The ids of some values that came lately, each followed by its amount. Most graphs have few. */
    private final long[] recent;

    private final TermPages byValue;
    private final TermPages byTerm;
    private final IntObjectHashMap<LongIntHashMap> byTriple = new IntObjectHashMap<>();
    private final IntArrayList offered = new IntArrayList();
    private final IntConsumer offer = offered::add;
    private boolean hasOneSpelling = true;

    /** Without a source, every triple costs nothing. */
    EdgeCosts(@Nullable CostSource source, Terms terms, Guard guard) {
        Set<Position> positions = source == null ? Set.of() : source.positions();
        this.source = source;
        this.terms = terms;
        this.reader = new TermReader(terms);
        this.guard = guard;
        amounts = new Amounts(guard);
        subjectMask = positions.contains(Position.SUBJECT) ? -1 : 0;
        predicateMask = positions.contains(Position.PREDICATE) ? -1 : 0;
        objectMask = positions.contains(Position.OBJECT) ? -1 : 0;
        dependsOnOneTerm = positions.size() <= 1;
        recent = new long[source == null ? 0 : 2 << RECENT_BITS];
        Arrays.fill(recent, Long.MIN_VALUE);
        byValue = new TermPages(guard);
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
        int value = source.soleValue(subject, predicate, object);
        int at = recentPlace(value);
        return recent[at] == value ? recent[at + 1] : lookUp(source, value, subject, predicate, object);
    }

    private static int recentPlace(int value) {
        return value * GOLDEN_RATIO >>> Integer.SIZE - RECENT_BITS << 1;
    }

    private long lookUp(CostSource costs, int value, int subject, int predicate, int object) {
        if (value == QuotedSubjects.UNKNOWN) {
            return distinct.get(find(costs, subject, predicate, object));
        }
        long amount = distinct.get(
                value == QuotedSubjects.NONE ? NO_COST : soundIndex(costs, value, subject, predicate, object));
        recent[recentPlace(value)] = value;
        recent[recentPlace(value) + 1] = amount;
        return amount;
    }

    private int soleTerm(int subject, int predicate, int object) {
        return (subject & subjectMask) | (predicate & predicateMask) | (object & objectMask);
    }

    private int find(CostSource costs, int subject, int predicate, int object) {
        if (dependsOnOneTerm) {
            int term = soleTerm(subject, predicate, object);
            int index = byTerm.get(term);
            if (index == 0) {
                index = least(costs, subject, predicate, object);
                byTerm.set(term, index);
            }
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
            int index = soundIndex(costs, offered.get(i), subject, predicate, object);
            if (least == NO_COST || amounts.compare(distinct.get(index), distinct.get(least)) < 0) {
                least = index;
            }
        }
        return least;
    }

    /** The index of a value that a triple has. */
    private int soundIndex(CostSource costs, int value, int subject, int predicate, int object) {
        int index = byValue.get(value);
        return index == 0 ? enter(costs, value, subject, predicate, object) : index;
    }

    private int enter(CostSource costs, int value, int subject, int predicate, int object) {
        Tags.Tagged parsed = reader.tagged(value);
        long amount =
                Tags.kind(parsed.tag()) == Tags.INTEGER ? amounts.of(parsed.number()) : amounts.of(terms.value(value));
        if (amount == Amounts.NONE) {
            throw new BadCostException(
                    costs.text(subject) + " " + costs.text(predicate) + " " + costs.text(object), costs.text(value));
        }
        guard.charge(2L * Long.BYTES);
        byValue.set(value, distinct.size());
        distinct.add(amount);
        hasOneSpelling &= amounts.spelling(amount) == amounts.spelling(distinct.get(FIRST_VALUE));
        return distinct.size() - 1;
    }
}

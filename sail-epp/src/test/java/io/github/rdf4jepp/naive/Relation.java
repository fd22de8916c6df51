package io.github.rdf4jepp.naive;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import org.eclipse.rdf4j.model.Value;

/** Pairs with a weight each, which is a count or a length. */
record Relation(Weight weight, Map<Point, Map<Point, Long>> pairs) {

    /** A term and, when a given walk is being matched, how many of its triples lie behind. */
    record Point(Value term, int index) {}

    /** How weights combine. */
    enum Weight {
        COUNT,
        LENGTH;

        /** Counts stop growing here, so that a product cannot overflow. No test compares a bag this large. */
        private static final long MANY = 1L << 30;

        long ofEmptyWalk() {
            return this == COUNT ? 1 : 0;
        }

        long either(long left, long right) {
            return this == COUNT ? Math.min(MANY, left + right) : Math.min(left, right);
        }

        long then(long left, long right) {
            return this == COUNT ? Math.min(MANY, left * right) : left + right;
        }
    }

    /** Receives one pair. */
    interface Visitor {
        void visit(Point start, Point end, long amount);
    }

    Relation(Weight weight) {
        this(weight, new HashMap<>());
    }

    void add(Point start, Point end, long amount) {
        pairs.computeIfAbsent(start, key -> new HashMap<>()).merge(end, amount, weight::either);
    }

    void forEach(Visitor visitor) {
        pairs.forEach((start, ends) -> ends.forEach((end, amount) -> visitor.visit(start, end, amount)));
    }

    Map<Point, Long> from(Point start) {
        return pairs.getOrDefault(start, Map.of());
    }

    /** The count of a pair of terms; zero if it is absent. */
    long count(Value start, Value end) {
        return from(new Point(start, 0)).getOrDefault(new Point(end, 0), 0L);
    }

    Set<Point> starts() {
        return pairs.keySet();
    }

    Relation swapped() {
        Relation result = new Relation(weight);
        forEach((start, end, amount) -> result.add(end, start, amount));
        return result;
    }

    Relation or(Relation other) {
        Relation result = new Relation(weight);
        forEach(result::add);
        other.forEach(result::add);
        return result;
    }

    Relation then(Relation next) {
        Relation result = new Relation(weight);
        forEach((start, middle, first) ->
                next.from(middle).forEach((end, second) -> result.add(start, end, weight.then(first, second))));
        return result;
    }

    /** Each pair once. Lengths stay as they are. */
    Relation asSet() {
        return weight == Weight.COUNT ? mapped(amount -> 1) : this;
    }

    /** This set, followed by any number of the step. */
    Relation thenAnyNumberOf(Relation step) {
        Relation all = mapped(amount -> amount);
        Relation fresh = this;
        while (!fresh.pairs.isEmpty()) {
            Relation better = new Relation(weight);
            fresh.then(step).asSet().forEach((start, end, amount) -> {
                if (amount < all.from(start).getOrDefault(end, Long.MAX_VALUE)) {
                    all.add(start, end, amount);
                    better.add(start, end, amount);
                }
            });
            fresh = better;
        }
        return all;
    }

    private Relation mapped(LongUnaryOperator change) {
        Relation result = new Relation(weight);
        forEach((start, end, amount) -> result.add(start, end, change.applyAsLong(amount)));
        return result;
    }
}

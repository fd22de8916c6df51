package io.github.rdf4jepp.internal.reasoning.forward;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.reasoning.backward.TabledLinks;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A relation that each look-up derives for itself, until those have cost about what it takes to derive all of it. */
public final class RentedLinks implements Links {
    private final Links rented;
    private final Conclusions conclusions;
    private final long key;
    private final Guard guard;
    private @Nullable Links bought;
    private long unpaid;
    private long paidUntil;

    private RentedLinks(Links rented, Conclusions conclusions, long key, Guard guard) {
        this.rented = rented;
        this.conclusions = conclusions;
        this.key = key;
        this.guard = guard;
    }

    /** The relation as it was derived for all, or else as the supplier's links derive it. */
    public static Links of(long key, Conclusions conclusions, Guard guard, Supplier<Links> rented) {
        Links found = conclusions.find(key);
        if (found != null) {
            return found;
        }
        Links own = rented.get();
        return conclusions.mayBeBought() ? new RentedLinks(own, conclusions, key, guard) : own;
    }

    /** Hears that all of the relation is about to be read. */
    public void expectAll() {
        paidUntil = guard.work();
        isBoughtAfter(0, true);
    }

    @Override
    public Triples match(int subject, int object) {
        paidUntil = guard.work();
        if (bought != null
                || isBoughtAfter(
                        Deriving.COST_OF_LOOK_UP,
                        key != Conclusions.ALL && subject == Graph.ANY && object == Graph.ANY)) {
            return links().match(subject, object);
        }
        Triples found = rented instanceof TabledLinks tabled
                ? tabled.match(subject, object, () -> isBoughtAfter(0, false))
                : rented.match(subject, object);
        isBoughtAfter(0, false);
        return found == null
                ? links().match(subject, object)
                : found.filter(triple -> ++unpaid > 0, () -> {
                    paidUntil = guard.work();
                    isBoughtAfter(0, false);
                });
    }

    @Override
    public Triples sample(int subject, int object, Position position) {
        return bought == null ? match(subject, object) : bought.sample(subject, object, position);
    }

    @Override
    public double estimate(int subject, int object) {
        long before = guard.work();
        double estimate = links().estimate(subject, object);
        unpaid += guard.work() - before;
        return estimate;
    }

    @Override
    public @Nullable Adjacency adjacency() {
        return bought == null ? null : bought.adjacency();
    }

    @Override
    public @Nullable Links within(int context) {
        return links().within(context);
    }

    @Override
    public List<Links> parts() {
        List<Links> parts = links().parts();
        return parts.equals(List.of(rented)) ? List.of(this) : parts;
    }

    @Override
    public void prefetch(Position position, int[] terms, int from, int to) {
        links().prefetch(position, terms, from, to);
    }

    private Links links() {
        return bought == null ? rented : bought;
    }

    private boolean isBoughtAfter(long cost, boolean wantsAll) {
        if (bought == null) {
            long due = cost + unpaid + guard.work() - paidUntil;
            unpaid = 0;
            bought = conclusions.pay(key, due, wantsAll);
            paidUntil = guard.work();
        }
        return bought != null;
    }
}

package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.TermReader;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.spill.HeldTerms;
import io.github.rdf4jepp.internal.value.ValueOrder;
import org.jspecify.annotations.Nullable;

/** The order of {@code ORDER BY}, on ids. */
final class TermOrder {
    private final Terms terms;
    private final TermReader reader;
    private final Guard guard;

    private @Nullable HeldTerms held;

    TermOrder(Execution execution) {
        this.terms = execution.terms;
        this.reader = new TermReader(terms);
        this.guard = execution.guard;
    }

    /** Runs a large sort. It compares each term many times, and must read it from the disk only once. */
    void holdingTerms(Runnable sort) {
        HeldTerms own = terms.isOnDisk() ? new HeldTerms(terms::value, guard) : null;
        held = own;
        sort.run();
        held = null;
        if (own != null) {
            own.release();
        }
    }

    /** As {@link #compare}, where only a term ties with itself. */
    int compareStrictly(int one, int other) {
        int sign = compare(one, other);
        return sign != 0 || one == other ? sign : ValueOrder.compareSpellings(terms.value(one), terms.value(other));
    }

    /** Terms of equal value tie. */
    int compare(int one, int other) {
        HeldTerms own = held;
        return own == null || one == other || one == Graph.ANY || other == Graph.ANY
                ? reader.compare(one, other)
                : ValueOrder.compare(own.value(one), own.value(other));
    }
}

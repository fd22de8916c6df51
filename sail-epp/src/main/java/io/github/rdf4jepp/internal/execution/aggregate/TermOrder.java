package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IntegerTerms;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.spill.HeldTerms;
import io.github.rdf4jepp.internal.value.ValueOrder;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.jspecify.annotations.Nullable;

/** The order of {@code ORDER BY}, on ids. */
final class TermOrder {
    private final Terms terms;
    private final Guard guard;

    private @Nullable HeldTerms held;

    TermOrder(Execution execution) {
        this.terms = execution.terms;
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
        if (one == other || one == Graph.ANY || other == Graph.ANY) {
            return Integer.compare(one, other);
        }
        HeldTerms own = held;
        Value first = own == null ? terms.value(one) : own.value(one);
        Value second = own == null ? terms.value(other) : own.value(other);
        if (first.isLiteral() && second.isLiteral()) {
            if (isString(first) && isString(second)) {
                return first.stringValue().compareTo(second.stringValue());
            }
            long left = own == null ? terms.integer(one) : IntegerTerms.valueOf(first);
            long right = own == null ? terms.integer(other) : IntegerTerms.valueOf(second);
            if (left != IntegerTerms.NONE && right != IntegerTerms.NONE) {
                return Long.compare(left, right);
            }
        } else if (first.isIRI() && second.isIRI()) {
            return first.stringValue().compareTo(second.stringValue());
        }
        return ValueOrder.compare(first, second);
    }

    private static boolean isString(Value literal) {
        return ((Literal) literal).getCoreDatatype() == CoreDatatype.XSD.STRING;
    }
}

package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Integers;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Terms;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.evaluation.util.ValueComparator;

/** The order of {@code ORDER BY}, on ids. */
final class TermOrder {
    private final Terms terms;
    private final Integers integers;
    private final ValueComparator comparator = new ValueComparator();

    TermOrder(Execution execution, boolean isStrict) {
        this.terms = execution.terms;
        this.integers = execution.integers;
        comparator.setStrict(isStrict);
    }

    int compare(int one, int other) {
        if (one == other || one == Graph.ANY || other == Graph.ANY) {
            return Integer.compare(one, other);
        }
        Value first = terms.value(one);
        Value second = terms.value(other);
        if (first.isLiteral() && second.isLiteral()) {
            long left = integers.valueOf(one);
            long right = left == Integers.NONE ? left : integers.valueOf(other);
            if (right != Integers.NONE) {
                return Long.compare(left, right);
            }
        }
        return comparator.compare(first, second);
    }
}

package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.IntegerTerms;
import io.github.rdf4jepp.internal.graph.Terms;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.query.algebra.evaluation.util.ValueComparator;

/** The order of {@code ORDER BY}, on ids. */
final class TermOrder {
    private final Terms terms;
    private final ValueComparator comparator = new ValueComparator();

    TermOrder(Execution execution, boolean isStrict) {
        this.terms = execution.terms;
        comparator.setStrict(isStrict);
    }

    int compare(int one, int other) {
        if (one == other || one == Graph.ANY || other == Graph.ANY) {
            return Integer.compare(one, other);
        }
        Value first = terms.value(one);
        Value second = terms.value(other);
        if (first.isLiteral() && second.isLiteral()) {
            if (isString(first) && isString(second)) {
                return first.stringValue().compareTo(second.stringValue());
            }
            long left = terms.integer(one);
            long right = left == IntegerTerms.NONE ? left : terms.integer(other);
            if (right != IntegerTerms.NONE) {
                return Long.compare(left, right);
            }
        }
        return comparator.compare(first, second);
    }

    private static boolean isString(Value literal) {
        return ((Literal) literal).getCoreDatatype() == CoreDatatype.XSD.STRING;
    }
}

package io.github.rdf4jepp.internal.algebra;

import org.eclipse.rdf4j.query.algebra.BinaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Difference;
import org.eclipse.rdf4j.query.algebra.Distinct;
import org.eclipse.rdf4j.query.algebra.Exists;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Order;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.Slice;

/** Lets a path give each pair once where the query discards repeats anyway: under DISTINCT, EXISTS, MINUS and ASK. */
final class IgnoreCounts {
    private IgnoreCounts() {}

    static void apply(PathPattern pattern) {
        QueryModelNode child = pattern;
        for (QueryModelNode parent = child.getParentNode(); parent != null; parent = parent.getParentNode()) {
            if (discardsRepeats(parent, child)) {
                pattern.ignoreCounts();
                return;
            } else if (!(parent instanceof BinaryTupleOperator
                    || parent instanceof Filter
                    || parent instanceof Projection
                    || parent instanceof Order)) {
                return;
            }
            child = parent;
        }
    }

    private static boolean discardsRepeats(QueryModelNode parent, QueryModelNode child) {
        return parent instanceof Distinct
                || parent instanceof Exists
                || (parent instanceof Slice slice && slice.getLimit() == 1 && !slice.hasOffset())
                || (parent instanceof Difference difference && Trees.same(difference.getRightArg(), child));
    }
}

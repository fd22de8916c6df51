package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import org.eclipse.rdf4j.query.algebra.Compare.CompareOp;

/** {@code =}, {@code !=}, {@code <}, {@code <=}, {@code >} and {@code >=}. */
final class Comparison extends Condition {
    private final Evaluator left;
    private final Evaluator right;
    private final Comparer comparer;
    private final boolean isEquation;
    private int[] literals = NO_INTS;

    private Comparison(Workspace space, CompareOp operator, Evaluator left, Evaluator right) {
        super(space);
        this.left = left;
        this.right = right;
        this.comparer = new Comparer(space, operator);
        this.isEquation = operator == CompareOp.EQ || operator == CompareOp.NE;
    }

    /** It has a constant on the right, if it has one. */
    static Comparison of(Workspace space, CompareOp operator, Evaluator left, Evaluator right) {
        if (!(left instanceof Constant)) {
            return new Comparison(space, operator, left, right);
        }
        CompareOp mirrored = switch (operator) {
            case LT -> CompareOp.GT;
            case LE -> CompareOp.GE;
            case GE -> CompareOp.LE;
            case GT -> CompareOp.LT;
            case EQ, NE -> operator;
        };
        return new Comparison(space, mirrored, right, left);
    }

    @Override
    byte[] truths(int[] selected, int count) {
        byte[] result = ownTruths();
        if (isEquation && left instanceof Variable one && right instanceof Constant node && node.isNode()) {
            int[] ids = one.column();
            int id = node.idInGraph();
            for (int k = 0; k < count; k++) {
                int row = selected[k];
                result[row] = ids[row] < 0 ? ERROR : comparer.byEquality(ids[row] == id);
            }
        } else if (isEquation && left instanceof Variable one && right instanceof Variable other) {
            int undecided = compareNodes(one, other, selected, count, result);
            if (undecided > 0) {
                compareValues(literals, undecided, result);
            }
        } else {
            compareValues(selected, count, result);
        }
        return result;
    }

    /** Decides on the ids where the left side is an IRI or a blank node, and lists the other rows. */
    private int compareNodes(Variable one, Variable other, int[] selected, int count, byte[] result) {
        byte[] kinds = one.nodeKinds(selected, count);
        int[] ids = one.column();
        int[] otherIds = other.column();
        literals = space.room(literals);
        int undecided = 0;
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            result[row] = (ids[row] | otherIds[row]) < 0 ? ERROR : comparer.byEquality(ids[row] == otherIds[row]);
            if (kinds[row] > Tags.IRI) {
                literals[undecided++] = row;
            }
        }
        return undecided;
    }

    private void compareValues(int[] selected, int count, byte[] result) {
        ValueVector ones = left.values(selected, count);
        ValueVector others = right instanceof Constant constant ? constant.single() : right.values(selected, count);
        int mask = right instanceof Constant ? 0 : -1;
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            result[row] = comparer.compare(ones, row, others, row & mask);
        }
    }
}

package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Memo;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.TermReader;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.function.IntSupplier;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.ValueExpr;

/** Compares two variables or constants. Integers, and nodes for equality, need no text. RDF4J compares the rest. */
final class Comparison implements IntSupplier {
    private static final int UNDECIDED = -1;

    private final int[] row;
    private final TermReader terms;
    private final Side left;
    private final Side right;
    private final IntSupplier general;
    private final boolean isEquation;

    /** A bit each for less, equal and greater, which is set if the comparison then holds. */
    private final int outcomes;

    private final Memo nodes = new Memo();

    /** What is known of the last term on the right, which is often a constant. */
    private int last = Graph.ANY;

    private boolean lastIsNode;
    private long lastNumber = Long.MAX_VALUE;

    /** A slot, or else the id of a constant. */
    private record Side(int slot, int id) {
        static Side of(ValueExpr operand, Expression expression, Terms terms) {
            return new Side(expression.slotOf(operand), terms.idOrAny(Expression.constantOf(operand)));
        }

        boolean isTerm() {
            return slot != Slots.NONE || id != Graph.ANY;
        }

        int in(int[] row) {
            return slot == Slots.NONE ? id : row[slot];
        }
    }

    private Comparison(Frame frame, Side left, Side right, Compare.CompareOp operator, IntSupplier general) {
        this.row = frame.row;
        this.terms = new TermReader(frame.execution.terms);
        this.left = left;
        this.right = right;
        this.general = general;
        this.isEquation = operator == Compare.CompareOp.EQ || operator == Compare.CompareOp.NE;
        this.outcomes = switch (operator) {
            case LT -> 0b001;
            case EQ -> 0b010;
            case LE -> 0b011;
            case GT -> 0b100;
            case NE -> 0b101;
            case GE -> 0b110;
        };
    }

    /** The general evaluation itself, unless both operands are terms. */
    static IntSupplier of(Frame frame, Expression expression, Compare compare, IntSupplier general) {
        Side left = Side.of(compare.getLeftArg(), expression, frame.execution.terms);
        Side right = Side.of(compare.getRightArg(), expression, frame.execution.terms);
        return left.isTerm() && right.isTerm()
                ? new Comparison(frame, left, right, compare.getOperator(), general)
                : general;
    }

    @Override
    public int getAsInt() {
        int truth = decide(left.in(row), right.in(row));
        return truth == UNDECIDED ? general.getAsInt() : truth;
    }

    

    private int decide(int one, int other) {
        if (one == Graph.ANY || other == Graph.ANY) {
            return Conditions.ERROR;
        } else if (right.slot != Slots.NONE || other != last) {
            last = other;
            // A term that follows an integer is seldom a node.
            lastIsNode = isEquation && lastNumber == Long.MAX_VALUE && isNode(other);
            lastNumber = lastIsNode ? Long.MAX_VALUE : terms.integer(other);
        }
        if (lastNumber == Long.MAX_VALUE) {
            return lastIsNode ? outcomes >> (one == other ? 1 : 0) & 1 : UNDECIDED;
        }
        long number = terms.integer(one);
        return number == Long.MAX_VALUE ? UNDECIDED : outcomes >> (Long.signum(number - lastNumber) + 1) & 1;
    }

    /** An IRI or a blank node equals only itself. */
    private boolean isNode(int id) {
        long known = nodes.get(id);
        if (known == Memo.ABSENT) {
            Value term = terms.term(id);
            known = nodes.put(id, Conditions.of(term.isIRI() || term.isBNode()));
        }
        return known == Conditions.TRUE;
    }
}

package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Memo;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.IntegerTerms;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.Map;
import java.util.function.IntSupplier;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.And;
import org.eclipse.rdf4j.query.algebra.BinaryValueOperator;
import org.eclipse.rdf4j.query.algebra.Bound;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.Not;
import org.eclipse.rdf4j.query.algebra.Or;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;

/** Compiles a condition to SPARQL's three truth values. It decides on ids what it can, and leaves the rest to RDF4J. */
final class Conditions {
    static final int FALSE = 0;
    static final int TRUE = 1;
    static final int ERROR = 2;

    private final Frame frame;
    private final Expression expression;
    private final Map<String, PatternTest> patterns;

    Conditions(Frame frame, Expression expression, Map<String, PatternTest> patterns) {
        this.frame = frame;
        this.expression = expression;
        this.patterns = patterns;
    }

    static int of(boolean truth) {
        return truth ? TRUE : FALSE;
    }

    IntSupplier compile(ValueExpr part) {
        if (part instanceof And || part instanceof Or) {
            BinaryValueOperator both = (BinaryValueOperator) part;
            return connective(compile(both.getLeftArg()), compile(both.getRightArg()), of(part instanceof Or));
        } else if (part instanceof Not not) {
            IntSupplier operand = compile(not.getArg());
            return () -> {
                int truth = operand.getAsInt();
                return truth == ERROR ? ERROR : TRUE - truth;
            };
        } else if (part instanceof Var term && patterns.containsKey(term.getName())) {
            PatternTest pattern = patterns.get(term.getName());
            return () -> of(pattern.matches());
        } else if (part instanceof Bound bound && !bound.getArg().hasValue()) {
            int slot = expression.slotOf(bound.getArg());
            return () -> of(frame.at(slot) != Graph.ANY);
        }
        IntSupplier general = new HostExpression(frame, expression, part, patterns).asTruth();
        return part instanceof Compare compare ? comparison(compare, general) : general;
    }

    private static IntSupplier connective(IntSupplier left, IntSupplier right, int deciding) {
        return () -> {
            int first = left.getAsInt();
            if (first == deciding) {
                return first;
            }
            int second = right.getAsInt();
            return second == deciding || first != ERROR ? second : ERROR;
        };
    }

    private IntSupplier comparison(Compare compare, IntSupplier general) {
        int leftSlot = expression.slotOf(compare.getLeftArg());
        int rightSlot = expression.slotOf(compare.getRightArg());
        int leftId = frame.execution.terms.idOrAny(Expression.constantOf(compare.getLeftArg()));
        int rightId = frame.execution.terms.idOrAny(Expression.constantOf(compare.getRightArg()));
        if ((leftSlot == Slots.NONE && leftId == Graph.ANY) || (rightSlot == Slots.NONE && rightId == Graph.ANY)) {
            return general;
        }
        int[] row = frame.row;
        Compare.CompareOp operator = compare.getOperator();
        boolean isEquation = operator == Compare.CompareOp.EQ || operator == Compare.CompareOp.NE;
        Terms terms = frame.execution.terms;
        Memo resources = new Memo();
        return () -> {
            int one = leftSlot == Slots.NONE ? leftId : row[leftSlot];
            int other = rightSlot == Slots.NONE ? rightId : row[rightSlot];
            if (one == Graph.ANY || other == Graph.ANY) {
                return ERROR;
            } else if (isEquation && isNode(other, terms, resources)) {
                return of((one == other) == (operator == Compare.CompareOp.EQ));
            }
            long second = terms.integer(other);
            long first = second == IntegerTerms.NONE ? second : terms.integer(one);
            return first == IntegerTerms.NONE ? general.getAsInt() : of(holds(operator, Long.compare(first, second)));
        };
    }

    /** An IRI or a blank node equals only itself. */
    private static boolean isNode(int id, Terms terms, Memo memo) {
        long known = memo.get(id);
        if (known == Memo.ABSENT) {
            Value term = terms.value(id);
            known = memo.put(id, of(term.isIRI() || term.isBNode()));
        }
        return known == TRUE;
    }

    private static boolean holds(Compare.CompareOp operator, int order) {
        return switch (operator) {
            case EQ -> order == 0;
            case NE -> order != 0;
            case LT -> order < 0;
            case LE -> order <= 0;
            case GE -> order >= 0;
            case GT -> order > 0;
        };
    }
}

package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Expression;
import java.util.Map;
import java.util.function.IntSupplier;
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
            return () -> of(Formula.matches(pattern, frame));
        } else if (part instanceof Bound bound && !bound.getArg().hasValue()) {
            int slot = expression.slotOf(bound.getArg());
            return () -> of(frame.at(slot) != Graph.ANY);
        }
        IntSupplier general = new HostExpression(frame, expression, part, patterns).asTruth();
        return part instanceof Compare compare ? Comparison.of(frame, expression, compare, general) : general;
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
}

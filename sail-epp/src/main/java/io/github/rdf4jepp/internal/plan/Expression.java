package io.github.rdf4jepp.internal.plan;

import io.github.rdf4jepp.internal.algebra.Trees;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/**
 * An expression, with its variables resolved in the scope where it stands. One that is not listed is unbound.
 *
 * @param tree it has a variable in place of each {@code EXISTS}
 * @param patterns the pattern behind each such variable
 */
public record Expression(
        Shape shape, ValueExpr tree, Map<String, Integer> variables, Map<String, SubPattern> patterns) {
    /** The slot that the expression only copies, or {@link Slots#NONE}. */
    public int slot() {
        return slotOf(tree);
    }

    /** The slot of a part that is a variable in scope, or {@link Slots#NONE}. */
    public int slotOf(ValueExpr part) {
        return part instanceof Var term && !term.hasValue()
                ? variables.getOrDefault(term.getName(), Slots.NONE)
                : Slots.NONE;
    }

    /** An operand as an expression of its own. It must have no {@code EXISTS}. */
    public Expression part(ValueExpr operand) {
        Map<String, Integer> own = new LinkedHashMap<>();
        Trees.forEach(operand, node -> {
            if (node instanceof Var term && slotOf(term) != Slots.NONE) {
                own.put(term.getName(), slotOf(term));
            }
        });
        SlotSet read = SlotSet.of(Slots.of(own)).and(shape.mentioned());
        return new Expression(
                new Shape(SlotSet.EMPTY, SlotSet.EMPTY, read, SlotSet.EMPTY, shape.traits()), operand, own, Map.of());
    }

    /** The term that a part stands for, if it is a constant. */
    public static @Nullable Value constantOf(ValueExpr part) {
        if (part instanceof ValueConstant constant) {
            return constant.getValue();
        }
        return part instanceof Var term ? term.getValue() : null;
    }

    /** Whether it only compares two variables or constants, which seldom needs their text. */
    public boolean comparesTerms() {
        return tree instanceof Compare compare && isTerm(compare.getLeftArg()) && isTerm(compare.getRightArg());
    }

    private static boolean isTerm(ValueExpr operand) {
        return operand instanceof Var || constantOf(operand) != null;
    }
}

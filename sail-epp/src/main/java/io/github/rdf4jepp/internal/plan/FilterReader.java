package io.github.rdf4jepp.internal.plan;

import io.github.rdf4jepp.internal.host.TripleTerms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.algebra.And;
import org.eclipse.rdf4j.query.algebra.BinaryValueOperator;
import org.eclipse.rdf4j.query.algebra.Bound;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.IsURI;
import org.eclipse.rdf4j.query.algebra.ListMemberOperator;
import org.eclipse.rdf4j.query.algebra.Or;
import org.eclipse.rdf4j.query.algebra.SameTerm;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.jspecify.annotations.Nullable;

/** Reads a filter as its conjuncts. One that fixes a variable also becomes a pattern that a join can start from. */
final class FilterReader {
    private FilterReader() {}

    /** The members for a condition over the rows of a shape. */
    static List<Node> read(ValueExpr condition, NameScope scope, Shape rows) {
        List<Node> nodes = new ArrayList<>();
        for (ValueExpr conjunct : operands(condition, And.class)) {

            Expression expression = ExpressionReader.read(conjunct, scope, rows.possible(), rows.possible());
            Node pattern = scope.reading.rewrites() ? asPattern(expression, rows.certain(), scope.slots) : null;
            nodes.add(pattern == null ? new Node.Filter(shapeOf(expression, scope.slots), expression) : pattern);
        }
        return nodes;
    }

    private static Shape shapeOf(Expression condition, Slots slots) {
        ValueExpr tree = condition.tree();
        ValueExpr demanded =
                tree instanceof IsURI test ? test.getArg() : tree instanceof Bound bound ? bound.getArg() : null;
        int slot = demanded == null ? Slots.NONE : condition.slotOf(demanded);
        return condition.shape().binding(SlotSet.EMPTY, slots.binding(slot).certain());
    }

    private static @Nullable Node asPattern(Expression condition, SlotSet certain, Slots slots) {
        if (condition.tree() instanceof SameTerm same) {
            int left = condition.slotOf(same.getLeftArg());
            int right = condition.slotOf(same.getRightArg());
            if (certain.has(left) && certain.has(right)) {
                return new Node.Same(slots.binding(left, right), left, right);
            }
        }
        Set<Integer> variables = new HashSet<>();
        Set<Value> terms = new LinkedHashSet<>();
        for (ValueExpr choice : operands(condition.tree(), Or.class)) {
            List<ValueExpr> sides = sidesOf(choice);
            if (sides.isEmpty()) {
                return null;
            }
            variables.add(condition.slotOf(sides.get(0)));
            for (ValueExpr side : sides.subList(1, sides.size())) {
                Value term = Expression.constantOf(side);
                term = term == null ? slots.constantAt(condition.slotOf(side)) : term;
                if (term == null || !(equalsOnlyItself(term) || (choice instanceof SameTerm && !hasTag(term)))) {
                    return null;
                }
                terms.add(term);
            }
        }
        int variable = variables.iterator().next();
        if (variables.size() > 1 || !certain.has(variable)) {
            return null;
        }
        List<@Nullable Value[]> rows = new ArrayList<>();
        terms.forEach(term -> rows.add(new Value[] {term}));
        return PatternReader.table(new int[] {variable}, rows, slots);
    }

    /** What an equation compares, and then what with; none for any other expression. */
    private static List<ValueExpr> sidesOf(ValueExpr choice) {
        if (choice instanceof ListMemberOperator list) {
            return list.getArguments();
        } else if (choice instanceof SameTerm
                || (choice instanceof Compare compare && compare.getOperator() == Compare.CompareOp.EQ)) {
            ValueExpr left = ((BinaryValueOperator) choice).getLeftArg();
            ValueExpr right = ((BinaryValueOperator) choice).getRightArg();
            return Expression.constantOf(left) == null ? List.of(left, right) : List.of(right, left);
        }
        return List.of();
    }

    private static boolean equalsOnlyItself(Value term) {
        return term.isIRI() || (term instanceof Literal literal && XSD.STRING.equals(literal.getDatatype()));
    }

    /** The rows must show the store's spelling of a language tag. */
    private static boolean hasTag(Value term) {
        return TripleTerms.is(term)
                || (term instanceof Literal literal && literal.getLanguage().isPresent());
    }

    private static List<ValueExpr> operands(ValueExpr expression, Class<? extends BinaryValueOperator> operator) {
        List<ValueExpr> operands = new ArrayList<>();
        Deque<ValueExpr> pending = new ArrayDeque<>(List.of(expression));
        while (!pending.isEmpty()) {
            ValueExpr next = pending.pop();
            if (operator.isInstance(next)) {
                pending.push(operator.cast(next).getRightArg());
                pending.push(operator.cast(next).getLeftArg());
            } else {
                operands.add(next);
            }
        }
        return operands;
    }
}

package io.github.rdf4jepp.internal.web.plan;

import io.github.rdf4jepp.internal.algebra.Trees;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.And;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryValueEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.util.QueryEvaluationUtil;
import org.jspecify.annotations.Nullable;

/**
 * One conjunct of a filter.
 *
 * @param reads the variables of the filtered pattern that it mentions. It sees no others, wherever it is applied.
 */
record Condition(ValueExpr expression, Set<String> reads) {
    static List<ValueExpr> conjuncts(ValueExpr expression) {
        List<ValueExpr> conjuncts = new ArrayList<>();
        Deque<ValueExpr> pending = new ArrayDeque<>(List.of(expression));
        while (!pending.isEmpty()) {
            ValueExpr next = pending.pop();
            if (next instanceof And and) {
                pending.push(and.getRightArg());
                pending.push(and.getLeftArg());
            } else {
                conjuncts.add(next);
            }
        }
        return conjuncts;
    }

    /** The look-ups that the expression's {@code EXISTS} patterns begin with. */
    List<Var> firstLookUps() {
        return Trees.find(expression, WebPattern.class).stream()
                .flatMap(pattern -> pattern.plan().firstLookUps().stream())
                .toList();
    }

    /** The test of a row, given the substituted values. */
    BiPredicate<BindingSet, BindingSet> compile(Evaluator evaluator) {
        Function<BindingSet, @Nullable Value> value = valueOf(expression, evaluator);
        return (row, substituted) -> {
            Value verdict = value.apply(Rows.extend(substituted, row, reads));
            try {
                return verdict != null && QueryEvaluationUtil.getEffectiveBooleanValue(verdict);
            } catch (ValueExprEvaluationException noTruthValue) {
                return false;
            }
        };
    }

    /** The value of an expression for a row, or null for what SPARQL calls an error. */
    static Function<BindingSet, @Nullable Value> valueOf(ValueExpr expression, Evaluator evaluator) {
        QueryValueEvaluationStep step;
        try {
            step = evaluator.strategy().precompile(expression, evaluator.context());
        } catch (ValueExprEvaluationException failsOnAnyRow) {
            return row -> null;
        }
        return row -> {
            try {
                return step.evaluate(row);
            } catch (ValueExprEvaluationException e) {
                return null;
            }
        };
    }
}

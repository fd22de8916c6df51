package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.PatternPlanner;
import io.github.rdf4jepp.internal.plan.Expression;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * An expression, with the plan of each {@code EXISTS} in it.
 *
 * @param patterns by the names of {@link Expression#patterns}
 */
public record ExpressionPlan(Expression expression, Map<String, PatternPlan> patterns) {
    /** The plan for rows in which the known slots are bound. The frame only supplies the estimates. */
    public static ExpressionPlan of(Frame frame, Expression expression, SlotSet known, PatternPlanner planner) {
        if (expression.patterns().isEmpty()) {
            return new ExpressionPlan(expression, Map.of());
        }
        Map<String, PatternPlan> patterns = new LinkedHashMap<>();
        expression
                .patterns()
                .forEach((name, pattern) -> patterns.put(name, new PatternPlan(frame, pattern, false, known, planner)));
        return new ExpressionPlan(expression, patterns);
    }

    /** A new evaluator for the frame's rows. */
    public Formula formula(Frame frame) {
        return new Formula(frame, expression, tests(frame));
    }

    Map<String, PatternTest> tests(Frame frame) {
        if (patterns.isEmpty()) {
            return Map.of();
        }
        Map<String, PatternTest> tests = new LinkedHashMap<>();
        patterns.forEach((name, pattern) -> tests.put(name, pattern.test(frame.in(frame.execution.unordered()))));
        return tests;
    }
}

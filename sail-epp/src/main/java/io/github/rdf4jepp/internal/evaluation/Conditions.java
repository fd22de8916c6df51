package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.engine.Environment;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.syntax.Markers;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.BooleanLiteral;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.Exists;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryValueEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.jspecify.annotations.Nullable;

/** The SPARQL inside one path's tests, compiled by the query's own strategy. */
final class Conditions {
    private final EppStrategy strategy;
    private final Markers markers;
    private final Map<TripleTest.Embedded, QueryValueEvaluationStep> steps = new HashMap<>();
    private final Map<TripleTest.Embedded, QueryValueEvaluationStep> byIdentity = new IdentityHashMap<>();

    Conditions(PathPattern pattern, EppStrategy strategy, QueryEvaluationContext outer) {
        this.strategy = strategy;
        PathSpec spec = pattern.spec();
        this.markers = spec.markers();
        spec.conditions().forEach((test, expression) -> {
            Set<String> given = new HashSet<>(Set.of(markers.graph()));
            if (test instanceof TripleTest.Constraint constraint) {
                given.add(constraint.variable());
            } else {
                test.positions().forEach(position -> given.add(markers.position(position)));
                given.addAll(pattern.inputs().keySet());
                given.addAll(spec.grammar().variables(spec.path()).keySet());
            }
            ValueExpr planned = plan(expression.clone(), given, pattern.ends().getContextVar() != null);
            steps.put(test, compile(planned, new QueryEvaluationContext.Minimal(outer.getNow(), outer.getDataset())));
        });
    }

    /** The engine's view of the tests, for one graph and one value of each variable. */
    Environment environment(Map<String, Value> values, @Nullable Value graph) {
        return new Environment() {
            @Override
            public Value valueOf(String variable) {
                return Objects.requireNonNull(values.get(variable));
            }

            @Override
            public boolean holds(TripleTest.Embedded test, Value subject, Value predicate, Value object) {
                QueryBindingSet bindings = new QueryBindingSet();
                for (Position position : test.positions()) {
                    Value term =
                            position == Position.SUBJECT ? subject : position == Position.OBJECT ? object : predicate;
                    bindings.setBinding(
                            test instanceof TripleTest.Constraint constraint
                                    ? constraint.variable()
                                    : markers.position(position),
                            term);
                }
                if (test instanceof TripleTest.Condition) {
                    values.forEach(bindings::setBinding);
                }
                if (graph != null) {
                    bindings.setBinding(markers.graph(), graph);
                }
                try {
                    return strategy.isTrue(byIdentity.computeIfAbsent(test, steps::get), bindings);
                } catch (ValueExprEvaluationException e) {
                    return false;
                }
            }
        };
    }

    private QueryValueEvaluationStep compile(ValueExpr expression, QueryEvaluationContext context) {
        try {
            return strategy.precompile(expression, context);
        } catch (QueryEvaluationException e) {
            // A filter that fails whatever its input, as one with an unknown function does, passes nothing.
            return new QueryValueEvaluationStep.ConstantQueryValueEvaluationStep(BooleanLiteral.FALSE);
        }
    }

    private ValueExpr plan(ValueExpr expression, Set<String> given, boolean inNamedGraph) {
        Filter holder = new Filter(new SingletonSet(), expression);
        if (inNamedGraph) {
            Trees.find(holder, StatementPattern.class).forEach(this::moveToActiveGraph);
        }
        strategy.plan(holder, given);
        for (Exists exists : Trees.find(holder, Exists.class)) {
            if (!Trees.isWithin(exists, Exists.class)) {
                exists.setSubQuery(strategy.optimizePart(exists.getSubQuery(), given));
            }
        }
        return holder.getCondition();
    }

    private void moveToActiveGraph(StatementPattern triple) {
        if (triple.getContextVar() == null && !Trees.isWithin(triple, Service.class)) {
            Trees.replace(
                    triple,
                    new StatementPattern(
                            StatementPattern.Scope.NAMED_CONTEXTS,
                            triple.getSubjectVar().clone(),
                            triple.getPredicateVar().clone(),
                            triple.getObjectVar().clone(),
                            new Var(markers.graph(), true)));
        }
    }
}

package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.host.Vars;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryValueEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.impl.ListBindingSet;
import org.jspecify.annotations.Nullable;

/** Has RDF4J evaluate what is not SPARQL 1.1's: registered functions, and operators such as those on quoted triples. */
final class HostCalls {
    private HostCalls() {}

    /**
     * A call whose arguments are evaluated here. Constants are shown to RDF4J as such.
     *
     * @throws QueryEvaluationException if there is no such function
     */
    static Evaluator function(Workspace space, String name, Evaluator[] operands) {
        FunctionCall call = new FunctionCall();
        call.setURI(name);
        List<String> names = new ArrayList<>();
        for (Evaluator operand : operands) {
            String variable = "argument " + names.size();
            names.add(variable);
            call.addArg(
                    operand instanceof Constant constant && constant.term != null
                            ? new ValueConstant(constant.term)
                            : Vars.of(variable));
        }
        QueryValueEvaluationStep step = compile(space, call);
        return new TermCall(space, operands, (arguments, row) -> evaluate(step, new ListBindingSet(names, arguments)));
    }

    /** A whole part of an expression, which sees its variables by their names. */
    static Evaluator part(Workspace space, ValueExpr part, Map<String, Evaluator> variables) {
        QueryValueEvaluationStep step = compile(space, part);
        return new Evaluator(space) {
            @Override
            ValueVector values(int[] selected, int count) {
                Map<String, ValueVector> vectors = new LinkedHashMap<>();
                variables.forEach((name, variable) -> vectors.put(name, variable.values(selected, count)));
                ValueVector result = ownValues();
                for (int k = 0; k < count; k++) {
                    int row = selected[k];
                    QueryBindingSet bindings = new QueryBindingSet();
                    vectors.forEach((name, values) -> {
                        if (values.tags[row] != Tags.NONE) {
                            bindings.setBinding(name, values.term(row));
                        }
                    });
                    result.setTerm(row, evaluate(step, bindings));
                    space.guard.check();
                }
                return result;
            }
        };
    }

    /** RDF4J computes a constant part at once, and throws its error. */
    private static QueryValueEvaluationStep compile(Workspace space, ValueExpr part) {
        try {
            return space.execution.host.precompile(part, space.execution.context);
        } catch (ValueExprEvaluationException error) {
            return bindings -> {
                throw error;
            };
        }
    }

    private static @Nullable Value evaluate(QueryValueEvaluationStep step, BindingSet bindings) {
        try {
            return step.evaluate(bindings);
        } catch (ValueExprEvaluationException error) {
            return null;
        }
    }
}

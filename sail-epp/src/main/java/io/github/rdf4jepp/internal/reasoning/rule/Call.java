package io.github.rdf4jepp.internal.reasoning.rule;

import io.github.rdf4jepp.internal.graph.Graph;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * A filter or an assignment, which runs once its inputs are bound.
 *
 * @param output what the result is matched with; {@link Graph#ANY} for a filter
 */
public record Call(RuleFunction function, List<Integer> inputs, int output) implements Premise {
    @Override
    public List<Integer> terms() {
        return Stream.concat(inputs.stream(), Stream.of(output)).toList();
    }

    @Override
    public Call with(IntUnaryOperator replacement) {
        return new Call(
                function,
                inputs.stream().map(replacement::applyAsInt).toList(),
                output == Graph.ANY ? output : replacement.applyAsInt(output));
    }
}

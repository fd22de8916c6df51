package io.github.rdf4jepp.internal.reasoning.rule;

import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Two terms that are the same thing.
 *
 * @param spellsOut whether the right one ranges over the names of the left one, for a filter that tells names apart
 */
public record Equation(int left, int right, boolean spellsOut) implements Premise {
    @Override
    public List<Integer> terms() {
        return List.of(left, right);
    }

    @Override
    public Equation with(IntUnaryOperator replacement) {
        return new Equation(replacement.applyAsInt(left), replacement.applyAsInt(right), spellsOut);
    }
}

package io.github.rdf4jepp.internal.execution.evaluator;

/** {@code EXISTS}. */
final class PatternMatch extends Condition {
    private final CompiledExpression.Exists pattern;
    private boolean[] found = {};

    PatternMatch(Workspace space, CompiledExpression.Exists pattern) {
        super(space);
        this.pattern = pattern;
    }

    @Override
    byte[] truths(int[] selected, int count) {
        byte[] result = ownTruths();
        if (found.length < result.length) {
            found = new boolean[result.length];
        }
        if (count > 0) {
            pattern.test(space.rows, selected, count, found);
        }
        for (int k = 0; k < count; k++) {
            result[selected[k]] = truthOf(found[selected[k]]);
        }
        return result;
    }
}

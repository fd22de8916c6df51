package io.github.rdf4jepp.internal.execution.evaluator;

/** {@code !}. */
final class Negation extends Condition {
    private final Evaluator operand;

    Negation(Workspace space, Evaluator operand) {
        super(space);
        this.operand = operand;
    }

    @Override
    byte[] truths(int[] selected, int count) {
        byte[] truths = operand.truths(selected, count);
        byte[] result = ownTruths();
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            result[row] = (byte) (truths[row] ^ TRUE ^ truths[row] >> 1);
        }
        return result;
    }
}

package io.github.rdf4jepp.internal.execution.evaluator;

/** {@code IF}. Each branch is evaluated only for the rows that take it. */
final class Conditional extends Evaluator {
    private final Evaluator condition;

    /** By the condition's truth value. */
    private final Evaluator[] branches;

    private int[] taking = NO_INTS;

    Conditional(Workspace space, Evaluator condition, Evaluator ifTrue, Evaluator ifFalse) {
        super(space);
        this.condition = condition;
        this.branches = new Evaluator[] {ifFalse, ifTrue, new Constant(space, null)};
    }

    @Override
    ValueVector values(int[] selected, int count) {
        byte[] truths = condition.truths(selected, count);
        ValueVector result = ownValues();
        for (int truth = FALSE; truth <= ERROR; truth++) {
            int size = rowsWith(truth, truths, selected, count);
            if (size > 0) {
                ValueVector values = branches[truth].values(taking, size);
                for (int k = 0; k < size; k++) {
                    result.copy(taking[k], values, taking[k]);
                }
            }
        }
        return result;
    }

    @Override
    void ids(int[] selected, int count, int[] into) {
        byte[] truths = condition.truths(selected, count);
        for (int truth = FALSE; truth <= ERROR; truth++) {
            int size = rowsWith(truth, truths, selected, count);
            if (size > 0) {
                branches[truth].ids(taking, size, into);
            }
        }
    }

    private int rowsWith(int truth, byte[] truths, int[] selected, int count) {
        taking = space.room(taking);
        int size = 0;
        for (int k = 0; k < count; k++) {
            taking[size] = selected[k];
            size += truths[selected[k]] == truth ? 1 : 0;
        }
        return size;
    }
}

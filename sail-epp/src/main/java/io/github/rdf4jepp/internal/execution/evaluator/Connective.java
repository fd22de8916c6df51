package io.github.rdf4jepp.internal.execution.evaluator;

/** {@code &&} or {@code ||}, of any number of operands. Each is evaluated only for the rows that are still undecided. */
final class Connective extends Condition {
    private final Evaluator[] operands;

    /** The truth value of one operand that decides the whole. */
    private final byte deciding;

    private int[] open = NO_INTS;

    Connective(Workspace space, boolean isOr, Evaluator[] operands) {
        super(space);
        this.operands = operands;
        this.deciding = truthOf(isOr);
    }

    @Override
    byte[] truths(int[] selected, int count) {
        byte[] result = ownTruths();
        open = space.room(open);
        for (int k = 0; k < count; k++) {
            result[selected[k]] = (byte) (TRUE - deciding);
        }
        int[] rows = selected;
        int left = count;
        for (int operand = 0; operand < operands.length && left > 0; operand++) {
            byte[] truths = operands[operand].truths(rows, left);
            int undecided = 0;
            for (int k = 0; k < left; k++) {
                int row = rows[k];
                byte truth = truths[row];
                result[row] = truth == TRUE - deciding ? result[row] : truth;
                open[undecided] = row;
                undecided += truth == deciding ? 0 : 1;
            }
            space.guard.spend(left);
            rows = open;
            left = undecided;
        }
        return result;
    }

    /** A filter drops a row for an error as it does for false, so the first of either decides a conjunction. */
    @Override
    int select(int[] selected, int count, int[] into) {
        if (deciding == TRUE) {
            return super.select(selected, count, into);
        }
        int left = operands[0].select(selected, count, into);
        for (int operand = 1; operand < operands.length && left > 0; operand++) {
            space.guard.spend(left);
            left = operands[operand].select(into, left, into);
        }
        return left;
    }
}

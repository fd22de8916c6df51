package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Tags;

/** The tests that ask what kind of term a value is, or whether it is a given one. */
final class TermTests {
    private TermTests() {}

    /** {@code BOUND}. */
    static final class IsBound extends Condition {
        private final Variable variable;

        IsBound(Workspace space, Variable variable) {
            super(space);
            this.variable = variable;
        }

        @Override
        byte[] truths(int[] selected, int count) {
            int[] ids = variable.column();
            byte[] result = ownTruths();
            for (int k = 0; k < count; k++) {
                result[selected[k]] = truthOf(ids[selected[k]] >= 0);
            }
            return result;
        }
    }

    /** {@code isIRI}, {@code isBlank} and {@code isLiteral}. */
    static final class HasKind extends Condition {
        /** The kinds from a string on are those of literals. */
        static final int LITERALS = -1 << Tags.STRING;

        private final Evaluator operand;

        /** Two bits for each kind, which hold its truth value. */
        private final int truthsByKind;

        /** It holds for each kind whose bit is set. */
        HasKind(Workspace space, int kinds, Evaluator operand) {
            super(space);
            this.operand = operand;
            int table = ERROR;
            for (int kind = Tags.BLANK; kind <= Tags.OTHER; kind++) {
                table |= (kinds >> kind & 1) << 2 * kind;
            }
            this.truthsByKind = table;
        }

        @Override
        byte[] truths(int[] selected, int count) {
            byte[] result = ownTruths();
            if (operand instanceof Variable variable) {
                byte[] kinds = variable.nodeKinds(selected, count);
                for (int k = 0; k < count; k++) {
                    result[selected[k]] = (byte) (truthsByKind >> 2 * kinds[selected[k]] & 3);
                }
            } else {
                int[] tags = operand.values(selected, count).tags;
                for (int k = 0; k < count; k++) {
                    result[selected[k]] = (byte) (truthsByKind >> 2 * Tags.kind(tags[selected[k]]) & 3);
                }
            }
            return result;
        }
    }

    /** {@code isNumeric}. */
    static final class IsNumber extends Condition {
        private final Evaluator operand;

        IsNumber(Workspace space, Evaluator operand) {
            super(space);
            this.operand = operand;
        }

        @Override
        byte[] truths(int[] selected, int count) {
            ValueVector values = operand.values(selected, count);
            byte[] result = ownTruths();
            for (int k = 0; k < count; k++) {
                int row = selected[k];
                int tag = values.tags[row];
                result[row] = tag == Tags.NONE ? ERROR : truthOf(Tags.isNumber(tag) || values.number(row) != null);
            }
            return result;
        }
    }

    /** {@code sameTerm}. */
    static final class IsSame extends Condition {
        private final Evaluator left;
        private final Evaluator right;

        IsSame(Workspace space, Evaluator left, Evaluator right) {
            super(space);
            this.left = left instanceof Constant ? right : left;
            this.right = left instanceof Constant ? left : right;
        }

        @Override
        byte[] truths(int[] selected, int count) {
            byte[] result = ownTruths();
            if (left instanceof Variable one && (right instanceof Variable || right instanceof Constant)) {
                int[] ids = one.column();
                int[] others = right instanceof Variable other ? other.column() : null;
                int constant = right instanceof Constant other ? other.idInGraph() : Graph.ANY;
                for (int k = 0; k < count; k++) {
                    int row = selected[k];
                    int other = others == null ? constant : others[row];
                    result[row] = (ids[row] | other) < 0 ? ERROR : truthOf(ids[row] == other);
                }
                return result;
            }
            ValueVector ones = left.values(selected, count);
            ValueVector others = right.values(selected, count);
            for (int k = 0; k < count; k++) {
                int row = selected[k];
                result[row] = ones.tags[row] == Tags.NONE || others.tags[row] == Tags.NONE
                        ? ERROR
                        : truthOf(ones.term(row).equals(others.term(row)));
            }
            return result;
        }
    }
}

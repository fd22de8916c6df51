package io.github.rdf4jepp.internal.execution.evaluator;

import com.carrotsearch.hppc.IntHashSet;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.query.algebra.Compare.CompareOp;
import org.jspecify.annotations.Nullable;

/** {@code IN}, with at least one member. A member is evaluated only for the rows that no earlier one has matched. */
final class Membership extends Condition {
    private final Evaluator sought;
    private final Comparer equality;

    /** The IRIs that a variable is looked for among. Their ids are enough. */
    private final List<Constant> nodes = new ArrayList<>();

    private final List<Evaluator> others = new ArrayList<>();
    private @Nullable IntHashSet idsOfNodes;
    private int[] open = NO_INTS;

    /** The first operand is looked for among the others. */
    Membership(Workspace space, Evaluator[] operands) {
        super(space);
        this.sought = operands[0];
        this.equality = new Comparer(space, CompareOp.EQ);
        for (int i = 1; i < operands.length; i++) {
            if (sought instanceof Variable && operands[i] instanceof Constant constant && constant.isNode()) {
                nodes.add(constant);
            } else {
                others.add(operands[i]);
            }
        }
    }

    @Override
    byte[] truths(int[] selected, int count) {
        byte[] result = ownTruths();
        open = space.room(open);
        int left = 0;
        int[] ids = nodes.isEmpty() ? null : ((Variable) sought).column();
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            result[row] = ids == null
                    ? FALSE
                    : ids[row] < 0 ? ERROR : truthOf(idsOfNodes().contains(ids[row]));
            open[left] = row;
            left += result[row] == FALSE ? 1 : 0;
        }
        if (left > 0 && !others.isEmpty()) {
            ValueVector values = sought.values(open, left);
            for (int member = 0; member < others.size() && left > 0; member++) {
                left = match(values, others.get(member), left, result);
            }
        }
        return result;
    }

    private int match(ValueVector values, Evaluator member, int count, byte[] result) {
        ValueVector members = member instanceof Constant constant ? constant.single() : member.values(open, count);
        int mask = member instanceof Constant ? 0 : -1;
        int left = 0;
        for (int k = 0; k < count; k++) {
            int row = open[k];
            byte truth = equality.compare(values, row, members, row & mask);
            result[row] = truth == FALSE ? result[row] : truth;
            open[left] = row;
            left += truth == TRUE ? 0 : 1;
        }
        space.guard.spend(count);
        return left;
    }

    private IntHashSet idsOfNodes() {
        if (idsOfNodes == null) {
            idsOfNodes = new IntHashSet(nodes.size());
            for (Constant node : nodes) {
                idsOfNodes.add(node.idInGraph());
            }
        }
        return idsOfNodes;
    }
}

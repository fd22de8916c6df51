package io.github.rdf4jepp.internal.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.BinaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Join;

/** Makes the patterns that bind a test's variables run before the path, and refuses a variable that none binds. */
final class SupplyTestVariables {
    private SupplyTestVariables() {}

    static void apply(PathPattern pattern, Set<String> given) {
        if (pattern.inputs().isEmpty()) {
            return;
        }
        Set<String> bound = new HashSet<>(given);
        bound.addAll(Surroundings.substituted(pattern));
        List<BinaryTupleOperator> suppliers = new ArrayList<>();
        Surroundings.forEachJoin(pattern, (join, fromRight) -> {
            Set<String> before = fromRight ? join.getLeftArg().getBindingNames() : Set.of();
            if (!Collections.disjoint(before, pattern.inputs().keySet())) {
                bound.addAll(before);
                suppliers.add(join);
            }
        });
        for (String name : pattern.spec().required().keySet()) {
            if (!bound.contains(name)) {
                throw pattern.spec().unbound(name);
            }
        }
        pattern.keepInputs(bound);
        for (BinaryTupleOperator join : suppliers) {
            if (join instanceof Join) {
                Trees.replace(join, new Lateral(join.getLeftArg(), join.getRightArg()));
            }
        }
    }
}

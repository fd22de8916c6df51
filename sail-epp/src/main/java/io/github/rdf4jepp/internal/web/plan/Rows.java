package io.github.rdf4jepp.internal.web.plan;

import io.github.rdf4jepp.internal.evaluation.NestedLoop;
import io.github.rdf4jepp.internal.store.Pull;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;

/** Operations on rows, and on iterations of them. */
final class Rows {
    private Rows() {}

    static boolean areCompatible(BindingSet one, BindingSet other) {
        for (String name : one.getBindingNames()) {
            Value value = one.getValue(name);
            Value otherValue = other.getValue(name);
            if (value != null && otherValue != null && !value.equals(otherValue)) {
                return false;
            }
        }
        return true;
    }

    /** The values of two compatible rows. */
    static QueryBindingSet merge(BindingSet one, BindingSet other) {
        return extend(one, other, other.getBindingNames());
    }

    /** A copy of the row, with the values that another has for some names. */
    static QueryBindingSet extend(BindingSet row, BindingSet from, Set<String> names) {
        QueryBindingSet extended = new QueryBindingSet();
        copy(row, row.getBindingNames(), extended);
        copy(from, names, extended);
        return extended;
    }

    /** The rows that are compatible with the wanted one, each with the substituted values. */
    static CloseableIteration<BindingSet> compatible(
            CloseableIteration<BindingSet> rows, BindingSet wanted, BindingSet substituted) {
        return map(rows, row -> areCompatible(row, wanted) ? merge(substituted, row) : null);
    }

    /** What the function makes of each row, unless that is null. */
    static CloseableIteration<BindingSet> map(
            CloseableIteration<BindingSet> rows, Function<BindingSet, @Nullable BindingSet> function) {
        return new Pull<>() {
            @Override
            protected @Nullable BindingSet pull() {
                BindingSet mapped = null;
                while (mapped == null && rows.hasNext()) {
                    mapped = function.apply(rows.next());
                }
                return mapped;
            }

            @Override
            protected void release() {
                rows.close();
            }
        };
    }

    /** The rows that the function opens for each item in turn. */
    static <T> CloseableIteration<BindingSet> chain(List<T> items, Function<T, CloseableIteration<BindingSet>> open) {
        Iterator<T> remaining = items.iterator();
        return new NestedLoop(
                of(Collections.nCopies(items.size(), EmptyBindingSet.getInstance())),
                turn -> open.apply(remaining.next()));
    }

    static CloseableIteration<BindingSet> of(List<? extends BindingSet> rows) {
        Iterator<? extends BindingSet> remaining = rows.iterator();
        return new Pull<>() {
            @Override
            protected @Nullable BindingSet pull() {
                return remaining.hasNext() ? remaining.next() : null;
            }

            @Override
            protected void release() {}
        };
    }

    private static void copy(BindingSet from, Set<String> names, QueryBindingSet into) {
        for (String name : names) {
            // The host's rows may name a variable that they leave unbound.
            Value value = from.getValue(name);
            if (value != null) {
                into.setBinding(name, value);
            }
        }
    }
}

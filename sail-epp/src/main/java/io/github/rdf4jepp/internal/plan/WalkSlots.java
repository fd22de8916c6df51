package io.github.rdf4jepp.internal.plan;

import io.github.rdf4jepp.internal.path.Selection;
import io.github.rdf4jepp.internal.path.Walks;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The slots of the clauses after {@code SHORTEST} or {@code ALL}. A clause that is left out has {@link Slots#NONE}, or no slots.
 *
 * @param number that of {@code WALK}
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record WalkSlots(Selection selection, int total, int length, int number, int[] steps, int[] nodes) {
    static WalkSlots of(Walks walks, ToIntFunction<String> slots) {
        return new WalkSlots(
                walks.selection(),
                slot(walks.total(), slots),
                slot(walks.length(), slots),
                slot(walks.number(), slots),
                walks.steps().stream().mapToInt(slots).toArray(),
                walks.nodes().stream().mapToInt(slots).toArray());
    }

    /** Whether two ends get at most one row. */
    public boolean givesOneRow() {
        return selection.isSingle() && steps.length == 0 && nodes.length == 0;
    }

    /** A walk of no crossings leaves the variables of {@code STEPS} unbound. */
    Shape shape(Slots slots) {
        Shape certain = slots.binding(total, length, number).joined(slots.binding(nodes));
        Shape all = certain.joined(slots.binding(steps));
        return all.binding(all.possible(), certain.certain());
    }

    private static int slot(@Nullable String variable, ToIntFunction<String> slots) {
        return variable == null ? Slots.NONE : slots.applyAsInt(variable);
    }
}

package io.github.rdf4jepp.internal.engine.relation;

import io.github.rdf4jepp.internal.graph.IdSet;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The members of a set that some search is still filling. The search runs only when the reader has caught up. */
public class SetEnds extends Ends {
    private final IdSet set;
    private final BooleanSupplier advance;
    private @Nullable Runnable onClose;
    private int index;

    /** {@code advance} does some work, and tells whether there was any left. */
    public SetEnds(IdSet set, BooleanSupplier advance, Runnable onClose) {
        this.set = set;
        this.advance = advance;
        this.onClose = onClose;
    }

    @Override
    public final boolean next() {
        while (index == set.size()) {
            if (!advance.getAsBoolean()) {
                return false;
            }
        }
        end = set.get(index++);
        return true;
    }

    @Override
    public final int drain(int[] into) {
        int taken = Math.min(into.length, set.size() - index);
        System.arraycopy(set.ids(), index, into, 0, taken);
        index += taken;
        return taken;
    }

    @Override
    public final long total() {
        boolean working = true;
        while (working) {
            working = advance.getAsBoolean();
        }
        long remaining = set.size() - index;
        index = set.size();
        return remaining;
    }

    @Override
    public final void close() {
        Runnable action = onClose;
        onClose = null;
        if (action != null) {
            action.run();
        }
    }
}

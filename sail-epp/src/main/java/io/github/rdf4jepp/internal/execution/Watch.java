package io.github.rdf4jepp.internal.execution;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.plan.SlotSet;

/** Notices when some slots change. */
public final class Watch {
    private final int[] row;
    private final int[] slots;
    private final int[] seen;
    private boolean hasSeen;

    /** A watch that has seen nothing yet. */
    public Watch(Frame frame, SlotSet watched) {
        this.row = frame.row;
        this.slots = watched.toArray();
        this.seen = new int[slots.length];
    }

    /** Whether this is the first look, or a slot has another value than at the last. */
    public boolean hasChanged() {
        boolean changed = !hasSeen;
        hasSeen = true;
        for (int i = 0; i < slots.length; i++) {
            changed |= seen[i] != row[slots[i]];
            seen[i] = row[slots[i]];
        }
        return changed;
    }

    /** The values at the last look, as a key. */
    public IntArrayList values() {
        return IntArrayList.from(seen);
    }

    /** Makes the next look a first one. */
    public void reset() {
        hasSeen = false;
    }
}

package io.github.rdf4jepp.internal.plan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable set of {@link Slots slots}. */
public final class SlotSet {
    public static final SlotSet EMPTY = new SlotSet(new long[0]);

    /** The last word is never zero. */
    private final long[] words;

    private SlotSet(long[] words) {
        this.words = words;
    }

    /** The set of these slots, less {@link Slots#NONE}. */
    public static SlotSet of(int... slots) {
        int highest = Slots.NONE;
        for (int slot : slots) {
            highest = Math.max(highest, slot);
        }
        long[] words = new long[(highest >> 6) + 1];
        for (int slot : slots) {
            if (slot != Slots.NONE) {
                words[slot >> 6] |= 1L << slot;
            }
        }
        return new SlotSet(words);
    }

    /** Whether the slot is a member. */
    public boolean has(int slot) {
        return slot >= 0 && slot >> 6 < words.length && (words[slot >> 6] & 1L << slot) != 0;
    }

    /** Whether there is no member. */
    public boolean isEmpty() {
        return words.length == 0;
    }

    /** The union. */
    public SlotSet plus(SlotSet other) {
        if (hasAll(other)) {
            return this;
        }
        long[] result = Arrays.copyOf(words, Math.max(words.length, other.words.length));
        for (int i = 0; i < other.words.length; i++) {
            result[i] |= other.words[i];
        }
        return new SlotSet(result);
    }

    /** The difference. */
    public SlotSet minus(SlotSet other) {
        if (!meets(other)) {
            return this;
        }
        long[] result = words.clone();
        int length = 0;
        for (int i = 0; i < result.length; i++) {
            result[i] &= i < other.words.length ? ~other.words[i] : -1L;
            length = result[i] == 0 ? length : i + 1;
        }
        return length == 0 ? EMPTY : new SlotSet(length == result.length ? result : Arrays.copyOf(result, length));
    }

    /** The intersection. */
    public SlotSet and(SlotSet other) {
        return meets(other) ? minus(minus(other)) : EMPTY;
    }

    /** Whether the two have a member in common. */
    public boolean meets(SlotSet other) {
        for (int i = Math.min(words.length, other.words.length) - 1; i >= 0; i--) {
            if ((words[i] & other.words[i]) != 0) {
                return true;
            }
        }
        return false;
    }

    /** Whether the other is a subset. */
    public boolean hasAll(SlotSet other) {
        for (int i = other.words.length - 1; i >= 0; i--) {
            if (i >= words.length || (other.words[i] & ~words[i]) != 0) {
                return false;
            }
        }
        return true;
    }

    /** The members, ascending. */
    public int[] toArray() {
        int size = 0;
        for (long word : words) {
            size += Long.bitCount(word);
        }
        int[] slots = new int[size];
        int next = 0;
        for (int i = 0; i < words.length; i++) {
            for (long bits = words[i]; bits != 0; bits &= bits - 1) {
                slots[next++] = i << 6 | Long.numberOfTrailingZeros(bits);
            }
        }
        return slots;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SlotSet that && Arrays.equals(words, that.words);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(words);
    }
}

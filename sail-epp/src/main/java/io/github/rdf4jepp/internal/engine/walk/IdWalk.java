package io.github.rdf4jepp.internal.engine.walk;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.path.Position;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A walk as ids: terms, and the triple that is crossed between each two of them. */
public final class IdWalk {
    private static final int WIDTH = 4;

    /** A term, then subject, predicate and object, then the next term, and so on. */
    private final int[] ids;

    /** A walk whose crossings are yet to be set. It must fit the budget, but is not kept for long. */
    IdWalk(long length, int lastTerm, Guard guard) {
        long bytes = length >= Integer.MAX_VALUE / WIDTH ? Long.MAX_VALUE : length * WIDTH * Integer.BYTES;
        guard.charge(bytes);
        guard.release(bytes);
        ids = new int[(int) length * WIDTH + 1];
        ids[ids.length - 1] = lastTerm;
    }

    /** How many crossings it has. */
    public int length() {
        return ids.length / WIDTH;
    }

    /** The term after so many crossings. */
    public int term(int index) {
        return ids[index * WIDTH];
    }

    /** A term of the triple that is crossed after so many others. */
    public int at(int index, Position position) {
        return position.of(ids[index * WIDTH + 1], ids[index * WIDTH + 2], ids[index * WIDTH + 3]);
    }

    void set(int index, int from, int subject, int predicate, int object) {
        ids[index * WIDTH] = from;
        ids[index * WIDTH + 1] = subject;
        ids[index * WIDTH + 2] = predicate;
        ids[index * WIDTH + 3] = object;
    }

    /** This walk, and then one that starts where it ends. */
    IdWalk then(IdWalk rest, Guard guard) {
        IdWalk whole = new IdWalk((long) length() + rest.length(), rest.term(rest.length()), guard);
        System.arraycopy(ids, 0, whole.ids, 0, ids.length);
        System.arraycopy(rest.ids, 0, whole.ids, ids.length - 1, rest.ids.length);
        return whole;
    }

    /** Turns the walk around, and gives it back. */
    IdWalk reverse() {
        for (int low = 0, high = ids.length - 1; low < high; low++, high--) {
            swap(low, high);
        }
        for (int at = 0; at < ids.length - 1; at += WIDTH) {
            swap(at + 1, at + 3);
        }
        return this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IdWalk that && Arrays.equals(ids, that.ids);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(ids);
    }

    private void swap(int first, int second) {
        int id = ids[first];
        ids[first] = ids[second];
        ids[second] = id;
    }
}

package io.github.rdf4jepp.internal.array;

/** Where new arrays come from. */
@FunctionalInterface
public interface Allocator {
    /** The heap. */
    Allocator HEAP = length -> new Ints(new int[length]);

    /** So many zeros. */
    Ints allocate(int length);

    /** Hears that one of its arrays will never be read again. */
    default void free(Ints array) {}
}

package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.path.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The triples of one predicate, or of all. A triple comes once for each context that holds it. */
public interface Links {
    /** No triples. */
    Links NONE = (subject, object) -> Triples.none();

    /** The triples with this subject and object, either of which may be {@link Graph#ANY}. */
    Triples match(int subject, int object);

    /**
     * Some of the matching triples, maybe with repeats: at least one for each term at the position and each context that it has there. The
     * subject and object mean nothing unless they are at that position.
     */
    default Triples sample(int subject, int object, Position position) {
        return match(subject, object);
    }

    /** As {@link #match}, for a caller that reads only some of the terms, or none. The others mean nothing. */
    default Triples match(int subject, int object, boolean readsSubject, boolean readsObject) {
        return match(subject, object);
    }

    /**
     * The triples in one of the named graphs that these are from, if a look-up can search by that graph. The view keeps
     * nothing, so one may be made for each row of a join.
     */
    default @Nullable Links within(int context) {
        return null;
    }

    /** About how many triples match, for ordering joins. */
    default double estimate(int subject, int object) {
        return subject == Graph.ANY && object == Graph.ANY ? 1000 : 10;
    }

    /** About how many terms stand at the position, or zero if that is not known. */
    default int termCount(Position position) {
        Adjacency arrays = adjacency();
        return arrays == null ? 0 : arrays.termCount(position);
    }

    /** About how many named graphs have one of the triples, or zero if that is not known. */
    default int graphCount() {
        return 0;
    }

    /** The arrays that hold these triples, if there are any yet. */
    default @Nullable Adjacency adjacency() {
        return null;
    }

    /**
     * The objects of the {@link #adjacency} in value order, if that is there or has now been paid for.
     *
     * @param rent how many triples the caller will read if it gets no index; with zero it only asks
     */
    default @Nullable ValueIndex valueIndex(long rent) {
        return null;
    }

    /** Links that together join the same pairs, for a caller that minds neither repeats nor predicates. */
    default List<Links> parts() {
        return List.of(this);
    }

    /** Announces a look-up of all triples, and whether it is sure to be read to its end. */
    default void expectScan(boolean isReadWhole) {}

    /** Announces look-ups for {@code terms[from..to)} at the position, so that a remote graph can batch them. */
    default void prefetch(Position position, int[] terms, int from, int to) {}
}

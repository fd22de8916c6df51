package io.github.rdf4jepp.internal.engine.walk;

import io.github.rdf4jepp.internal.path.Position;
import java.util.Set;
import java.util.function.IntConsumer;

/** The values that a query offers as the cost of a triple. */
public interface CostSource {
    /** The positions whose terms the values depend on. */
    Set<Position> positions();

    /**
     * A short cut that is cheaper than remembering its answers: the id of the only value, {@link QuotedSubjects#NONE} if
     * there is none, or {@link QuotedSubjects#UNKNOWN} if {@link #values} must be asked.
     */
    int soleValue(int subject, int predicate, int object);

    /** Gives the id of each value to the action. */
    void values(int subject, int predicate, int object, IntConsumer action);

    /** A term as the query would write it, for an error. */
    String text(int term);
}

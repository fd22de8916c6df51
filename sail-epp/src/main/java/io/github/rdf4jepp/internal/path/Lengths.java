package io.github.rdf4jepp.internal.path;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Tells from a path's form whether its walks can be of any length. */
final class Lengths {
    private final Grammar grammar;
    private final Map<String, Extent> names = new HashMap<>();

    private enum Extent {
        ZERO,
        BOUNDED,
        UNBOUNDED
    }

    Lengths(Grammar grammar) {
        this.grammar = grammar;
    }

    boolean areUnbounded(Path path) {
        return extent(path) == Extent.UNBOUNDED;
    }

    private Extent extent(Path path) {
        if (path instanceof Path.Step) {
            return Extent.BOUNDED;
        } else if (path instanceof Path.Reference reference) {
            // A name that is met again inside its own definition finds this first answer.
            if (names.putIfAbsent(reference.name(), Extent.UNBOUNDED) == null) {
                names.put(reference.name(), extent(grammar.definition(reference.name())));
            }
            return Objects.requireNonNull(names.get(reference.name()));
        } else if (path instanceof Path.Intersection || path instanceof Path.Difference) {
            return extent(path.operands().get(0));
        }
        Extent longest = Extent.ZERO;
        for (Path operand : path.operands()) {
            Extent own = extent(operand);
            longest = own.compareTo(longest) > 0 ? own : longest;
        }
        boolean repeats =
                path instanceof Path.Repeat repeat && repeat.bounds().upper().isEmpty();
        return repeats && longest != Extent.ZERO ? Extent.UNBOUNDED : longest;
    }
}

package io.github.rdf4jepp.internal.planner.safety;

import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;

/** A pattern cannot be evaluated with the variables known so far. Another order may still know more. */
public final class Unsafe extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final String HOW =
            " first: with VALUES, with local data, or with a step from a known IRI. A variable"
                    + " that an OPTIONAL, one side of a UNION or an expression may leave unbound counts only after"
                    + " { ... FILTER(BOUND(?variable)) }.";

    private final transient SlotSet missing;

    private Unsafe(String message, SlotSet missing) {
        super("the pattern is not Web-safe: " + message, null, false, false);
        this.missing = missing;
    }

    /** A step with an unknown subject, which binding the given ends would mend, if there are any. */
    static Unsafe step(String step, String pattern, Wording wording, int... ends) {
        String fault = "in " + pattern + ", nothing makes the subject of the step " + step + " known before it is"
                + " taken, and on the Web a triple is found only by looking up its subject.\n";
        String remedy = ends.length == 0
                ? "No binding of the ends can do that. Write a path that leads from subjects to objects."
                : Arrays.stream(ends)
                        .mapToObj(wording::term)
                        .distinct()
                        .collect(Collectors.joining(" and ", "Bind ", HOW));
        return new Unsafe(fault + remedy, SlotSet.of(ends));
    }

    static Unsafe variable(String name, int slot, String pattern) {
        return new Unsafe(
                "in " + pattern + ", the path variable ?" + name + " would range over every term on the Web.\nBind ?"
                        + name + HOW,
                SlotSet.of(slot));
    }

    /** The refusal of a triple pattern whose subject is not known. */
    public static Unsafe of(Node.Triple triple, Slots slots) {
        Wording wording =
                new Wording(slots, Objects.requireNonNull(triple.place().web()).getPrefixDeclarations());
        return step(wording.term(triple.predicate()), wording.triple(triple), wording, triple.subject());
    }

    /** The variables that would make the pattern safe. */
    public SlotSet missing() {
        return missing;
    }
}

package io.github.rdf4jepp.internal.web.plan;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.query.algebra.Var;

/** A pattern cannot be evaluated with the variables known so far. Another order may still know more. */
final class Unsafe extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final String HOW =
            " first: with VALUES, with local data, or with a step from a known IRI. A variable"
                    + " that an OPTIONAL, one side of a UNION or an expression may leave unbound counts only after"
                    + " { ... FILTER(BOUND(?variable)) }.";

    /** The variables that would make the pattern safe. */
    final transient Set<String> missing;

    private Unsafe(String message, Set<String> missing) {
        super("the pattern is not Web-safe: " + message, null, false, false);
        this.missing = missing;
    }

    /** A step with an unknown subject, which binding the given ends would mend, if there are any. */
    static Unsafe step(String step, String pattern, List<Var> ends) {
        String fault = "in " + pattern + ", nothing makes the subject of the step " + step + " known before it is"
                + " taken, and on the Web a triple is found only by looking up its subject.\n";
        String remedy = ends.isEmpty()
                ? "No binding of the ends can do that. Write a path that leads from subjects to objects."
                : ends.stream().map(Wording::variable).distinct().collect(Collectors.joining(" and ", "Bind ", HOW));
        return new Unsafe(fault + remedy, ends.stream().map(Var::getName).collect(Collectors.toSet()));
    }

    static Unsafe variable(String name, String pattern) {
        return new Unsafe(
                "in " + pattern + ", the path variable ?" + name + " would range over every term on the Web.\nBind ?"
                        + name + HOW,
                Set.of(name));
    }
}

package io.github.rdf4jepp.internal.planner.safety;

import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.PathPrinter;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.plan.WalkSlots;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;

/** Terms and patterns as a user would write them, for refusals and explanations. */
public record Wording(Slots slots, Map<String, String> prefixes) {
    /** A constant, or a variable. */
    public String term(int slot) {
        Value constant = slots.constantAt(slot);
        if (constant instanceof IRI iri) {
            return path(Path.Step.forward(new TripleTest.Is(Position.PREDICATE, iri)));
        } else if (constant != null) {
            return constant.toString();
        }
        String name = slots.name(slot);
        for (Position position : Position.values()) {
            if (name.matches("_epp\\d+_" + position.keyword())) {
                return position.keyword();
            }
        }
        return name.isEmpty() ? "[]" : "?" + name;
    }

    /** Several, with spaces between them. */
    public String terms(int... several) {
        return Arrays.stream(several).mapToObj(this::term).collect(Collectors.joining(" "));
    }

    /** A triple pattern. */
    public String triple(Node.Triple triple) {
        return terms(triple.subject(), triple.predicate(), triple.object());
    }

    /** A path with its ends. */
    public String pattern(Node.PathMatch match) {
        String pattern = term(match.start()) + " " + path(match.spec().path()) + " " + term(match.end());
        WalkSlots walks = match.walks();
        return walks == null ? pattern : walks.selection().keywords() + " { " + pattern + " }";
    }

    String path(Path path) {
        boolean isReversed =
                path instanceof Path.Step step && step.from() == Position.OBJECT && step.to() == Position.SUBJECT;
        return PathPrinter.print(isReversed ? new Path.Inverse(Paths.invert(path)) : path, prefixes);
    }
}

package io.github.rdf4jepp.internal.web.plan;

import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.PathPrinter;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.query.algebra.Var;

/** Terms and paths as a user would write them, for refusals and explanations. */
record Wording(Map<String, String> prefixes) {
    String term(Var term) {
        if (term.getValue() instanceof IRI iri) {
            return path(Path.Step.forward(new TripleTest.Is(Position.PREDICATE, iri)));
        }
        return term.hasValue() ? term.getValue().toString() : variable(term);
    }

    String path(Path path) {
        boolean isReversed =
                path instanceof Path.Step step && step.from() == Position.OBJECT && step.to() == Position.SUBJECT;
        return PathPrinter.print(isReversed ? new Path.Inverse(Paths.invert(path)) : path, prefixes);
    }

    static String variable(Var variable) {
        for (Position position : Position.values()) {
            if (variable.getName().matches("_epp\\d+_" + position.keyword())) {
                return position.keyword();
            }
        }
        return variable.isAnonymous() ? "[]" : "?" + variable.getName();
    }

    static String given(Set<String> variables) {
        return variables.isEmpty() ? "" : " (given ?" + String.join(" ?", variables) + ")";
    }
}

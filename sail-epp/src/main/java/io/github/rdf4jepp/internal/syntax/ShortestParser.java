package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.path.Shortest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Parses the clauses after {@code SHORTEST { … }}. */
final class ShortestParser {
    private ShortestParser() {}

    static Shortest parse(Source source, Lexer lexer) {
        String length = null;
        List<String> steps = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        while ((length == null && lexer.at("LENGTH")) || (steps.isEmpty() && lexer.at("STEPS"))) {
            if (lexer.next().is("LENGTH")) {
                length = variable(source, lexer, seen, "a variable after LENGTH");
            } else {
                lexer.expect("(", "after STEPS");
                while (steps.size() < 4) {
                    steps.add(variable(source, lexer, seen, "four variables, as in STEPS (?i ?s ?p ?o)"));
                }
                lexer.expect(")", "after the four variables");
            }
        }
        if (seen.isEmpty()) {
            throw lexer.unexpected("LENGTH ?n or STEPS (?i ?s ?p ?o) after SHORTEST { ... }");
        }
        return new Shortest(length, List.copyOf(steps));
    }

    private static String variable(Source source, Lexer lexer, Set<String> seen, String wanted) {
        Token variable = lexer.expect(Token.Kind.VARIABLE, wanted);
        if (!seen.add(variable.name())) {
            throw source.error(variable.start(), variable.text() + " stands twice in LENGTH and STEPS");
        }
        return variable.name();
    }
}

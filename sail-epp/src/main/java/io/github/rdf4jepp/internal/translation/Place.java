package io.github.rdf4jepp.internal.translation;

import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.syntax.Token;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * What surrounds some text of the query.
 *
 * @param renamed what stands for each position, blank node label and, inside a test, variable
 * @param shared the variables that the query binds in more than one place
 * @param outer the variables that may have a value from outside the group, in an {@code OPTIONAL} or {@code EXISTS}
 * @param counts whether it matters how often a row comes
 */
record Place(
        Map<String, Term> renamed,
        Set<String> shared,
        Set<String> outer,
        boolean counts,
        boolean inExists,
        boolean inGraph) {
    static Place top(Set<String> shared) {
        return new Place(new HashMap<>(), shared, Set.of(), true, false, false);
    }

    static String key(Token token) {
        Position position = token.position();
        return position != null
                ? position.keyword()
                : token.kind() == Token.Kind.VARIABLE ? "?" + token.name() : token.text();
    }

    Term variable(String name) {
        Term term = renamed.getOrDefault(
                "?" + name, new Term("?" + name, shared.contains(name) ? Term.Kind.SHARED : Term.Kind.FREE, null));
        return inExists ? term.unsure() : term;
    }

    Place seeing(Set<String> variables) {
        Set<String> all = new HashSet<>(outer);
        all.addAll(variables);
        return new Place(renamed, shared, all, counts, inExists, inGraph);
    }

    /** Inside a group that is evaluated on its own, though what {@code EXISTS} substitutes is still there. */
    Place nested() {
        return inExists ? this : new Place(renamed, shared, Set.of(), counts, false, inGraph);
    }

    Place exists() {
        return new Place(renamed, shared, outer, false, true, inGraph);
    }

    Place select() {
        return new Place(renamed, shared, outer, true, inExists, inGraph);
    }

    Place graph() {
        return new Place(renamed, shared, outer, counts, inExists, true);
    }
}

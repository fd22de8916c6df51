package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.jspecify.annotations.Nullable;

/** The path definitions of one group, which also sees those of the groups around it. */
final class Scope {
    private final @Nullable Scope outer;
    private final Map<String, Definition> own = new LinkedHashMap<>();
    private @Nullable Grammar grammar;

    private record Definition(Token name, Path body) {}

    Scope(@Nullable Scope outer) {
        this.outer = outer;
    }

    void define(Token name, Path body, Source source) {
        if (own.put(name.name(), new Definition(name, body)) != null) {
            throw definedTwice(name, source);
        }
    }

    /** What is visible here. A definition may follow its use, so call this only when the whole text is read. */
    Grammar grammar() {
        if (grammar == null) {
            grammar = outer == null ? Grammar.EMPTY : outer.grammar();
            if (!own.isEmpty()) {
                Map<String, Path> visible = new LinkedHashMap<>(grammar.definitions());
                own.forEach((name, definition) -> visible.put(name, definition.body));
                grammar = new Grammar(visible);
            }
        }
        return grammar;
    }

    void requireDefined(Token reference, Source source) {
        if (!grammar().definitions().containsKey(reference.name())) {
            throw source.error(
                    reference.start(),
                    "no path is named " + reference.text(),
                    "Define it in this group or one around it: PATH " + reference.text() + " AS (...).");
        }
    }

    void check(Source source) {
        for (Definition definition : own.values()) {
            Token name = definition.name;
            if (outer != null && outer.grammar().definitions().containsKey(name.name())) {
                throw definedTwice(name, source);
            } else if (grammar().recursesThroughNegation(name.name())) {
                throw source.error(
                        name.start(),
                        name.text() + " is defined through its own negation",
                        "A path cannot use itself on the right of ~, under !, or inside T(...) or a constraint.");
            }
        }
    }

    private static MalformedQueryException definedTwice(Token name, Source source) {
        return source.error(name.start(), name.text() + " is defined twice", "Give one of the two another name.");
    }
}

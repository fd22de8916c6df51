package io.github.rdf4jepp.internal.syntax;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** A stretch of the text that the scanner has passed. */
record Excerpt(Source source, Prologue prologue, int start, int end) {
    /** The first mention of each variable. */
    Map<String, Token> variables() {
        return tokens(Token.Kind.VARIABLE, Token::name);
    }

    /** Ends the stretch's rewrite, as a query of its own whose filter is the keyword and the stretch. */
    Fragment fragment(Rewrite rewrite, String keyword) {
        StringBuilder declarations = new StringBuilder();
        for (String prefix :
                tokens(Token.Kind.PREFIXED_NAME, Prologue::prefixOf).keySet()) {
            if (prologue.declares(prefix)) {
                declarations.append(
                        "PREFIX " + prefix + ": <" + prologue.prefixes().get(prefix) + "> ");
            }
        }
        rewrite.close(end, declarations + "ASK { FILTER " + keyword, " }");
        return new Fragment(rewrite, prologue.base(), variables());
    }

    private Map<String, Token> tokens(Token.Kind kind, Function<Token, String> key) {
        Map<String, Token> tokens = new LinkedHashMap<>();
        Lexer again = new Lexer(source, prologue, start);
        while (again.peek().start() < end) {
            Token token = again.next();
            if (token.kind() == kind) {
                tokens.putIfAbsent(key.apply(token), token);
            }
        }
        return tokens;
    }
}

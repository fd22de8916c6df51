package io.github.rdf4jepp.internal.syntax;

/** Passes over text in which there is nothing to lift. */
final class Skips {
    /** Beyond this many tokens even a plain path is lifted, since the host recurses once for each step. */
    private static final int LONGEST_PLAIN_PATH = 32;

    private Skips() {}

    /** Passes over a block of data. */
    static void braces(Lexer lexer) {
        int open = 0;
        while (!lexer.at(Token.Kind.END)) {
            Token token = lexer.next();
            if (token.is("{")) {
                open++;
            } else if (token.is("}") && --open <= 0) {
                return;
            }
        }
    }

    /** Passes over a string, with its tag or datatype. */
    static void literal(Lexer lexer, boolean isSubject) {
        int end = lexer.next().end();
        // After a subject, a name that stands apart is a path, not a language tag.
        boolean tagged =
                lexer.at(Token.Kind.AT_NAME) && (!isSubject || lexer.peek().start() == end);
        if (tagged || lexer.accept("^^")) {
            lexer.next();
        }
    }

    /** Passes over what stands between {@code FILTER} and its parenthesis or {@code EXISTS}. */
    static void functionName(Lexer lexer) {
        while ((lexer.at(Token.Kind.WORD) && !lexer.at("EXISTS"))
                || lexer.peek().isIri()) {
            lexer.next();
        }
    }

    /**
     * Passes over IRIs joined by {@code /}, {@code |} and {@code ^} before one simple object. The host turns those into
     * the right joins and unions, which saves parsing the query a second time.
     */
    static boolean plainPath(Lexer lexer, Token subject) {
        int start = lexer.previousEnd();
        int tokens = 0;
        boolean plain;
        do {
            lexer.accept("^");
            plain = lexer.peek().isIri() && !lexer.next().text().equals("A") && (tokens += 2) <= LONGEST_PLAIN_PATH;
        } while (plain && (lexer.accept("/") || lexer.accept("|")));
        plain = plain
                && (lexer.at(Token.Kind.VARIABLE) || lexer.peek().isIri())
                && !lexer.peekSecond().is(",");
        // RDF4J 4 lets a pattern with one variable at both ends match any triple once that variable has a value.
        plain = plain && !(lexer.at(Token.Kind.VARIABLE) && lexer.peek().name().equals(subject.name()));
        if (!plain) {
            lexer.rewind(start);
        }
        return plain;
    }
}

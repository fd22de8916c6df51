package io.github.rdf4jepp.internal.syntax;

/** Corrects the expressions that the host's grammar lacks. */
final class ExpressionCorrector {
    private ExpressionCorrector() {}

    static void correct(Tokens tokens, Corrections corrections) {
        for (int index = 0; index < tokens.size(); index++) {
            Token token = tokens.get(index);
            if (token.is("(") && tokens.is(index + 1, ")")) {
                if (tokens.is(index - 1, "CONCAT")) {
                    corrections.insert(token.end(), "\"\"");
                } else if (tokens.is(index - 1, "COALESCE")) {
                    // With no argument it is an error, as it is when every argument is one.
                    corrections.insert(token.end(), "1 / 0");
                }
            } else if (isSigned(token) && tokens.isAny(index + 1, "*", "/") && endsOperand(tokens.get(index - 1))) {
                // In ?v -2 * 3 the sign is the operator.
                corrections.insert(token.start() + 1, " ");
            }
        }
    }

    private static boolean isSigned(Token token) {
        return token.kind() == Token.Kind.NUMBER
                && (token.text().startsWith("-") || token.text().startsWith("+"));
    }

    private static boolean endsOperand(Token token) {
        return switch (token.kind()) {
            case SYMBOL -> Tokens.closes(token) || token.is(">>");
            case WORD -> token.startsTerm(true);
            default -> true;
        };
    }
}

package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.value.Temporal;

/** Corrects the expressions that the host's grammar lacks. */
final class ExpressionCorrector {
    private ExpressionCorrector() {}

    static void correct(Source source, Tokens tokens, Corrections corrections) {
        for (int index = 0; index < tokens.size(); index++) {
            Token token = tokens.get(index);
            if (token.is("(") && tokens.is(index + 1, ")")) {
                if (tokens.is(index - 1, "CONCAT")) {
                    corrections.insert(token.end(), "\"\"");
                } else if (tokens.is(index - 1, "COALESCE")) {
                    // With no argument it is an error, as it is when every argument is one.
                    corrections.insert(token.end(), "1 / 0");
                }
            } else if (token.is("ADJUST") && tokens.is(index + 1, "(")) {
                requireTwoArguments(source, tokens, index);
                corrections.replace(token, " <" + Temporal.ADJUST + ">");
            } else if (isSigned(token) && tokens.isAny(index + 1, "*", "/") && endsOperand(tokens.get(index - 1))) {
                // In ?v -2 * 3 the sign is the operator.
                corrections.insert(token.start() + 1, " ");
            }
        }
    }

    /** Whether the text from the lexer's place to an offset gets a correction that no other engine would understand. */
    static boolean needsOwnFunction(Lexer lexer, int end) {
        while (lexer.peek().start() < end) {
            if (lexer.next().is("ADJUST")) {
                return true;
            }
        }
        return false;
    }

    private static void requireTwoArguments(Source source, Tokens tokens, int name) {
        int comma = tokens.find(name + 2, ",");
        if (!tokens.is(comma, ",") || tokens.is(tokens.find(comma + 1, ","), ",")) {
            throw source.error(
                    tokens.get(name).start(),
                    "ADJUST takes a date or time, and a time zone",
                    "Write ADJUST(?time, \"PT2H\"^^xsd:dayTimeDuration), or ADJUST(?time, \"\") to remove the time zone.");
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

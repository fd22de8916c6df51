package io.github.rdf4jepp.internal.syntax;

import java.util.Arrays;
import java.util.List;

/** The tokens of one operation, by index, with their brackets paired. */
final class Tokens {
    private static final Token NONE = new Token(Token.Kind.END, "", 0, 0);

    private final List<Token> tokens;
    private final int[] ends;

    Tokens(List<Token> tokens) {
        this.tokens = tokens;
        this.ends = new int[tokens.size()];
        Arrays.setAll(ends, index -> index + 1);
        int[] open = new int[tokens.size()];
        int depth = 0;
        for (int index = 0; index < ends.length; index++) {
            if (opens(tokens.get(index))) {
                open[depth++] = index;
                ends[index] = ends.length;
            } else if (closes(tokens.get(index)) && depth > 0) {
                ends[open[--depth]] = index + 1;
            }
        }
    }

    static boolean opens(Token token) {
        return token.kind() == Token.Kind.SYMBOL && (token.is("{") || token.is("("));
    }

    static boolean closes(Token token) {
        return token.kind() == Token.Kind.SYMBOL && (token.is("}") || token.is(")"));
    }

    int size() {
        return tokens.size();
    }

    /** Outside the operation there is only the end. */
    Token get(int index) {
        return index >= 0 && index < tokens.size() ? tokens.get(index) : NONE;
    }

    boolean is(int index, String expected) {
        return get(index).is(expected);
    }

    /** The index after the token, or after all that it opens. */
    int after(int index) {
        return index < ends.length ? ends[index] : ends.length;
    }

    /** From an index on and outside brackets, the first of the keywords or symbols, or else the end of that level. */
    int find(int from, String... wanted) {
        int index = from;
        while (index < size() && !closes(get(index)) && !isAny(index, wanted)) {
            index = after(index);
        }
        return index;
    }

    boolean isAny(int index, String... wanted) {
        for (String text : wanted) {
            if (is(index, text)) {
                return true;
            }
        }
        return false;
    }
}

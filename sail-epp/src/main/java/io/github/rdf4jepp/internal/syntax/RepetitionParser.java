package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.path.Bounds;
import io.github.rdf4jepp.internal.path.Path;
import java.util.OptionalInt;

/** Parses the modifier after a path. */
final class RepetitionParser {
    private static final String WHAT = "this number of repetitions";

    private RepetitionParser() {}

    static Path parse(Path body, Source source, Lexer lexer) {
        Token open = lexer.next();
        if (!open.is("{")) {
            return new Path.Repeat(
                    body, open.is("*") ? Bounds.STAR : open.is("+") ? Bounds.PLUS : Bounds.OPTIONAL, false);
        }
        boolean countsWalks = lexer.accept("{");
        int limit = countsWalks ? SyntaxLimits.COUNTED_REPETITIONS : SyntaxLimits.REPETITIONS;
        OptionalInt lower = number(source, lexer, limit, WHAT);
        boolean range = lexer.accept(",");
        if (!range && lower.isEmpty()) {
            throw lexer.unexpected("a number of repetitions, as in {2} or {1,3}");
        }
        OptionalInt upper = range ? number(source, lexer, limit, WHAT) : lower;
        Bounds bounds =
                upper.isEmpty() ? Bounds.atLeast(lower.orElse(0)) : Bounds.between(lower.orElse(0), upper.getAsInt());
        for (int braces = countsWalks ? 2 : 1; braces > 0; braces--) {
            lexer.expect("}", "to close the repetition");
        }
        if (countsWalks && bounds.upper().isEmpty()) {
            throw source.error(
                    open.start(),
                    "{{...}} counts every walk, so it needs an upper bound",
                    "Give one, or write {" + bounds.lower() + ",} to get each pair once.");
        } else if (bounds.lower() > bounds.upper().orElse(Integer.MAX_VALUE)) {
            throw source.error(
                    open.start(),
                    "the lower bound " + bounds.lower() + " is above the upper bound "
                            + bounds.upper().getAsInt(),
                    "Write the smaller number first.");
        }
        return new Path.Repeat(body, bounds, countsWalks);
    }

    /** Reads a whole number, if one stands here. An error for one beyond the limit says what it is. */
    static OptionalInt number(Source source, Lexer lexer, int limit, String what) {
        if (!lexer.at(Token.Kind.NUMBER)) {
            return OptionalInt.empty();
        }
        long value = 0;
        for (char digit : lexer.peek().text().toCharArray()) {
            if (digit < '0' || digit > '9') {
                throw lexer.unexpected("a whole number without a sign");
            }
            value = value * 10 + digit - '0';
            if (value > limit) {
                throw source.tooLarge(lexer.peek().start(), what, limit);
            }
        }
        lexer.next();
        return OptionalInt.of((int) value);
    }
}

package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Selection;
import io.github.rdf4jepp.internal.path.Walks;
import java.util.OptionalInt;

/** Parses what stands around the path pattern of {@code SHORTEST} and {@code ALL}. */
final class WalksParser {
    private final Source source;
    private final Lexer lexer;
    private final Token first;
    private final Selection selection;

    /** Reads up to and with the opening brace. */
    WalksParser(Source source, Lexer lexer) {
        this.source = source;
        this.lexer = lexer;
        first = lexer.next();
        Selection.Selector selector = first.is("SHORTEST")
                ? Selection.Selector.SHORTEST
                : lexer.accept("SHORTEST") ? Selection.Selector.ALL_SHORTEST : Selection.Selector.ALL;
        selection = new Selection(selector, count(selector), mode(), null);
        lexer.expect(
                "{",
                (selection.mode() == Selection.Mode.ANY ? "or TRAIL, ACYCLIC or SIMPLE " : "") + "after "
                        + selection.keywords());
    }

    /** Whether such a pattern begins here. Neither word can begin anything else in a group. */
    static boolean begins(Lexer lexer) {
        return lexer.at("SHORTEST") || lexer.at("ALL");
    }

    /** Reads from the end of the path pattern on. */
    Walks clauses(ClauseParser parser) {
        lexer.accept(".");
        lexer.expect("}", "because " + selection.keywords() + " holds one path pattern");
        Walks walks = parser.clauses(selection);
        lexer.accept(".");
        return walks;
    }

    /** Refuses a pattern whose rows would never end. */
    void requireEnd(Walks walks, Path path, Grammar grammar) {
        if (walks.selection().isEndlessFor(path, grammar)) {
            throw source.error(
                    first.start(),
                    "ALL lists every walk, and this path has no bound on their length",
                    "Add MAX n after the braces, or write ALL TRAIL, ALL ACYCLIC, ALL SIMPLE or ALL SHORTEST.");
        }
    }

    private int count(Selection.Selector selector) {
        int start = lexer.peek().start();
        OptionalInt number = RepetitionParser.number(source, lexer, Integer.MAX_VALUE, "this number of walks");
        int written = number.orElse(1);
        if (number.isPresent() && selector != Selection.Selector.SHORTEST) {
            throw source.error(start, "ALL takes no number", "Write SHORTEST " + written + " for that many walks.");
        } else if (written == 0) {
            throw source.error(
                    start, "SHORTEST 0 selects no walk", "Write 1 or more, or ALL SHORTEST for all that tie.");
        }
        return written;
    }

    private Selection.Mode mode() {
        for (Selection.Mode named : Selection.Mode.values()) {
            if (named != Selection.Mode.ANY && lexer.accept(named.name())) {
                return named;
            }
        }
        return Selection.Mode.ANY;
    }
}

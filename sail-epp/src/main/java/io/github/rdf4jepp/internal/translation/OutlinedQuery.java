package io.github.rdf4jepp.internal.translation;

import io.github.rdf4jepp.internal.syntax.Lexer;
import io.github.rdf4jepp.internal.syntax.LiftedPath;
import io.github.rdf4jepp.internal.syntax.LiftedQuery;
import io.github.rdf4jepp.internal.syntax.Outline;
import io.github.rdf4jepp.internal.syntax.Prologue;
import io.github.rdf4jepp.internal.syntax.Source;
import io.github.rdf4jepp.internal.syntax.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A scanned query, read as tokens with its outlined parts among them. */
final class OutlinedQuery {
    final Source source;
    final Outline outline = new Outline();
    final LiftedQuery lifted;
    final Prologue prologue;

    /** Where the query's form begins, after the declarations. */
    final int formStart;

    private final Map<Integer, LiftedPath> pathsByStart = new HashMap<>();

    /** A token, or a part with its first token. */
    record Piece(Token token, Outline.@Nullable Part part) {
        boolean is(String word) {
            return part == null && token.is(word);
        }

        boolean is(Outline.Kind kind) {
            return part != null && part.kind() == kind;
        }

        boolean isVariable() {
            return part == null && token.kind() == Token.Kind.VARIABLE;
        }

        int end() {
            return part == null ? token.end() : part.end();
        }

        Outline.Part asPart() {
            return Objects.requireNonNull(part);
        }
    }

    OutlinedQuery(String text, @Nullable String base) {
        source = new Source(text);
        lifted = outline.scan(source, base);
        lifted.paths().forEach(path -> pathsByStart.put(path.start(), path));
        prologue = new Prologue(source, base, Map.of());
        Lexer lexer = new Lexer(source, prologue);
        boolean declaring = true;
        while (declaring) {
            declaring = prologue.readDeclaration(lexer);
        }
        formStart = lexer.peek().start();
    }

    /** The query after its declarations. */
    Outline.Part form() {
        return new Outline.Part(Outline.Kind.GROUP, formStart, source.text().length(), outline.parts());
    }

    List<Piece> pieces(Outline.Part part) {
        List<Piece> pieces = new ArrayList<>();
        Iterator<Outline.Part> children = part.children().iterator();
        Outline.Part child = children.hasNext() ? children.next() : null;
        Lexer lexer = new Lexer(source, prologue, part.start());
        while (lexer.peek().start() < part.end()) {
            if (child != null && lexer.peek().start() >= child.start()) {
                pieces.add(new Piece(lexer.peek(), child));
                lexer = new Lexer(source, prologue, child.end());
                child = children.hasNext() ? children.next() : null;
            } else {
                pieces.add(new Piece(lexer.next(), null));
            }
        }
        return pieces;
    }

    /** Every token of a part, those of its children too. */
    List<Token> tokens(Outline.Part part) {
        List<Token> tokens = new ArrayList<>();
        Lexer lexer = new Lexer(source, prologue, part.start());
        while (lexer.peek().start() < part.end()) {
            tokens.add(lexer.next());
        }
        return tokens;
    }

    /** The variables that stand more than once in groups, or in a closing {@code VALUES}. */
    Set<String> sharedVariables() {
        Set<String> seen = new HashSet<>();
        Set<String> shared = new HashSet<>();
        boolean inValues = false;
        for (Piece clause : pieces(form())) {
            inValues |= clause.is("VALUES");
            for (Token token :
                    clause.part != null ? tokens(clause.part) : inValues ? List.of(clause.token) : List.<Token>of()) {
                if (token.kind() == Token.Kind.VARIABLE && !seen.add(token.name())) {
                    shared.add(token.name());
                }
            }
        }
        return shared;
    }

    Token first(Outline.Part part) {
        return new Lexer(source, prologue, part.start()).peek();
    }

    /** The path of a verb; null if it is one term. */
    @Nullable
    LiftedPath path(Outline.Part verb) {
        return pathsByStart.get(verb.start());
    }

    String original(Outline.Part part) {
        return source.original(part.start(), part.end());
    }

    /** The white space that the line with this offset begins with. */
    String indentationAt(int offset) {
        String text = source.text();
        int start = text.lastIndexOf('\n', offset) + 1;
        int end = start;
        while (end < offset && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
            end++;
        }
        return text.substring(start, end) + (end < offset ? "  " : "");
    }
}

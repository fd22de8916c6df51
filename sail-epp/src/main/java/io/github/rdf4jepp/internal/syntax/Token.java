package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.path.Position;
import org.jspecify.annotations.Nullable;

/**
 * One token of SPARQL or of the path language.
 *
 * @param start its offset in {@link Source#text}
 * @param end the offset after it
 */
public record Token(Kind kind, String text, int start, int end) {
    /** The sorts of token. Whatever is no other sort is a symbol, so that lexing never fails. */
    public enum Kind {
        IRI,
        PREFIXED_NAME,
        VARIABLE,
        BLANK_NODE,
        STRING,
        NUMBER,
        /** A language tag, or the name of a path. */
        AT_NAME,
        WORD,
        SYMBOL,
        END
    }

    /** Whether this is the given symbol, or the given keyword in any letter case. */
    public boolean is(String expected) {
        return kind == Kind.SYMBOL ? text.equals(expected) : kind == Kind.WORD && text.equalsIgnoreCase(expected);
    }

    /** Whether this is an IRI in any of its three spellings. */
    public boolean isIri() {
        return kind == Kind.IRI || kind == Kind.PREFIXED_NAME || (kind == Kind.WORD && text.equalsIgnoreCase("a"));
    }

    /** The name of a variable or path, without its first character. */
    public String name() {
        return text.substring(1);
    }

    /** The position that this token names, if it names one. */
    public @Nullable Position position() {
        if (kind == Kind.WORD && text.charAt(0) == '_') {
            for (Position position : Position.values()) {
                if (is(position.keyword())) {
                    return position;
                }
            }
        }
        return null;
    }

    /** Whether a subject or an object can begin with this token. */
    boolean startsTerm(boolean positionsAreTerms) {
        return switch (kind) {
            case IRI, PREFIXED_NAME, VARIABLE, BLANK_NODE, STRING, NUMBER -> true;
            case WORD -> is("true") || is("false") || (positionsAreTerms && position() != null);
            default -> is("(") || is("[") || is("<<");
        };
    }

    String describe() {
        if (kind == Kind.END) {
            return "the end of the text";
        }
        return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
    }
}

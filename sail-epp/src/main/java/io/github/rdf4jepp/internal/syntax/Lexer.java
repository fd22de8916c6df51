package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.path.Axis;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.jspecify.annotations.Nullable;

/** Reads tokens on demand, by SPARQL's rule of the longest match. */
public final class Lexer {
    /** The symbols that may be doubled. */
    private static final String DOUBLING = "&|^<>";

    private static final String[] ASCII =
            IntStream.range(0, 128).mapToObj(Character::toString).toArray(String[]::new);

    private final Source source;
    private final String text;
    private final Prologue prologue;
    private Token current;
    private int previousEnd;
    private int axisSeparator = -1;
    /** The last run of name characters, remembered so that a long one is scanned once. */
    private int plainRunEnd;

    private int plainRunStart;

    /** A lexer at the start of the text. The prologue decides whether {@code next::p} is an axis. */
    public Lexer(Source source, Prologue prologue) {
        this(source, prologue, 0);
    }

    /** A lexer at an offset of the text. */
    public Lexer(Source source, Prologue prologue, int start) {
        this.source = source;
        this.text = source.text();
        this.prologue = prologue;
        this.current = read(start);
    }

    /** The next token, which stays the next. */
    public Token peek() {
        return current;
    }

    /** The token after the next. */
    public Token peekSecond() {
        return read(current.end());
    }

    /** Takes the next token. */
    public Token next() {
        Token taken = current;
        previousEnd = taken.end();
        current = read(previousEnd);
        return taken;
    }

    /** Whether the next token is this symbol or keyword. */
    public boolean at(String expected) {
        return current.is(expected);
    }

    /** Whether the next token is of this kind. */
    public boolean at(Token.Kind kind) {
        return current.kind() == kind;
    }

    /** Takes the next token if it is this symbol or keyword. */
    public boolean accept(String expected) {
        boolean found = at(expected);
        if (found) {
            next();
        }
        return found;
    }

    /** Where the last token taken ends. */
    public int previousEnd() {
        return previousEnd;
    }

    /** Goes back to an earlier {@link #previousEnd}. */
    void rewind(int end) {
        previousEnd = end;
        current = read(end);
    }

    Token expect(String expected, String context) {
        if (!at(expected)) {
            throw unexpected("'" + expected + "' " + context);
        }
        return next();
    }

    Token expect(Token.Kind kind, String wanted) {
        if (!at(kind)) {
            throw unexpected(wanted);
        }
        return next();
    }

    MalformedQueryException unexpected(String wanted) {
        return source.error(
                current.start(), "expected " + wanted + ", found " + current.describe(), Slips.fix(current));
    }

    private Token read(int from) {
        int start = skipSpace(from);
        if (start >= text.length()) {
            return new Token(Token.Kind.END, "", text.length(), text.length());
        }
        if (start == axisSeparator) {
            return token(Token.Kind.SYMBOL, start, start + 2);
        }
        char first = text.charAt(start);
        Token token = switch (first) {
            case '<' -> iri(start);
            case '"', '\'' -> string(start, first);
            case '?', '$' -> named(Token.Kind.VARIABLE, start, false);
            case '@' -> named(Token.Kind.AT_NAME, start, true);
            case '+', '-', '.' -> number(start);
            default -> isDigit(start) ? number(start) : name(start);
        };
        return token != null ? token : symbol(start);
    }

    private int skipSpace(int from) {
        int at = from;
        boolean inComment = false;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c == '\n' || c == '\r') {
                inComment = false;
            } else if (c == '#') {
                inComment = true;
            } else if (!inComment && c != ' ' && c != '\t' && c != '\f') {
                break;
            }
            at++;
        }
        return at;
    }

    private Token symbol(int start) {
        char symbol = text.charAt(start);
        boolean isAnnotationBracket = text.startsWith("{|", start) || text.startsWith("|}", start);
        if (isAnnotationBracket || (charAt(start + 1) == symbol && DOUBLING.indexOf(symbol) >= 0)) {
            return token(Token.Kind.SYMBOL, start, start + 2);
        } else if (symbol < ASCII.length) {
            return new Token(Token.Kind.SYMBOL, ASCII[symbol], start, start + 1);
        }
        return token(Token.Kind.SYMBOL, start, text.offsetByCodePoints(start, 1));
    }

    private @Nullable Token iri(int start) {
        int close = iriClose(text, start);
        return close < 0 ? null : token(Token.Kind.IRI, start, close + 1);
    }

    /** The offset of the bracket that closes an IRI; negative if the one at {@code start} opens none. */
    static int iriClose(String text, int start) {
        int at = start + 1;
        while (at < text.length() && isIriCharacter(text.charAt(at))) {
            at++;
        }
        return text.startsWith(">", at) ? at : -1;
    }

    /** Whether SPARQL lets the character stand between an IRI's brackets. */
    public static boolean isIriCharacter(int c) {
        return c > ' ' && c != '<' && c != '>' && c != '"' && c != '\\' && c != '^' && c != '`' && (c < '{' || c > '}');
    }

    /** A string that is never closed runs to the end of its line or of the text; the host reports it. */
    private Token string(int start, char quote) {
        boolean isLong = charAt(start + 1) == quote && charAt(start + 2) == quote;
        int at = start + (isLong ? 3 : 1);
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c == quote && (!isLong || (charAt(at + 1) == quote && charAt(at + 2) == quote))) {
                return token(Token.Kind.STRING, start, at + (isLong ? 3 : 1));
            } else if (!isLong && (c == '\n' || c == '\r')) {
                break;
            }
            at += c == '\\' ? 2 : 1;
        }
        return token(Token.Kind.STRING, start, Math.min(at, text.length()));
    }

    private @Nullable Token named(Token.Kind kind, int start, boolean allowsHyphen) {
        int at = start + 1;
        while (isNameCharacter(charAt(at)) && (charAt(at) != '-' || (allowsHyphen && at > start + 1))) {
            at++;
        }
        return at == start + 1 ? null : token(kind, start, at);
    }

    private @Nullable Token number(int start) {
        int firstDigit = charAt(start) == '+' || charAt(start) == '-' ? start + 1 : start;
        int at = skipDigits(firstDigit);
        if (charAt(at) == '.' && (isDigit(at + 1) || (at > firstDigit && skipExponent(at + 1) > at + 1))) {
            at = skipDigits(at + 1);
        }
        return at == firstDigit ? null : token(Token.Kind.NUMBER, start, skipExponent(at));
    }

    private int skipExponent(int at) {
        int digits = charAt(at + 1) == '+' || charAt(at + 1) == '-' ? at + 2 : at + 1;
        return (charAt(at) == 'e' || charAt(at) == 'E') && isDigit(digits) ? skipDigits(digits) : at;
    }

    private int skipDigits(int from) {
        int at = from;
        while (isDigit(at)) {
            at++;
        }
        return at;
    }

    private @Nullable Token name(int start) {
        char first = text.charAt(start);
        if (first == '_' && charAt(start + 1) == ':') {
            return token(Token.Kind.BLANK_NODE, start, localNameEnd(start + 2, false));
        } else if (first != ':' && first != '_' && !isLetter(first)) {
            return null;
        }
        int colon = prefixEnd(start);
        if (charAt(colon) == ':' && first != '_' && (colon == start || charAt(colon - 1) != '.')) {
            if (charAt(colon + 1) != ':' || !isAxis(text.substring(start, colon))) {
                return token(Token.Kind.PREFIXED_NAME, start, localNameEnd(colon + 1, true));
            }
            axisSeparator = colon;
        }
        int end = start + 1;
        while (isNameCharacter(charAt(end)) && charAt(end) != '-') {
            end++;
        }
        return token(Token.Kind.WORD, start, end);
    }

    private int prefixEnd(int start) {
        if (start < plainRunStart || start >= plainRunEnd) {
            plainRunStart = start;
            plainRunEnd = start;
            while (isNameCharacter(charAt(plainRunEnd)) || charAt(plainRunEnd) == '.') {
                plainRunEnd++;
            }
        }
        return plainRunEnd;
    }

    private boolean isAxis(String prefix) {
        String word = prefix.endsWith("-1") ? prefix.substring(0, prefix.length() - 2) : prefix;
        return Axis.named(word) != null && !prologue.declares(prefix);
    }

    private int localNameEnd(int start, boolean allowsEscapes) {
        int end = start;
        int at = start;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (allowsEscapes && c == '\\' && "_~.-!$&'()*+,;=/?#@%".indexOf(charAt(at + 1)) >= 0) {
                at += 2;
                end = at;
            } else if (c == '.' && at > start) {
                at++;
            } else if ((isNameCharacter(c) && (c != '-' || at > start)) || (allowsEscapes && isLocalSign(at))) {
                end = ++at;
            } else {
                break;
            }
        }
        return end;
    }

    private boolean isLocalSign(int at) {
        return charAt(at) == ':'
                || (charAt(at) == '%' && HexFormat.isHexDigit(charAt(at + 1)) && HexFormat.isHexDigit(charAt(at + 2)));
    }

    private static boolean isNameCharacter(char c) {
        return isLetter(c)
                || in(c, '0', '9')
                || c == '_'
                || c == '-'
                || c == 0xB7
                || in(c, 0x300, 0x36F)
                || in(c, 0x203F, 0x2040);
    }

    /** SPARQL's PN_CHARS_BASE. Surrogates stand for the supplementary planes. */
    private static boolean isLetter(char c) {
        if (c < 0xC0) {
            return in(c, 'a', 'z') || in(c, 'A', 'Z');
        }
        return (c <= 0x2FF && c != 0xD7 && c != 0xF7)
                || (in(c, 0x370, 0x1FFF) && c != 0x37E)
                || in(c, 0x200C, 0x200D)
                || in(c, 0x2070, 0x218F)
                || in(c, 0x2C00, 0x2FEF)
                || in(c, 0x3001, 0xDFFF)
                || in(c, 0xF900, 0xFDCF)
                || in(c, 0xFDF0, 0xFFFD);
    }

    private static boolean in(char c, int low, int high) {
        return c >= low && c <= high;
    }

    private boolean isDigit(int at) {
        return in(charAt(at), '0', '9');
    }

    private char charAt(int at) {
        return at < text.length() ? text.charAt(at) : '\0';
    }

    private Token token(Token.Kind kind, int start, int end) {
        return new Token(kind, text.substring(start, end), start, end);
    }
}

package io.github.rdf4jepp.internal.cli.input;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text under a Turtle or TriG parser, with the look ahead and back that Rio's own reader lacks. */
final class TurtleInput {
    private static final int REACH = 512;
    private static final int BLOCK = 1 << 14;

    /** The terms whose end Rio misses before a dot, a brace or a comment: numbers, blank nodes and language tags. */
    private static final Pattern OPEN_ENDED_TERM =
            Pattern.compile("(?>[+-]?(?:(?:\\d+\\.?\\d*|\\.\\d+)[eE][+-]?\\d+|\\d*\\.\\d+|\\d+)"
                    + "|_:[\\p{L}\\p{M}\\p{N}_.\u00B7-]*[\\p{L}\\p{M}\\p{N}_\u00B7-]|@[a-zA-Z0-9-]+)(?=[.{}|#])");

    private static final Pattern LINE_END = Pattern.compile("\\h*+(\\R|#|\\z)");

    private final Reader reader;
    private final char[] text = new char[BLOCK];
    private final Matcher term = OPEN_ENDED_TERM.matcher(CharBuffer.wrap(text));
    private final Matcher lineEnd = LINE_END.matcher(CharBuffer.wrap(text));
    private int position = REACH;
    private int limit = REACH;
    private boolean ended;
    private long dropped;
    private int line = 1;

    TurtleInput(Reader reader) {
        this.reader = reader;
    }

    int line() {
        return line;
    }

    /** Grows with each character that is read. */
    long offset() {
        return dropped + position;
    }

    /** The next code point, or -1. */
    int read() throws IOException {
        if (limit - position < 2 && !fill()) {
            return -1;
        }
        int character = Character.codePointAt(text, position, limit);
        position += Character.charCount(character);
        line += character == '\n' ? 1 : 0;
        return character;
    }

    void unread(int character) {
        if (character >= 0) {
            position -= Character.charCount(character);
            Character.toChars(character, text, position);
            line -= character == '\n' ? 1 : 0;
        }
    }

    void unread(String characters) {
        for (int i = characters.length() - 1; i >= 0; i--) {
            unread(characters.charAt(i));
        }
    }

    /** Puts a space after the next term if Rio would read past it, as it takes {@code 30.}} for a decimal. */
    void closeTerm() throws IOException {
        if (fill() && "0123456789+-._@".indexOf(text[position]) >= 0) {
            if (term.region(position, limit).lookingAt()) {
                int length = term.end() - position;
                System.arraycopy(text, position, text, position - 1, length);
                text[--position + length] = ' ';
            }
        }
    }

    /**
     * After a fault in the statement that began at an offset, goes to the next of the marks that ends a line, and
     * leaves it unread. A dump's statements end so, and the parser may be anywhere within a term.
     *
     * @return false if a graph opens first, whose statements would be taken for the default graph's
     */
    boolean skipTo(String marks, long start) throws IOException {
        // The parser may have read the mark already.
        int earliest = (int) Math.max(start - dropped, 1);
        boolean isSpace = true;
        while (isSpace && position > earliest) {
            isSpace = Character.isWhitespace(text[position - 1]);
            unread(text[position - 1]);
        }
        boolean metString = false;
        while (fill() && !(marks.indexOf(text[position]) >= 0 && endsLine())) {
            metString |= text[position] == '"' || text[position] == '\'';
            if (!metString && isAhead("{") && !isAhead("{|")) {
                return false;
            }
            if (!skipLongString("\"\"\"") && !skipLongString("'''")) {
                read();
            }
        }
        return true;
    }

    private boolean endsLine() {
        return lineEnd.region(position + 1, limit).lookingAt();
    }

    private boolean skipLongString(String quotes) throws IOException {
        if (!isAhead(quotes)) {
            return false;
        }
        position += quotes.length();
        while (fill() && !isAhead(quotes)) {
            if (read() == '\\') {
                read();
            }
        }
        position = Math.min(position + quotes.length(), limit);
        return true;
    }

    private boolean isAhead(String expected) {
        return limit - position >= expected.length()
                && CharBuffer.wrap(text, position, expected.length()).compareTo(CharBuffer.wrap(expected)) == 0;
    }

    /** Keeps some text on both sides of the position, and says whether any is left. */
    private boolean fill() throws IOException {
        if (limit - position < REACH && !ended) {
            int drop = Math.max(position - REACH, 0);
            System.arraycopy(text, drop, text, 0, limit - drop);
            position -= drop;
            limit -= drop;
            dropped += drop;
            while (limit - position < REACH && !ended) {
                int count = reader.read(text, limit, text.length - limit);
                ended = count < 0;
                limit += Math.max(count, 0);
            }
        }
        return position < limit;
    }
}

package io.github.rdf4jepp.internal.syntax;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HexFormat;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.jspecify.annotations.Nullable;

/** The text of a query, with SPARQL's code point escapes undone, and the way back to the user's lines and columns. */
public final class Source implements Serializable {
    /** Ends a first line that a program put before the user's text. Lines are counted from after it. */
    static final String PREAMBLE_END = " #rdf4j-epp:preamble\n";

    private static final long serialVersionUID = 1L;
    private static final int EXCERPT_RADIUS = 60;

    private final String original;
    private final String text;
    private final int @Nullable [] originalOffsets;

    /** Wraps a query's text. */
    public Source(String original) {
        this.original = original;
        if (!original.contains("\\u") && !original.contains("\\U")) {
            text = original;
            originalOffsets = null;
            return;
        }
        StringBuilder decoded = new StringBuilder();
        int[] offsets = new int[original.length() + 1];
        int at = 0;
        while (at < original.length()) {
            int before = decoded.length();
            int next = decodeOne(at, decoded);
            Arrays.fill(offsets, before, decoded.length(), at);
            at = next;
        }
        offsets[decoded.length()] = at;
        text = decoded.toString();
        originalOffsets = offsets;
    }

    /** The decoded text, which all offsets refer to. */
    public String text() {
        return text;
    }

    /** What the user wrote between two offsets, escapes and all. */
    public String original(int start, int end) {
        return original.substring(originalOffset(start), originalOffset(end));
    }

    /** Whether a program put declarations before the user's text, so that the host's line numbers are off. */
    public boolean hasPreamble() {
        return preambleLength() > 0;
    }

    /** An error that shows the place and what is wrong there. */
    public MalformedQueryException error(int offset, String problem) {
        return error(offset, problem, "");
    }

    /** An error that shows the place, what is wrong there, and how to mend it. */
    public MalformedQueryException error(int offset, String problem, String fix) {
        return new MalformedQueryException(describe(offset, problem, fix));
    }

    QueryTooLargeException tooLarge(int offset, String what, int limit) {
        return new QueryTooLargeException(describe(offset, what + " is beyond the limit of " + limit, ""));
    }

    private String describe(int offset, String problem, String fix) {
        int lineStart = preambleLength();
        int at = Math.max(lineStart, originalOffset(Math.min(offset, text.length())));
        int line = 1;
        for (int i = lineStart; i < at; i++) {
            if (endsLine(original, i)) {
                line++;
                lineStart = i + 1;
            }
        }
        int lineEnd = at;
        while (lineEnd < original.length() && "\r\n".indexOf(original.charAt(lineEnd)) < 0) {
            lineEnd++;
        }
        int from = Math.max(lineStart, at - EXCERPT_RADIUS);
        int to = Math.min(lineEnd, at + EXCERPT_RADIUS);
        String lead = ((from > lineStart ? "..." : "") + original.substring(from, at)).stripLeading();
        String excerpt = lead + original.substring(at, to) + (to < lineEnd ? "..." : "");
        return "line " + line + ", column " + (original.codePointCount(lineStart, at) + 1) + ": " + problem
                + "\n  " + excerpt.replace('\t', ' ')
                + "\n  " + " ".repeat(lead.codePointCount(0, lead.length())) + "^"
                + (fix.isEmpty() ? "" : "\n" + fix);
    }

    static boolean endsLine(String text, int at) {
        char c = text.charAt(at);
        return c == '\n' || (c == '\r' && !text.startsWith("\n", at + 1));
    }

    private int preambleLength() {
        int length = original.indexOf('\n') + 1;
        return original.startsWith(PREAMBLE_END, length - PREAMBLE_END.length()) ? length : 0;
    }

    private int originalOffset(int offset) {
        return originalOffsets == null ? offset : originalOffsets[offset];
    }

    private int decodeOne(int at, StringBuilder decoded) {
        if (original.startsWith("\\\\", at)) {
            decoded.append("\\\\");
            return at + 2;
        }
        int digits = original.startsWith("\\u", at) ? 4 : original.startsWith("\\U", at) ? 8 : 0;
        int end = at + 2 + digits;
        if (digits > 0
                && end <= original.length()
                && original.substring(at + 2, end).chars().allMatch(HexFormat::isHexDigit)) {
            int codePoint = HexFormat.fromHexDigits(original, at + 2, end);
            if (Character.isValidCodePoint(codePoint)) {
                decoded.appendCodePoint(codePoint);
                return end;
            }
        }
        decoded.append(original.charAt(at));
        return at + 1;
    }
}

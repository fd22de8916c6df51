package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.graph.Utf8Texts;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Finds a fixed part in texts in UTF-8. It tries eight places at once for the part's first and last byte, and compares the rest
 * only where both are right.
 */
final class TextFinder {
    /** Beside {@link Evaluator#TRUE} and {@link Evaluator#FALSE}: the bytes cannot tell, or the row has none. */
    static final byte UNSURE = 2;

    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long TOP_BITS = EACH_BYTE << (Byte.SIZE - 1);

    /** The bit in which an ASCII letter differs from its capital. */
    private static final int CASE_BIT = 0x20;

    /** Whether it looks for all of the part that it was made for. Otherwise to find it is only needed for a match. */
    final boolean isWhole;

    private final boolean ignoresCase;
    private final int length;

    /** The part, with zeros after it up to a whole long. */
    private final long[] words;

    /** For each of its bytes, the bits that need not agree. After its end those are all. */
    private final long[] ignored;

    private final long first;
    private final long firstIgnored;
    private final long last;
    private final long lastIgnored;

    private TextFinder(String part, boolean ignoresCase, boolean isWhole) {
        byte[] bytes = part.getBytes(StandardCharsets.UTF_8);
        this.isWhole = isWhole;
        this.ignoresCase = ignoresCase;
        this.length = bytes.length;
        this.words = new long[(length + Long.BYTES - 1) / Long.BYTES];
        this.ignored = new long[words.length];
        for (int at = 0; at < Long.BYTES * words.length; at++) {
            int free = at >= length ? 0xFF : ignoresCase && Character.isLetter(bytes[at]) ? CASE_BIT : 0;
            int shift = at % Long.BYTES * Byte.SIZE;
            ignored[at / Long.BYTES] |= (long) free << shift;
            words[at / Long.BYTES] |= (long) (at >= length ? free : (bytes[at] & 0xFF) | free) << shift;
        }
        this.first = repeated(words, 0);
        this.firstIgnored = repeated(ignored, 0);
        this.last = repeated(words, length - 1);
        this.lastIgnored = repeated(ignored, length - 1);
    }

    /** Null if the part is empty, or of a kind that the columns hold no text of. */
    static @Nullable TextFinder exact(String part) {
        return part.isEmpty() || Tags.lengthOf(part) == Tags.NO_LENGTH ? null : new TextFinder(part, false, true);
    }

    /**
     * One for the longest run of ASCII in the part, in either letter case, or null if it has none.
     */
    static @Nullable TextFinder caseless(String part) {
        String longest = "";
        for (int from = 0, to = 0; to <= part.length(); to++) {
            if (to == part.length() || part.charAt(to) >= 0x80) {
                longest = to - from > longest.length() ? part.substring(from, to) : longest;
                from = to + 1;
            }
        }
        return longest.isEmpty() ? null : new TextFinder(longest, true, longest.length() == part.length());
    }

    private static long repeated(long[] words, int at) {
        return (words[at / Long.BYTES] >>> at % Long.BYTES * Byte.SIZE & 0xFF) * EACH_BYTE;
    }

    /**
     * Writes for each selected row whether its text has the part, or {@link #UNSURE}. Only a whole part is held to its place.
     */
    void find(Utf8Texts texts, TextSearch.Place place, int[] selected, int count, byte[] found) {
        if (place == TextSearch.Place.ANYWHERE || !isWhole) {
            findAnywhere(texts, selected, count, found);
        } else {
            findAtEnd(texts, place == TextSearch.Place.START, selected, count, found);
        }
        for (int k = 0; ignoresCase && k < count; k++) {
            if (texts.hasOddCase(selected[k])) {
                found[selected[k]] = UNSURE;
            }
        }
    }

    private void findAtEnd(Utf8Texts texts, boolean isStart, int[] selected, int count, byte[] found) {
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            found[row] = texts.has(row)
                    ? Evaluator.truthOf(texts.to(row) - texts.from(row) >= length
                            && isAt(texts.bytes(row), isStart ? texts.from(row) : texts.to(row) - length))
                    : UNSURE;
        }
    }

    /** Texts that adjoin are scanned as one, so that a text without the part costs no more than its bytes. */
    private void findAnywhere(Utf8Texts texts, int[] selected, int count, byte[] found) {
        for (int first = 0, end; first < count; first = end) {
            end = first + 1;
            if (!texts.has(selected[first])) {
                found[selected[first]] = UNSURE;
                continue;
            }
            found[selected[first]] = Evaluator.FALSE;
            while (end < count && texts.adjoin(selected[end - 1], selected[end])) {
                found[selected[end++]] = Evaluator.FALSE;
            }
            byte[] bytes = texts.bytes(selected[first]);
            int to = texts.to(selected[end - 1]);
            int k = first;
            for (int at = indexIn(bytes, texts.from(selected[first]), to); at >= 0; ) {
                while (texts.to(selected[k]) <= at) {
                    k++;
                }
                // A part that straddles two texts shows that the first has none.
                found[selected[k]] = Evaluator.truthOf(at + length <= texts.to(selected[k]));
                at = indexIn(bytes, texts.to(selected[k]), to);
            }
        }
    }

    /** The index between two others where the part first stands, or -1. */
    int indexIn(byte[] bytes, int from, int to) {
        int latest = to - length;
        for (int at = from; at <= latest; at += Long.BYTES) {
            long differences = ((Utf8Texts.wordAt(bytes, at) | firstIgnored) ^ first)
                    | ((Utf8Texts.wordAt(bytes, at + length - 1) | lastIgnored) ^ last);
            // Each byte that is zero gets its top bit set, and so may a few others.
            for (long zeros = (differences - EACH_BYTE) & ~differences & TOP_BITS; zeros != 0; zeros &= zeros - 1) {
                int start = at + Long.numberOfTrailingZeros(zeros) / Byte.SIZE;
                if (start <= latest && isAt(bytes, start)) {
                    return start;
                }
            }
        }
        return -1;
    }

    private boolean isAt(byte[] bytes, int start) {
        long differences = (Utf8Texts.wordAt(bytes, start) | ignored[0]) ^ words[0];
        for (int word = 1; word < words.length && differences == 0; word++) {
            differences = (Utf8Texts.wordAt(bytes, start + Long.BYTES * word) | ignored[word]) ^ words[word];
        }
        return differences == 0;
    }
}

package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.graph.Utf8Text;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Finds a fixed part in texts in UTF-8. It tries eight places at once for the part's first and last byte, and compares the rest
 * only where both are right.
 */
final class TextFinder {
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long TOP_BITS = EACH_BYTE << (Byte.SIZE - 1);

    /** The bit in which an ASCII letter differs from its capital. */
    private static final int CASE_BIT = 0x20;

    /** Whether it looks for all of the part that it was made for. Otherwise to find it is only needed for a match. */
    final boolean isWhole;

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
     * One for the longest run of ASCII in the part, in either letter case, or null if it has none. It is of use for texts that
     * do not {@link Utf8Text#hasOddCase}.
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

    /** Whether the text has it. Only a whole part is held to its place. */
    boolean isIn(Utf8Text text, TextSearch.Place place) {
        if (place == TextSearch.Place.ANYWHERE || !isWhole) {
            return indexIn(text) >= 0;
        }
        return text.to - text.from >= length
                && isAt(text.bytes, place == TextSearch.Place.START ? text.from : text.to - length);
    }

    /** The index in the text's bytes where it first stands, or -1. */
    int indexIn(Utf8Text text) {
        byte[] bytes = text.bytes;
        int latest = text.to - length;
        for (int at = text.from; at <= latest; at += Long.BYTES) {
            long differences = (((long) WORD.get(bytes, at) | firstIgnored) ^ first)
                    | (((long) WORD.get(bytes, at + length - 1) | lastIgnored) ^ last);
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
        long differences = ((long) WORD.get(bytes, start) | ignored[0]) ^ words[0];
        for (int word = 1; word < words.length && differences == 0; word++) {
            differences = ((long) WORD.get(bytes, start + Long.BYTES * word) | ignored[word]) ^ words[word];
        }
        return differences == 0;
    }
}

package io.github.rdf4jepp.internal.graph;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Where the texts of a batch's rows lie in the columns, in UTF-8. No character of them takes more than three bytes. */
public final class Utf8Texts {

    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long[] NO_PLACES = {};
    private static final byte[][] NO_PAGES = {};

    /** See {@link TextPages}. */
    long[] places = NO_PLACES;

    byte[][] pages = NO_PAGES;

    /** Whether the columns hold the row's text. The other methods need that. */
    public boolean has(int row) {
        return places[row] > 0;
    }

    /** The array that has the row's text. */
    public byte[] bytes(int row) {
        return pages[TextPages.pageOf(places[row])];
    }

    /** Where it begins there. */
    public int from(int row) {
        return TextPages.startOf(places[row]);
    }

    /** Where it ends there. */
    public int to(int row) {
        return TextPages.endOf(places[row]);
    }

    /** Whether a change of letter case makes ASCII of a character that is not, as it makes SS of a sharp s. */
    public boolean hasOddCase(int row) {
        return (places[row] & TextPages.ODD_CASE) != 0;
    }

    /** Whether the columns hold the text of the second row right after that of the first. */
    public boolean adjoin(int row, int next) {
        return has(next) && TextPages.pageOf(places[row]) == TextPages.pageOf(places[next]) && to(row) == from(next);
    }

    /** How many characters of the row's text begin before an index of its array. */
    public int charactersBefore(int row, int end) {
        byte[] bytes = bytes(row);
        int characters = end - from(row);
        for (int at = from(row); at < end; at += Long.BYTES) {
            long word = wordAt(bytes, at);
            long inRange = end - at >= Long.BYTES ? -1 : (1L << Byte.SIZE * (end - at)) - 1;
            // A byte that continues a character begins with the bits one and zero.
            characters -= Long.bitCount(word & ~(word << 1) & 0x8080808080808080L & inRange);
        }
        return characters;
    }

    /** The eight bytes from an index on, with the first in the lowest bits. The index may be any within a text. */
    public static long wordAt(byte[] bytes, int at) {
        return (long) WORD.get(bytes, at);
    }
}

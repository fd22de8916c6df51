package io.github.rdf4jepp.internal.graph;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The texts of terms in UTF-8, one after another in the order in which they were first read. A later scan in the same order
 * then reads memory in sequence, which is several times quicker than to follow the pointers of each term. Any thread may use it.
 */
final class TextPages {
    /** The place of a text that has not been offered yet. */
    static final long UNKNOWN = 0;

    /** The place of a text that is not held: it is long, has a character from the surrogates on, or found no room. */
    static final long NOWHERE = -1;

    /** Pages grow from the one size to the other, so that a few texts take little room. */
    private static final int LEAST_PAGE_BYTES = 1 << 10;

    private static final int MOST_PAGE_BYTES = 1 << 16;
    private static final int BYTES_OF_HEADER = 24;

    /** A place holds the length in bytes, the start in the page, a bit for {@link Utf8Text#hasOddCase}, and the page plus one. */
    private static final int START_SHIFT = 16;

    private static final long ODD_CASE = 1L << 32;
    private static final int PAGE_SHIFT = 33;
    private static final int FIELD = (1 << START_SHIFT) - 1;

    private static final VarHandle PLACE = MethodHandles.arrayElementVarHandle(long[].class);

    private final Column.Room room;
    private final Column<long[]> places;
    private volatile byte[][] pages = {};
    private int pageCount;
    private int used;

    TextPages(Column.Room room) {
        this.room = room;
        this.places = new Column<>(new long[0][], () -> new long[Column.PAGE_SIZE], Long.SIZE, room);
    }

    /** Where the id's text is. */
    long placeOf(int id) {
        long[] page = places.pageOf(id);
        return page == null ? UNKNOWN : (long) PLACE.getAcquire(page, id & Column.IN_PAGE);
    }

    /** Whether it can note where the id's text is. */
    boolean hasRoomFor(int id) {
        return places.writablePageOf(id) != null;
    }

    /** Points to the text at a place that is neither unknown nor nowhere. */
    @SuppressWarnings("ReferenceEquality") // to write a reference costs more than to compare it
    void show(long place, Utf8Text into) {
        byte[] page = pages[(int) (place >>> PAGE_SHIFT) - 1];
        if (into.bytes != page) {
            into.bytes = page;
        }
        into.from = (int) place >>> START_SHIFT;
        into.to = into.from + ((int) place & FIELD);
        into.hasOddCase = (place & ODD_CASE) != 0;
    }

    /** The text at such a place. */
    String decode(long place) {
        return new String(
                pages[(int) (place >>> PAGE_SHIFT) - 1],
                (int) place >>> START_SHIFT,
                (int) place & FIELD,
                StandardCharsets.UTF_8);
    }

    /** The order of code points, for the texts at two such places. */
    int compare(long one, long other) {
        byte[][] known = pages;
        int from = (int) one >>> START_SHIFT;
        int otherFrom = (int) other >>> START_SHIFT;
        return Arrays.compareUnsigned(
                known[(int) (one >>> PAGE_SHIFT) - 1],
                from,
                from + ((int) one & FIELD),
                known[(int) (other >>> PAGE_SHIFT) - 1],
                otherFrom,
                otherFrom + ((int) other & FIELD));
    }

    /** Takes the id's text if it can, and gives its place. */
    long add(int id, String text) {
        long[] page = places.writablePageOf(id);
        if (page == null) {
            return NOWHERE;
        }
        long place = Tags.lengthOf(text) == Tags.NO_LENGTH
                ? NOWHERE
                : append(text.getBytes(StandardCharsets.UTF_8), Utf8Text.hasOddCase(text));
        PLACE.setRelease(page, id & Column.IN_PAGE, place);
        return place;
    }

    private synchronized long append(byte[] text, boolean hasOddCase) {
        int needed = text.length + Utf8Text.PADDING;
        int size = pageCount == 0 ? 0 : pages[pageCount - 1].length;
        if (used + needed > size) {
            int larger = Math.max(needed, Math.min(MOST_PAGE_BYTES, Math.max(LEAST_PAGE_BYTES, 2 * size)));
            if (!room.take(BYTES_OF_HEADER + larger)) {
                return NOWHERE;
            }
            byte[][] known = pageCount < pages.length ? pages : Arrays.copyOf(pages, 2 * pageCount + 1);
            known[pageCount++] = new byte[larger];
            pages = known;
            used = 0;
        }
        System.arraycopy(text, 0, pages[pageCount - 1], used, text.length);
        long place = (long) pageCount << PAGE_SHIFT | (hasOddCase ? ODD_CASE : 0) | (long) used << START_SHIFT | text.length;
        used += text.length;
        return place;
    }
}

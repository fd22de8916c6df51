package io.github.rdf4jepp.internal.graph;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The texts of terms in UTF-8, one after another in the order in which they were first read. A later scan in the same order
 * then reads memory in sequence, which is several times quicker than to follow the pointers of each term. Any thread may use it.
 */
final class TextPages {
    /** The place of a text that has not been offered yet. */
    static final long UNKNOWN = 0;

    /** The place of a text that is not held: it is long, has a character from the surrogates on, or found no room. */
    static final long NOWHERE = -1;

    /** The bit of a place for {@link Utf8Texts#hasOddCase}. */
    static final long ODD_CASE = 1L << 32;

    /** The characters below the surrogates that are not ASCII, and have ASCII in their upper or their lower case. */
    private static final String ODD_CASES = "\u00DF\u0130\u0131\u0149\u017F\u01F0\u1E96\u1E97\u1E98\u1E99\u1E9A\u212A";

    /** Pages grow from the one size to the other, so that a few texts take little room. */
    private static final int LEAST_PAGE_BYTES = 1 << 10;

    private static final int MOST_PAGE_BYTES = 1 << 16;
    private static final int BYTES_OF_HEADER = 24;

    /** A place holds the length in bytes, the start in the page, {@link #ODD_CASE}, and the page plus one. */
    private static final int START_SHIFT = 16;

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

    static int pageOf(long place) {
        return (int) (place >>> PAGE_SHIFT) - 1;
    }

    static int startOf(long place) {
        return (int) place >>> START_SHIFT;
    }

    static int endOf(long place) {
        return startOf(place) + ((int) place & FIELD);
    }

    /** Writes {@link #placeOf} for the selected places of an array of ids, and tells whether none was unknown. */
    boolean read(int[] ids, int[] selected, int count, long[] into) {
        long[] @Nullable [] known = places.pages;
        boolean areKnown = true;
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            int index = ids[row] >>> Column.PAGE_SHIFT;
            long[] page = index < known.length ? known[index] : null;
            long place = page == null ? UNKNOWN : (long) PLACE.getAcquire(page, ids[row] & Column.IN_PAGE);
            into[row] = place;
            if (place == UNKNOWN) {
                areKnown = false;
            }
        }
        return areKnown;
    }

    /** The pages of all places that were read before. */
    byte[][] pages() {
        return pages;
    }

    /** The text at a place that is neither unknown nor nowhere. */
    String decode(long place) {
        return new String(pages[pageOf(place)], startOf(place), (int) place & FIELD, StandardCharsets.UTF_8);
    }

    /** Its characters from one index to another. */
    String decode(long place, int from, int to) {
        byte[] page = pages[pageOf(place)];
        int start = skip(page, startOf(place), from);
        return new String(page, start, skip(page, start, to - from) - start, StandardCharsets.UTF_8);
    }

    private static int skip(byte[] page, int from, int characters) {
        int at = from;
        for (int left = characters; left > 0; left--) {
            at += page[at] >= 0 ? 1 : (page[at] & 0x20) == 0 ? 2 : 3;
        }
        return at;
    }

    /** The order of code points, for the texts at two such places. */
    int compare(long one, long other) {
        byte[][] known = pages;
        return Arrays.compareUnsigned(
                known[pageOf(one)], startOf(one), endOf(one), known[pageOf(other)], startOf(other), endOf(other));
    }

    /** Takes the id's text if it can, and gives its place. */
    long add(int id, String text) {
        long[] page = places.writablePageOf(id);
        if (page == null) {
            return NOWHERE;
        }
        Encoded encoded = Encoded.of(text);
        long place = encoded == null ? NOWHERE : append(encoded.bytes, 0, encoded.bytes.length, encoded.hasOddCase);
        PLACE.setRelease(page, id & Column.IN_PAGE, place);
        return place;
    }

    /**
     * Takes some texts of the id's page if it can.
     *
     * @param entries for each text, its place in the page, which is inverted if it has an odd case, and then its length
     */
    synchronized void addPage(int id, int[] entries, byte[] bytes) {
        long[] page = places.writablePageOf(id);
        long[] added = new long[Column.PAGE_SIZE];
        for (int at = 0, from = 0; page != null && at < entries.length; from += entries[at + 1], at += 2) {
            int index = entries[at] < 0 ? ~entries[at] : entries[at];
            added[index] = page[index] == UNKNOWN ? append(bytes, from, entries[at + 1], entries[at] < 0) : UNKNOWN;
        }
        VarHandle.releaseFence();
        for (int index = 0; page != null && index < added.length; index++) {
            if (added[index] != UNKNOWN) {
                page[index] = added[index];
            }
        }
    }

    /** The id's text, if it is held. */
    @Nullable
    Encoded find(int id) {
        long place = placeOf(id);
        return place == UNKNOWN || place == NOWHERE
                ? null
                : new Encoded(
                        Arrays.copyOfRange(pages[pageOf(place)], startOf(place), endOf(place)),
                        (place & ODD_CASE) != 0);
    }

    /** One past the highest id that may have a text. */
    int limit() {
        return places.limit();
    }

    /** A text as the pages hold it. */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    record Encoded(byte[] bytes, boolean hasOddCase) {
        static @Nullable Encoded of(String text) {
            return Tags.lengthOf(text) == Tags.NO_LENGTH
                    ? null
                    : new Encoded(text.getBytes(StandardCharsets.UTF_8), TextPages.hasOddCase(text));
        }
    }

    private static boolean hasOddCase(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) >= ODD_CASES.charAt(0) && ODD_CASES.indexOf(text.charAt(at)) >= 0) {
                return true;
            }
        }
        return false;
    }

    private synchronized long append(byte[] bytes, int from, int length, boolean hasOddCase) {
        int needed = length + Utf8Text.PADDING;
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
        System.arraycopy(bytes, from, pages[pageCount - 1], used, length);
        long place = (long) pageCount << PAGE_SHIFT | (hasOddCase ? ODD_CASE : 0) | (long) used << START_SHIFT | length;
        used += length;
        return place;
    }
}

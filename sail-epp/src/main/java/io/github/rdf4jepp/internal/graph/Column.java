package io.github.rdf4jepp.internal.graph;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An array with a place for each id, in pages that are made when they are first written to. Any thread may use it.
 *
 * @param <P> the array type of a page
 */
final class Column<P> {
    /** Small pages waste little where a query reads a few scattered terms. */
    static final int PAGE_SHIFT = 8;

    static final int PAGE_SIZE = 1 << PAGE_SHIFT;
    static final int IN_PAGE = PAGE_SIZE - 1;

    private static final int BYTES_OF_HEADER = 16;

    /** A page is null until it is made. */
    volatile @Nullable P[] pages;

    private final Supplier<P> newPage;
    private final int bytesPerPage;
    private final Room room;

    /** The memory that some columns share. */
    static final class Room {
        private final long limit;
        private final AtomicLong used = new AtomicLong();

        Room(long limit) {
            this.limit = limit;
        }

        /** Takes the bytes if they fit, and tells whether they did. */
        boolean take(long bytes) {
            boolean fits = used.get() + bytes <= limit;
            if (fits) {
                used.addAndGet(bytes);
            }
            return fits;
        }

        long used() {
            return used.get();
        }

        void reset() {
            used.set(0);
        }
    }

    Column(@Nullable P[] none, Supplier<P> newPage, int bitsPerId, Room room) {
        this.pages = none;
        this.newPage = newPage;
        this.bytesPerPage = BYTES_OF_HEADER + PAGE_SIZE * bitsPerId / Byte.SIZE;
        this.room = room;
    }

    /** The id's page, if it has been made. */
    @Nullable
    P pageOf(int id) {
        @Nullable P[] known = pages;
        return id >>> PAGE_SHIFT < known.length ? known[id >>> PAGE_SHIFT] : null;
    }

    /** The id's page, which is made if need be. Null if there is no room for it. */
    @Nullable
    P writablePageOf(int id) {
        P page = pageOf(id);
        return page == null && room.used() + bytesPerPage <= room.limit ? make(id >>> PAGE_SHIFT) : page;
    }

    /** One past the highest id that may have a page. */
    int limit() {
        return (int) Math.min(Terms.FIRST_LOCAL, (long) pages.length << PAGE_SHIFT);
    }

    synchronized void clear() {
        pages = Arrays.copyOf(pages, 0);
    }

    private synchronized @Nullable P make(int index) {
        @Nullable P[] known = pages;
        int length = index < known.length ? known.length : Math.max(index + 1, known.length * 3 / 2);
        if (index < known.length && known[index] != null) {
            return known[index];
        } else if (!room.take(bytesPerPage + (long) Integer.BYTES * (length - known.length))) {
            return null;
        }
        known = length == known.length ? known : Arrays.copyOf(known, length);
        P page = newPage.get();
        known[index] = page;
        pages = known;
        return page;
    }
}

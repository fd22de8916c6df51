package io.github.rdf4jepp.internal.graph;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.array.BlockReader;
import io.github.rdf4jepp.internal.array.BlockWriter;
import io.github.rdf4jepp.internal.graph.Tags.Tagged;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * {@link TermColumns} in a file, as one block of values and one of texts for each page of ids. A block is read, and its
 * checksum verified, when one of its ids is first asked for. Any thread may use it.
 */
public final class SavedColumns {
    private static final int VALUES = 0;
    private static final int TEXTS = 1;
    private static final int KINDS = 2;

    /** Values that find no room in the columns are read from so many recent pages. */
    private static final int RECENT_PAGES = 64;

    private final BlockReader in;
    private final Consumer<IOException> onDamage;

    /** For each page and kind of block, one more than its position; or zero if there is none. */
    private final long[] positions;

    private final boolean[] isRestored;
    private final @Nullable ValuePage[] recent = new ValuePage[RECENT_PAGES];
    private boolean isClosed;

    /**
     * Where a file has the list of its blocks.
     *
     * @param entries how many values and texts it has
     */
    public record Directory(long position, long entries) {}

    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record ValuePage(int index, int[] tags, long[] numbers) {}

    /** See {@link TextPages#addPage}. */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record TextBlock(int[] entries, byte[] bytes) {}

    private interface Reading<T> {
        T from(BlockReader in) throws IOException;
    }

    private SavedColumns(BlockReader in, Consumer<IOException> onDamage) throws IOException {
        this.in = in;
        this.onDamage = onDamage;
        this.positions = in.longs();
        this.isRestored = new boolean[positions.length];
    }

    /**
     * Has the columns fill themselves from a file. They must be new, or those that it was written from. It does nothing
     * if they have no room for the file's datatypes and languages.
     */
    public static void attach(TermColumns columns, Path file, Directory directory, Consumer<IOException> onDamage)
            throws IOException {
        BlockReader in = new BlockReader(file, false);
        SavedColumns saved = null;
        try {
            in.seek(directory.position);
            saved = columns.codes().restore(in.texts()) ? new SavedColumns(in, onDamage) : null;
        } finally {
            if (saved == null) {
                in.close();
            }
        }
        detach(columns);
        columns.saved = saved;
        columns.unsaved = 0;
    }

    /** Closes the file of the columns, if they have one. */
    public static void detach(TermColumns columns) {
        SavedColumns saved = columns.saved;
        columns.saved = null;
        if (saved != null) {
            saved.close();
        }
    }

    /** About how many values and texts the columns have that their file has not. */
    public static int unsaved(TermColumns columns) {
        return columns.unsaved;
    }

    /**
     * Writes all that the columns and their file have.
     *
     * @param wanted the ids below {@code limit} whose terms are to be read if nothing is known of them
     */
    public static Directory write(TermColumns columns, IntPredicate wanted, int limit, BlockWriter out, Guard guard)
            throws IOException {
        SavedColumns old = columns.saved;
        int pages = Math.max(
                (Math.max(limit, columns.limit()) + Column.IN_PAGE) >>> Column.PAGE_SHIFT,
                old == null ? 0 : old.positions.length / KINDS);
        long[] positions = new long[KINDS * pages];
        long entries = 0;
        for (int index = 0; index < pages; index++) {
            guard.spend(Column.PAGE_SIZE);
            ValuePage values = old == null ? emptyPage(index) : old.values(index);
            TextPages.@Nullable Encoded[] texts =
                    old == null ? new TextPages.Encoded[Column.PAGE_SIZE] : old.texts(index);
            for (int place = 0; place < Column.PAGE_SIZE; place++) {
                int id = index << Column.PAGE_SHIFT | place;
                complete(columns, id, id < limit && wanted.test(id), values, texts);
                entries += (values.tags[place] == Tags.NONE ? 0 : 1) + (texts[place] == null ? 0 : 1);
            }
            positions[KINDS * index + VALUES] = write(values, out);
            positions[KINDS * index + TEXTS] = write(texts, out);
        }
        Directory directory = new Directory(out.position(), entries);
        out.write(columns.codes().names());
        out.write(positions);
        return directory;
    }

    /** Copies the values of the id's page into the columns, unless that has been tried. Tells whether it has now. */
    boolean restoreValues(int id, TermColumns into) {
        if (!claim(id, VALUES)) {
            return false;
        }
        ValuePage page = recentPage(id >>> Column.PAGE_SHIFT);
        into.holdPage(id, page.tags, page.numbers);
        return true;
    }

    /** The same for the texts. */
    boolean restoreTexts(int id, TextPages into) {
        if (!claim(id, TEXTS)) {
            return false;
        }
        TextBlock block = textBlock(id >>> Column.PAGE_SHIFT);
        into.addPage(id, block.entries, block.bytes);
        return true;
    }

    /** The id's tag and number, if the file has them. */
    @Nullable
    Tagged valueOf(int id) {
        int index = id >>> Column.PAGE_SHIFT;
        ValuePage page = has(index, VALUES) ? recentPage(index) : null;
        int place = id & Column.IN_PAGE;
        return page == null || page.tags[place] == Tags.NONE ? null : new Tagged(page.tags[place], page.numbers[place]);
    }

    private synchronized void close() {
        isClosed = true;
        try {
            in.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(SavedColumns.class).debug("Cannot close a file that was only read", e);
        }
    }

    private static void complete(
            TermColumns columns, int id, boolean isWanted, ValuePage values, TextPages.@Nullable Encoded[] texts) {
        int place = id & Column.IN_PAGE;
        int tag = columns.heldTag(id);
        if (tag != Tags.NONE) {
            values.tags[place] = tag;
            values.numbers[place] = columns.knownNumber(id);
        }
        texts[place] = texts[place] == null ? columns.texts.find(id) : texts[place];
        if (isWanted && (values.tags[place] == Tags.NONE || (texts[place] == null && hasText(values.tags[place])))) {
            Value term = columns.source.read(id);
            Tagged parsed = Tags.parse(term, columns.codes());
            values.tags[place] = parsed.tag();
            values.numbers[place] = parsed.number();
            texts[place] = hasText(parsed.tag()) ? TextPages.Encoded.of(term.stringValue()) : texts[place];
        }
    }

    /** Queries seldom read the text of a number or a date. */
    private static boolean hasText(int tag) {
        return (Tags.isText(tag) || Tags.kind(tag) == Tags.IRI) && Tags.hasLength(tag);
    }

    /** Each value is four integers: its place in the page, its tag, and the halves of its number. */
    private static long write(ValuePage page, BlockWriter out) throws IOException {
        IntArrayList entries = new IntArrayList();
        for (int place = 0; place < Column.PAGE_SIZE; place++) {
            if (page.tags[place] != Tags.NONE) {
                entries.add(place, page.tags[place]);
                entries.add((int) (page.numbers[place] >>> Integer.SIZE), (int) page.numbers[place]);
            }
        }
        long position = out.position();
        if (entries.isEmpty()) {
            return 0;
        }
        out.write(entries.toArray());
        return position + 1;
    }

    private static long write(TextPages.@Nullable Encoded[] texts, BlockWriter out) throws IOException {
        IntArrayList entries = new IntArrayList();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int place = 0; place < texts.length; place++) {
            TextPages.Encoded text = texts[place];
            if (text != null) {
                entries.add(text.hasOddCase() ? ~place : place, text.bytes().length);
                bytes.writeBytes(text.bytes());
            }
        }
        long position = out.position();
        if (entries.isEmpty()) {
            return 0;
        }
        out.write(entries.toArray());
        out.write(bytes.toByteArray());
        return position + 1;
    }

    private static ValuePage emptyPage(int index) {
        return new ValuePage(index, new int[Column.PAGE_SIZE], new long[Column.PAGE_SIZE]);
    }

    private boolean has(int index, int kind) {
        return index < positions.length / KINDS && positions[KINDS * index + kind] != 0;
    }

    /** Two threads may both get the page, and then write the same. */
    private boolean claim(int id, int kind) {
        int index = id >>> Column.PAGE_SHIFT;
        boolean isFirst = has(index, kind) && !isRestored[KINDS * index + kind];
        if (isFirst) {
            isRestored[KINDS * index + kind] = true;
        }
        return isFirst;
    }

    private ValuePage recentPage(int index) {
        ValuePage page = recent[index % RECENT_PAGES];
        if (page == null || page.index != index) {
            page = values(index);
            recent[index % RECENT_PAGES] = page;
        }
        return page;
    }

    private ValuePage values(int index) {
        int[] tags = new int[Column.PAGE_SIZE];
        long[] numbers = new long[Column.PAGE_SIZE];
        int[] entries = read(index, VALUES, BlockReader::array, new int[0]);
        for (int at = 0; at < entries.length; at += 4) {
            tags[entries[at]] = entries[at + 1];
            numbers[entries[at]] = (long) entries[at + 2] << Integer.SIZE | entries[at + 3] & 0xFFFF_FFFFL;
        }
        return new ValuePage(index, tags, numbers);
    }

    private TextBlock textBlock(int index) {
        return read(
                index,
                TEXTS,
                file -> new TextBlock(file.array(), file.bytes()),
                new TextBlock(new int[0], new byte[0]));
    }

    private TextPages.@Nullable Encoded[] texts(int index) {
        TextPages.@Nullable Encoded[] texts = new TextPages.Encoded[Column.PAGE_SIZE];
        TextBlock block = textBlock(index);
        for (int at = 0, from = 0; at < block.entries.length; from += block.entries[at + 1], at += 2) {
            int place = block.entries[at];
            texts[place < 0 ? ~place : place] = new TextPages.Encoded(
                    Arrays.copyOfRange(block.bytes, from, from + block.entries[at + 1]), place < 0);
        }
        return texts;
    }

    /** What is missing or damaged is empty. After the first damage, all is. */
    private <T> T read(int index, int kind, Reading<T> reading, T empty) {
        IOException damage;
        synchronized (this) {
            try {
                if (isClosed || !has(index, kind)) {
                    return empty;
                }
                in.seek(positions[KINDS * index + kind] - 1);
                return reading.from(in);
            } catch (IOException e) {
                Arrays.fill(positions, 0);
                damage = e;
            }
        }
        onDamage.accept(damage);
        return empty;
    }
}

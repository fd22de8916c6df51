package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.graph.Tags.Tagged;
import io.github.rdf4jepp.internal.value.Strings;
import io.github.rdf4jepp.internal.value.ValueOrder;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.IntFunction;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the terms of a dictionary, in columns beside their ids: the kind of node, the {@link Tags tag and number},
 * the text, and the term itself where the dictionary's own is slow to read. Each entry is filled when it is first asked for.
 * Once the room is used up, the term is read and parsed each time.
 *
 * <p>Any thread may read and fill the columns. Threads may race, since they all write the same.
 */
public final class TermColumns {
    private static final int IN_PAGE = Column.IN_PAGE;
    private static final VarHandle TAG = MethodHandles.arrayElementVarHandle(int[].class);

    final Source source;
    private final TypeCodes codes;
    private final Column.Room roomForPrimitives;

    private final Column<byte[]> nodeKinds;

    /** A tag is written after its number, so whoever sees the tag sees the number. */
    private final Column<int[]> tags;

    private final Column<long[]> numbers;

    final TextPages texts;

    private final KeptTerms terms;

    /** An earlier state of these columns, from which they are filled page by page. */
    volatile @Nullable SavedColumns saved;

    /** About how many entries have been filled from the dictionary since that was written. */
    int unsaved;

    /** A dictionary, as its columns read it. */
    @FunctionalInterface
    public interface Source {
        /** The term that has this id. */
        Value read(int id);

        /** Whether {@link #read} goes to the disk. */
        default boolean isOnDisk() {
            return false;
        }

        /** Whether the term lives on in the store's memory anyway. */
        default boolean isHeldByStore(Value term) {
            return false;
        }

        /** Whether all queries spell the id's language tag as this term does. */
        default boolean isSpelling(int id, Value term) {
            return true;
        }
    }

    /** Empty columns that take up to {@code room} bytes: half for terms as objects, and half for the rest. */
    public TermColumns(Source source, long room) {
        this(source, new TypeCodes(room / 16), room / 2 - room / 16, room / 2);
    }

    TermColumns(Source source, TypeCodes codes, long primitiveBytes, long objectBytes) {
        this.source = source;
        this.codes = codes;
        this.roomForPrimitives = new Column.Room(primitiveBytes);

        int size = Column.PAGE_SIZE;
        this.nodeKinds = new Column<>(new byte[0][], () -> new byte[size], Byte.SIZE, roomForPrimitives);
        this.tags = new Column<>(new int[0][], () -> new int[size], Integer.SIZE, roomForPrimitives);
        this.numbers = new Column<>(new long[0][], () -> new long[size], Long.SIZE, roomForPrimitives);
        this.texts = new TextPages(roomForPrimitives);
        this.terms = new KeptTerms(source, objectBytes);
    }

    /** The codes that the tags use. */
    public TypeCodes codes() {
        return codes;
    }

    /** The estimated memory of the columns. */
    public long bytes() {
        return roomForPrimitives.used() + terms.bytes() + codes.bytes();
    }

    /** The term that has this id. */
    public Value term(int id) {
        if (!source.isOnDisk()) {
            return source.read(id);
        }
        Value term = keptTerm(id);
        if (term == null) {
            term = source.read(id);
            terms.keep(id, term);
        }
        return term;
    }

    /** The term or a copy of it, if the columns have one. */
    public @Nullable Value keptTerm(int id) {
        return terms.find(id);
    }

    /** See {@link Tags#nodeKindOf}. It is {@link Tags#NONE} if it has not been noted. */
    public int knownNodeKind(int id) {
        byte[] page = nodeKinds.pageOf(id);
        return page == null ? Tags.NONE : page[id & IN_PAGE];
    }

    /** The kind of node, from the term itself only if nothing is known of it. */
    public int nodeKind(int id, IntFunction<Value> terms) {
        int kind = knownNodeKind(id);
        Tagged known = kind == Tags.NONE && saved != null ? known(id) : null;
        if (known != null) {
            return noteNodeKind(id, Tags.nodeKind(known.tag()));
        }
        return kind == Tags.NONE ? noteNodeKind(id, terms.apply(id)) : kind;
    }

    /** Notes the kind of node of a term that is at hand, and gives it. */
    public int noteNodeKind(int id, Value term) {
        return noteNodeKind(id, Tags.nodeKindOf(term));
    }

    private int noteNodeKind(int id, int kind) {
        byte[] page = nodeKinds.writablePageOf(id);
        if (page != null) {
            page[id & IN_PAGE] = (byte) kind;
        }
        return kind;
    }

    /** The term's tag. */
    public int tag(int id) {
        int tag = knownTag(id);
        return tag == Tags.NONE ? load(id).tag() : tag;
    }

    /** The number that goes with the term's tag. */
    public long number(int id) {
        return knownTag(id) == Tags.NONE ? load(id).number() : knownNumber(id);
    }

    /** The term's {@link SortKeys sort key}. */
    public long sortKey(int id) {
        int tag = knownTag(id);
        if (tag != Tags.NONE) {
            return SortKeys.of(tag, knownNumber(id));
        }
        Tagged parsed = load(id);
        return SortKeys.of(parsed.tag(), parsed.number());
    }

    /** The label of a literal, or the text of an IRI or a blank node. */
    public String text(int id) {
        long place = placeOfText(id);
        return place == TextPages.NOWHERE ? term(id).stringValue() : texts.decode(place);
    }

    /** Its characters from one index to another. */
    public String text(int id, int from, int to) {
        long place = placeOfText(id);
        return place == TextPages.NOWHERE ? term(id).stringValue().substring(from, to) : texts.decode(place, from, to);
    }

    /** Finds the texts for the selected places of an array of ids. It has none for an id that is not a shared one. */
    public void locateTexts(int[] ids, int[] selected, int count, Utf8Texts into) {
        if (into.places.length < ids.length) {
            into.places = new long[ids.length];
        }
        if (!texts.read(ids, selected, count, into.places)) {
            for (int k = 0; k < count; k++) {
                int row = selected[k];
                if (into.places[row] == TextPages.UNKNOWN && ids[row] >= 0 && ids[row] < Terms.FIRST_LOCAL) {
                    into.places[row] = placeOfText(ids[row]);
                }
            }
        }
        into.pages = texts.pages();
    }

    /** Points to the bytes of one text if the columns hold them or can, and tells whether. */
    boolean show(int id, Utf8Text into) {
        long place = placeOfText(id);
        if (place != TextPages.NOWHERE) {
            into.bytes = texts.pages()[TextPages.pageOf(place)];
            into.from = TextPages.startOf(place);
            into.to = TextPages.endOf(place);
        }
        return place != TextPages.NOWHERE;
    }

    /** Compares the texts of two terms by code points. */
    public int compareTexts(int one, int other) {
        long first = placeOfText(one);
        long second = placeOfText(other);
        return first == TextPages.NOWHERE || second == TextPages.NOWHERE
                ? Strings.compare(term(one).stringValue(), term(other).stringValue())
                : texts.compare(first, second);
    }

    private long placeOfText(int id) {
        long place = texts.placeOf(id);
        if (place != TextPages.UNKNOWN) {
            return place;
        }
        SavedColumns earlier = saved;
        if (!texts.hasRoomFor(id)) {
            return TextPages.NOWHERE;
        } else if (earlier != null && earlier.restoreTexts(id, texts) && texts.placeOf(id) != TextPages.UNKNOWN) {
            return texts.placeOf(id);
        }
        unsaved++;
        return texts.add(id, term(id).stringValue());
    }

    /** Compares two terms as {@link ValueOrder#compare} does. */
    public int compare(int one, int other) {
        return one == other ? 0 : compare(this, one, this, other);
    }

    /** The same for terms of two dictionaries whose columns have the same codes. */
    static int compare(TermColumns left, int one, TermColumns right, int other) {
        int leftTag = left.knownTag(one);
        int rightTag = right.knownTag(other);
        if (leftTag == Tags.NONE || rightTag == Tags.NONE) {
            Value first = left.term(one);
            Value second = right.term(other);
            left.parseIfRoom(one, first);
            right.parseIfRoom(other, second);
            return ValueOrder.compare(first, second);
        }
        long leftNumber = left.knownNumber(one);
        long rightNumber = right.knownNumber(other);
        int kind = Tags.kind(leftTag) == Tags.kind(rightTag) ? Tags.kind(leftTag) : Tags.NONE;
        if (kind == Tags.INTEGER
                || kind == Tags.BOOLEAN
                || (kind == Tags.DECIMAL && leftTag == rightTag)
                || (kind == Tags.TIME && Tags.timeType(leftTag) == Tags.timeType(rightTag))) {
            return Long.compare(leftNumber, rightNumber);
        }
        int byKey = Long.compare(SortKeys.of(leftTag, leftNumber), SortKeys.of(rightTag, rightNumber));
        if (byKey != 0) {
            return byKey;
        }
        boolean isSameLanguage = kind == Tags.LANGUAGE_STRING
                && Tags.code(leftTag) == Tags.code(rightTag)
                && Tags.code(leftTag) != TypeCodes.UNLISTED;
        boolean isByText = kind == Tags.IRI || kind == Tags.STRING || kind == Tags.BLANK || isSameLanguage;
        if (!isByText) {
            return ValueOrder.compare(left.term(one), right.term(other));
        }
        return left.equals(right) ? left.compareTexts(one, other) : Strings.compare(left.text(one), right.text(other));
    }

    /**
     * Writes the copy of each of {@code ids[from..to)}, or null, to the start of an array. A MemoryStore's IRI has its text
     * behind a soft reference, and its parts lie far apart on the heap. A copy is several times quicker to read.
     */
    public void findCopies(int[] ids, int from, int to, @Nullable Value[] into) {
        terms.findAll(ids, from, to, into);
    }

    /** Notes that a term without a copy leaves in a row. It gives the term the first time, and then a new copy. */
    public Value noteLeaving(int id, Value term) {
        return terms.noteLeaving(id, term, this);
    }

    /** Drops what shows the letter case of a language tag, which the store now spells otherwise. */
    void forget(int id) {
        terms.forget(id);
        int[] page = tags.pageOf(id);
        if (page != null) {
            page[id & IN_PAGE] = Tags.NONE;
        }
    }

    /** The term's tag, or {@link Tags#NONE} if it has not been parsed or the columns have no room for it. */
    int knownTag(int id) {
        int tag = heldTag(id);
        SavedColumns earlier = tag == Tags.NONE ? saved : null;
        return earlier != null && earlier.restoreValues(id, this) ? heldTag(id) : tag;
    }

    /** The same, without a look at what was saved. */
    int heldTag(int id) {
        int[] page = tags.pageOf(id);
        return page == null ? Tags.NONE : (int) TAG.getAcquire(page, id & IN_PAGE);
    }

    /** The term's tag and number, if those can be had without reading the term. */
    @Nullable
    Tagged known(int id) {
        int tag = knownTag(id);
        SavedColumns earlier = saved;
        return tag != Tags.NONE ? new Tagged(tag, knownNumber(id)) : earlier == null ? null : earlier.valueOf(id);
    }

    private Tagged load(int id) {
        Tagged known = known(id);
        return known == null ? parse(id, term(id)) : known;
    }

    /** One past the highest id that may have an entry on the heap. */
    int limit() {
        return Math.max(tags.limit(), texts.limit());
    }

    /** Keeps the tags and numbers of the id's whole page, if there is room. */
    void holdPage(int id, int[] pageOfTags, long[] pageOfNumbers) {
        long[] numberPage = numbers.writablePageOf(id);
        int[] tagPage = numberPage == null ? null : tags.writablePageOf(id);
        byte[] kindPage = nodeKinds.writablePageOf(id);
        for (int place = 0; numberPage != null && place < pageOfTags.length; place++) {
            if (pageOfTags[place] != Tags.NONE) {
                numberPage[place] = pageOfNumbers[place];
            }
        }
        VarHandle.releaseFence();
        for (int place = 0; tagPage != null && kindPage != null && place < pageOfTags.length; place++) {
            if (pageOfTags[place] != Tags.NONE) {
                tagPage[place] = pageOfTags[place];
                kindPage[place] = (byte) Tags.nodeKind(pageOfTags[place]);
            }
        }
    }

    private boolean hold(int id, int tag, long number) {
        long[] numberPage = numbers.writablePageOf(id);
        int[] tagPage = numberPage == null ? null : tags.writablePageOf(id);
        if (numberPage != null && tagPage != null) {
            numberPage[id & IN_PAGE] = number;
            TAG.setRelease(tagPage, id & IN_PAGE, tag);
        }
        return tagPage != null;
    }

    /** The number of a term whose tag is known. */
    long knownNumber(int id) {
        return Objects.requireNonNull(numbers.pageOf(id))[id & IN_PAGE];
    }

    /** Writes {@link #knownNodeKind} for the selected places of an array of ids, and tells whether all were known. */
    boolean readNodeKinds(int[] ids, int[] selected, int count, byte[] into) {
        byte[] @Nullable [] pages = nodeKinds.pages;
        int unknown = 0;
        for (int k = 0; k < count; k++) {
            int i = selected[k];
            int index = ids[i] >>> Column.PAGE_SHIFT;
            byte[] page = index < pages.length ? pages[index] : null;
            byte kind = page == null ? Tags.NONE : page[ids[i] & IN_PAGE];
            into[i] = kind;
            unknown |= kind - 1;
        }
        return unknown >= 0;
    }

    /** The same for {@link #knownTag} and its number. */
    boolean read(int[] ids, int[] selected, int count, int[] tagsInto, long[] numbersInto) {
        int[] @Nullable [] tagPages = tags.pages;
        long[] @Nullable [] numberPages = numbers.pages;
        int pageCount = Math.min(tagPages.length, numberPages.length);
        boolean areKnown = true;
        for (int k = 0; k < count; k++) {
            int i = selected[k];
            int id = ids[i];
            int index = id >>> Column.PAGE_SHIFT;
            int[] tagPage = index < pageCount ? tagPages[index] : null;
            long[] numberPage = index < pageCount ? numberPages[index] : null;
            int tag = Tags.NONE;
            if (tagPage != null && numberPage != null) {
                tag = (int) TAG.getAcquire(tagPage, id & IN_PAGE);
                numbersInto[i] = numberPage[id & IN_PAGE];
            }
            tagsInto[i] = tag;
            if (tag == Tags.NONE) {
                areKnown = false;
            }
        }
        return areKnown;
    }

    /** Parses a term, and keeps the outcome if there is room. */
    Tagged parse(int id, Value term) {
        Tagged parsed = Tags.parse(term, codes);
        boolean hasLanguage = Tags.kind(parsed.tag()) == Tags.LANGUAGE_STRING;
        if ((!hasLanguage || source.isSpelling(id, term)) && hold(id, parsed.tag(), parsed.number())) {
            unsaved++;
            if (hasLanguage) {
                forgetIfRespelled(id, term);
            }
        }
        return parsed;
    }

    private void parseIfRoom(int id, Value term) {
        if (knownTag(id) == Tags.NONE && numbers.writablePageOf(id) != null && tags.writablePageOf(id) != null) {
            parse(id, term);
        }
    }

    /** The dictionary may have called {@link #forget} just before the write. */
    void forgetIfRespelled(int id, Value term) {
        VarHandle.fullFence();
        if (!source.isSpelling(id, term)) {
            forget(id);
        }
    }
}

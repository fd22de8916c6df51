package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.graph.Tags.Tagged;
import io.github.rdf4jepp.internal.value.Strings;
import java.util.function.IntPredicate;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of any of a query's ids, for one thread. Shared ids are read from the shared columns. For the query's own
 * it has columns of its own, so that it asks the query's dictionary for each only once.
 */
public final class TermReader {
    /** Enough for the numbers of a third of a million of the query's own terms. Further ones are parsed each time. */
    private static final long BYTES_FOR_LOCAL_TERMS = 4 << 20;

    private final Terms terms;
    private final TermColumns shared;
    private @Nullable TermColumns local;

    /** A reader of this dictionary. */
    public TermReader(Terms terms) {
        this.terms = terms;
        this.shared = terms.columns();
    }

    /** The codes that the tags use. */
    public TypeCodes codes() {
        return shared.codes();
    }

    /** The term that has this id. */
    public Value term(int id) {
        return terms.value(id);
    }

    /** The tag and number of a term. */
    public Tagged tagged(int id) {
        TermColumns columns = columnsOf(id);
        Tagged known = columns.known(placeOf(id));
        return known == null ? columns.parse(placeOf(id), terms.value(id)) : known;
    }

    /** See {@link TermColumns#text}. */
    public String text(int id) {
        return id < Terms.FIRST_LOCAL ? shared.text(id) : terms.value(id).stringValue();
    }

    /** Its characters from one index to another. */
    public String text(int id, int from, int to) {
        return id < Terms.FIRST_LOCAL ? shared.text(id, from, to) : text(id).substring(from, to);
    }

    /** See {@link TermColumns#locateTexts}. */
    public void locateTexts(int[] ids, int[] selected, int count, Utf8Texts into) {
        shared.locateTexts(ids, selected, count, into);
    }

    /** See {@link TermColumns#show}. */
    boolean show(int id, Utf8Text into) {
        return id < Terms.FIRST_LOCAL && shared.show(id, into);
    }

    /** See {@link TermColumns#compareTexts}. */
    public int compareTexts(int one, int other) {
        return Math.max(one, other) < Terms.FIRST_LOCAL
                ? shared.compareTexts(one, other)
                : Strings.compare(text(one), text(other));
    }

    /** The {@link SortKeys sort key} of a term, or of an unbound variable. */
    public long sortKey(int id) {
        return id < 0 ? SortKeys.UNBOUND : columnsOf(id).sortKey(placeOf(id));
    }

    /** The order of {@code ORDER BY}, in which an unbound variable comes first and terms of equal value tie. */
    public int compare(int one, int other) {
        return one == other || one < 0 || other < 0
                ? Integer.compare(one, other)
                : TermColumns.compare(columnsOf(one), placeOf(one), columnsOf(other), placeOf(other));
    }

    /** Writes the tags and numbers for the selected places of an array of ids. An unbound one gets {@link Tags#NONE}. */
    public void read(int[] ids, int[] selected, int count, int[] tags, long[] numbers) {
        if (shared.read(ids, selected, count, tags, numbers)) {
            return;
        }
        for (int k = 0; k < count && shared.saved != null; k++) {
            int i = selected[k];
            Tagged known =
                    tags[i] == Tags.NONE && ids[i] >= 0 && ids[i] < Terms.FIRST_LOCAL ? shared.known(ids[i]) : null;
            if (known != null) {
                tags[i] = known.tag();
                numbers[i] = known.number();
            }
        }
        prefetch(ids, selected, count, i -> tags[i] == Tags.NONE);
        for (int k = 0; k < count; k++) {
            int i = selected[k];
            if (tags[i] == Tags.NONE && ids[i] >= 0) {
                Tagged parsed = tagged(ids[i]);
                tags[i] = parsed.tag();
                numbers[i] = parsed.number();
            }
        }
    }

    /** The same for {@link Tags#nodeKindOf}, which parses nothing. */
    public void readNodeKinds(int[] ids, int[] selected, int count, byte[] kinds) {
        if (shared.readNodeKinds(ids, selected, count, kinds)) {
            return;
        }
        for (int k = 0; k < count; k++) {
            int i = selected[k];
            if (kinds[i] == Tags.NONE && ids[i] >= 0) {
                int id = ids[i];
                kinds[i] = (byte) columnsOf(id).nodeKind(placeOf(id), place -> terms.refer(id));
            }
        }
    }

    /** A disk is read far quicker in the order of the ids. */
    private void prefetch(int[] ids, int[] selected, int count, IntPredicate isMissing) {
        if (count > 1 && terms.isOnDisk()) {
            int[] missing = new int[count];
            int size = 0;
            for (int k = 0; k < count; k++) {
                if (isMissing.test(selected[k])) {
                    missing[size++] = ids[selected[k]];
                }
            }
            terms.prefetch(missing, 0, size);
        }
    }

    private TermColumns columnsOf(int id) {
        if (id < Terms.FIRST_LOCAL) {
            return shared;
        } else if (local == null) {
            local = new TermColumns(
                    place -> terms.value(Terms.FIRST_LOCAL + place), shared.codes(), BYTES_FOR_LOCAL_TERMS, 0);
        }
        return local;
    }

    private static int placeOf(int id) {
        return id & (Terms.FIRST_LOCAL - 1);
    }
}

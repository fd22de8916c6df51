package io.github.rdf4jepp.internal.graph;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.jspecify.annotations.Nullable;

/**
 * The integers that a dictionary's terms stand for, so that most sums and comparisons need no text. Each is parsed when it
 * is first asked for. Threads may race, since they all write the same.
 */
public final class IntegerTerms {
    /** For any term but an integer of up to 18 digits. */
    public static final long NONE = Long.MAX_VALUE;

    private static final int MOST_DIGITS = 18;
    private static final int PAGE_SHIFT = 8;
    private static final int PAGE_SIZE = 1 << PAGE_SHIFT;

    /** Up to four megabytes. Further terms are parsed each time. */
    private static final int MOST_PAGES = 4096;

    /** A page holds zero for a term that was not asked for yet, and otherwise one of these or the number with its top bit flipped. */
    private static final int NO_INTEGER = 1;

    private static final int TOO_LARGE = 2;

    private final IntFunction<Value> dictionary;
    private int[][] pages = {};
    private int pageCount;

    /** The integers of a dictionary whose ids are dense. */
    public IntegerTerms(IntFunction<Value> dictionary) {
        this.dictionary = dictionary;
    }

    /** The number that a term stands for, or {@link #NONE}. */
    public static long valueOf(Value term) {
        if (!(term instanceof Literal literal)) {
            return NONE;
        }
        CoreDatatype datatype = literal.getCoreDatatype();
        boolean isInt = datatype == CoreDatatype.XSD.INT;
        if (!isInt && datatype != CoreDatatype.XSD.INTEGER && datatype != CoreDatatype.XSD.LONG) {
            return NONE;
        }
        String label = literal.getLabel();
        int first = label.startsWith("-") ? 1 : 0;
        if (label.length() == first || label.length() > first + MOST_DIGITS) {
            return NONE;
        }
        long number = 0;
        for (int at = first; at < label.length(); at++) {
            int digit = label.charAt(at) - '0';
            if (digit < 0 || digit > 9) {
                return NONE;
            }
            number = number * 10 + digit;
        }
        return isInt && number > Integer.MAX_VALUE ? NONE : first == 0 ? number : -number;
    }

    /** The same for the term that has an id. */
    public long valueOf(int id) {
        int[][] known = pages;
        int[] page = id >>> PAGE_SHIFT < known.length ? known[id >>> PAGE_SHIFT] : null;
        int entry = page == null ? 0 : page[id & (PAGE_SIZE - 1)];
        if (entry == NO_INTEGER) {
            return NONE;
        } else if (entry != 0 && entry != TOO_LARGE) {
            return entry ^ Integer.MIN_VALUE;
        }
        long number = valueOf(dictionary.apply(id));
        page = page == null ? newPage(id >>> PAGE_SHIFT) : page;
        if (page != null) {
            boolean fits = number > Integer.MIN_VALUE + TOO_LARGE && number <= Integer.MAX_VALUE;
            page[id & (PAGE_SIZE - 1)] =
                    fits ? (int) number ^ Integer.MIN_VALUE : number == NONE ? NO_INTEGER : TOO_LARGE;
        }
        return number;
    }

    /** The memory that it takes. */
    public long bytes() {
        return ((long) pageCount * PAGE_SIZE + pages.length) * Integer.BYTES;
    }

    private int @Nullable [] newPage(int index) {
        if (pageCount >= MOST_PAGES) {
            return null;
        }
        int[][] known = pages;
        if (index >= known.length) {
            known = Arrays.copyOf(known, Math.max(index + 1, 2 * known.length));
            pages = known;
        }
        int[] page = new int[PAGE_SIZE];
        known[index] = page;
        pageCount++;
        return page;
    }
}

package io.github.rdf4jepp.settings;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An amount of memory.
 *
 * @param bytes never negative
 */
public record ByteSize(long bytes) {
    private static final Pattern FORM = Pattern.compile("(\\d{1,18})\\s*(?:([kmg])i?)?b?", Pattern.CASE_INSENSITIVE);
    private static final String UNITS = "kmg";

    /** Refuses a negative size. */
    public ByteSize {
        if (bytes < 0) {
            throw new IllegalArgumentException("a size cannot be negative: " + bytes);
        }
    }

    /** Reads a size as {@code -Xmx} takes it: {@code 512m}, {@code 2g}, {@code 64k} or a number of bytes. */
    public static ByteSize parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new IllegalArgumentException("write a size such as 512m or 2g");
        }
        int shift = form.group(2) == null
                ? 0
                : 10 * (1 + UNITS.indexOf(form.group(2).toLowerCase(Locale.ROOT)));
        long amount = Long.parseLong(form.group(1));
        if (amount > Long.MAX_VALUE >> shift) {
            throw new IllegalArgumentException("the size is too large");
        }
        return new ByteSize(amount << shift);
    }

    static ByteSize heapOver(int divisor) {
        return new ByteSize(Runtime.getRuntime().maxMemory() / divisor >> 20 << 20);
    }

    @Override
    public String toString() {
        for (int unit = UNITS.length(); unit > 0 && bytes > 0; unit--) {
            if (Long.numberOfTrailingZeros(bytes) >= 10 * unit) {
                return (bytes >> 10 * unit) + UNITS.substring(unit - 1, unit);
            }
        }
        return Long.toString(bytes);
    }
}

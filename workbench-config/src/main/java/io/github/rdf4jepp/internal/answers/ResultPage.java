package io.github.rdf4jepp.internal.answers;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.rdf4j.query.BindingSet;

/**
 * One page of a query's result.
 *
 * @param read the rows from the first to some way past the page
 * @param isWhole whether those are all that there are
 */
public record ResultPage(Rows read, boolean isWhole, int offset, int size, Duration time, Optional<Picture> picture) {
    /** The most rows on a page, and how far past a page rows are counted. */
    public static final int MOST_ROWS = 10_000;

    /** The rows on this page. */
    public List<BindingSet> rows() {
        int count = read.rows().size();
        return read.rows().subList(Math.min(offset, count), Math.min(offset + size, count));
    }

    public boolean hasNext() {
        return read.rows().size() > offset + size;
    }

    /** Such as {@code Rows 1–100 of 2,239}. */
    public String heading() {
        int count = read.rows().size();
        if (read.kind() == Rows.Kind.BOOLEAN) {
            return read.rows().get(0).getValue("answer").stringValue().equals("true") ? "Yes" : "No";
        }
        String noun = read.kind() == Rows.Kind.GRAPH ? "triple" : "row";
        if (rows().isEmpty()) {
            return count == 0 ? "No " + noun + "s" : "No more " + noun + "s";
        }
        if (rows().size() == count) {
            return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
        }
        return String.format(
                Locale.ROOT,
                "%,d–%,d of %s%,d %ss",
                offset + 1,
                offset + rows().size(),
                isWhole ? "" : "more than ",
                isWhole ? count : count - 1,
                noun);
    }

    /** Such as {@code 12 ms}. */
    public String timeText() {
        long millis = Math.max(1, time.toMillis());
        return millis < 1000 ? millis + " ms" : String.format(Locale.ROOT, "%.1f s", millis / 1000.0);
    }
}

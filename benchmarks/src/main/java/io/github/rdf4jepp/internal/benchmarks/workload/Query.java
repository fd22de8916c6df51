package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.Serializable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A query on a dataset. Queries with the same id and dataset must give the same answer, whatever their text.
 *
 * @param expectedRows the row count, where it is known in advance
 * @param countOnly whether only the number of rows is comparable, as under {@code LIMIT}
 */
public record Query(
        String id, Dataset dataset, String text, @Nullable Long expectedRows, boolean countOnly)
        implements Serializable {
    private static final Pattern SLICE = Pattern.compile("(?i)\\b(LIMIT|OFFSET)\\s+\\d");

    /** A query whose answer is checked against the other engines'. */
    public static Query of(String id, Dataset dataset, String text) {
        return new Query(id, dataset, text, null, SLICE.matcher(text).find());
    }

    /** This query with a known row count. */
    public Query expecting(long rows) {
        return new Query(id, dataset, text, rows, countOnly);
    }

    /** This query, known to have one answer even under {@code LIMIT}. */
    public Query totallyOrdered() {
        return new Query(id, dataset, text, expectedRows, false);
    }

    /** The same question in the words that another engine needs. */
    public Query rewritten(String newText) {
        return new Query(id, dataset, newText, expectedRows, countOnly);
    }

    /** A query with as many rows as this one, but other columns. */
    public Query withOtherColumns(String newText) {
        return new Query(id, dataset, newText, expectedRows, true);
    }
}

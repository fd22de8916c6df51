package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.graph.TermReader;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.host.TripleTerms;
import io.github.rdf4jepp.internal.tuning.Batching;
import io.github.rdf4jepp.internal.value.DateTime;
import io.github.rdf4jepp.internal.value.Duration;
import io.github.rdf4jepp.internal.value.Numbers;
import java.math.BigDecimal;
import org.eclipse.rdf4j.model.Literal;

/**
 * Hash keys for {@code =}: of two terms that are equal, exactly one key of the first as a probe is a key of the second as an
 * entry. Terms that share a key need not be equal.
 *
 * <p>One key for each term is not enough, because {@code =} is not transitive. An integer or a decimal is rounded to a
 * double to be compared with a double, and to a float to be compared with a float. Where those two differ, it gets a second
 * key, by which it meets the floats.
 */
final class EqualityKeys {
    /** A key is the two halves of a long. */
    static final int WIDTH = 2;

    /** A double's key is its bits. Those of NaN are free, and with a kind added they mark the keys that fit an int. */
    private static final int NAN_BITS = 0x7FF80000;

    private static final int NANOS_PER_MICRO = 1000;

    /** The keys of the rows that were last read, as columns. */
    final int[][] halves = new int[WIDTH][2 * Batching.MOST_ROWS];

    /** For each key, the index of its row. They ascend. */
    final int[] rows = new int[2 * Batching.MOST_ROWS];

    int size;

    private final TermReader reader;
    private final boolean isOnDisk;
    private int[] tags = {};
    private long[] numbers = {};
    private boolean isProbe;
    private boolean hasFloats;

    private enum Kind {
        TERM,
        /** An entry that is a float. */
        FLOAT,
        /** An entry that is an integer or a decimal, by the float that it is rounded to. */
        ROUNDED,
        BOOLEAN,
        TEXT
    }

    EqualityKeys(Terms terms) {
        this.reader = new TermReader(terms);
        this.isOnDisk = terms.isOnDisk();
    }

    /** Makes the keys under which the first so many ids are entered in a table, and tells whether one is a float. */
    boolean readEntries(int[] ids, int count) {
        isProbe = false;
        hasFloats = false;
        read(ids, count);
        return hasFloats;
    }

    /** Makes the keys that they are looked up by. */
    void readProbes(int[] ids, int count, boolean tableHasFloats) {
        isProbe = true;
        hasFloats = tableHasFloats;
        read(ids, count);
    }

    /** An unbound variable and NaN have no key. */
    private void read(int[] ids, int count) {
        tags = Batch.room(tags, count);
        numbers = Batch.room(numbers, count);
        reader.read(ids, Batch.INDEXES, count, tags, numbers);
        size = 0;
        for (int row = 0; row < count; row++) {
            int tag = tags[row];
            switch (Tags.kind(tag)) {
                case Tags.NONE -> {}
                case Tags.INTEGER -> addExact(row, (double) numbers[row], (float) numbers[row]);
                case Tags.DECIMAL ->
                    addExact(
                            row,
                            Tags.doubleOf(tag, numbers[row]),
                            BigDecimal.valueOf(numbers[row], Tags.detail(tag)).floatValue());
                case Tags.FLOAT -> addFloat(row, Tags.doubleOf(tag, numbers[row]));
                case Tags.DOUBLE -> addDouble(row, Tags.doubleOf(tag, numbers[row]));
                case Tags.BOOLEAN -> add(row, Kind.BOOLEAN, (int) numbers[row]);
                case Tags.TIME -> add(row, numbers[row]);
                case Tags.TRIPLE ->
                    add(
                            row,
                            Kind.TEXT,
                            TripleTerms.predicate(reader.term(ids[row])).hashCode());
                case Tags.OTHER -> addParsed(row, ids[row]);
                // A store on disk gives each spelling of a language tag an id of its own.
                case Tags.LANGUAGE_STRING ->
                    add(row, Kind.TEXT, isOnDisk ? reader.text(ids[row]).hashCode() : ids[row]);
                default -> add(row, Kind.TERM, ids[row]);
            }
        }
    }

    /** For values that the columns cannot hold. They get the keys that they would get if those could. */
    private void addParsed(int row, int id) {
        Literal literal = (Literal) reader.term(id);
        Number number = Numbers.of(literal);
        DateTime time = DateTime.of(literal);
        Duration duration = Duration.of(literal);
        if (number != null) {
            addExact(row, number.doubleValue(), number.floatValue());
        } else if (time != null) {
            add(row, time.instant() * Tags.MICROS_PER_SECOND + time.nanos() / NANOS_PER_MICRO);
        } else if (duration != null) {
            add(
                    row,
                    Long.rotateLeft(duration.months(), Integer.SIZE)
                            ^ duration.seconds().longValue());
        } else {
            add(row, Kind.TERM, id);
        }
    }

    private void addExact(int row, double asDouble, float asFloat) {
        addDouble(row, asDouble);
        if (asDouble != asFloat && (!isProbe || hasFloats)) {
            add(row, isProbe ? Kind.FLOAT : Kind.ROUNDED, Float.floatToIntBits(asFloat + 0.0f));
        }
    }

    private void addFloat(int row, double number) {
        if (!Double.isNaN(number)) {
            hasFloats |= !isProbe;
            addDouble(row, number);
            add(row, isProbe ? Kind.ROUNDED : Kind.FLOAT, Float.floatToIntBits((float) number + 0.0f));
        }
    }

    /** Adding zero makes the two zeros one. */
    private void addDouble(int row, double number) {
        if (!Double.isNaN(number)) {
            add(row, Double.doubleToLongBits(number + 0.0));
        }
    }

    private void add(int row, Kind kind, int bits) {
        add(row, (long) (NAN_BITS + kind.ordinal()) << Integer.SIZE | Integer.toUnsignedLong(bits));
    }

    private void add(int row, long key) {
        halves[0][size] = (int) (key >>> Integer.SIZE);
        halves[1][size] = (int) key;
        rows[size++] = row;
    }
}

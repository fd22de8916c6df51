package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.value.DateTime;
import io.github.rdf4jepp.internal.value.Temporal;
import org.jspecify.annotations.Nullable;

/** {@code YEAR}, {@code MONTH}, {@code DAY}, {@code HOURS}, {@code MINUTES} and {@code SECONDS}. */
final class DateField extends Evaluator {
    static final int SECONDS_PER_DAY = 86_400;

    private static final int YEARS_PER_CYCLE = 400;
    private static final int DAYS_PER_CYCLE = 146_097;
    private static final int DAYS_PER_FOUR_YEARS = 1461;

    /** So many cycles of the calendar before the year zero lie before every instant that fits a tag's number. */
    private static final int CYCLES_BEFORE = 200;

    /** The days from the first of March of that year to the start of 1970. */
    private static final int DAYS_BEFORE_1970 = 719_468 + CYCLES_BEFORE * DAYS_PER_CYCLE;

    private static final int DAYS_FROM_MARCH_TO_JANUARY = 306;

    private final Field field;
    private final Evaluator operand;

    enum Field {
        YEAR,
        MONTH,
        DAY,
        HOURS,
        MINUTES,
        SECONDS;

        @Nullable
        Number of(DateTime time) {
            return switch (this) {
                case YEAR -> Temporal.year(time);
                case MONTH -> Temporal.month(time);
                case DAY -> Temporal.day(time);
                case HOURS -> Temporal.hours(time);
                case MINUTES -> Temporal.minutes(time);
                case SECONDS -> Temporal.seconds(time);
            };
        }
    }

    /** For each field, whether each type has it. */
    private static final boolean[][] IS_WRITTEN = new boolean[Field.values().length][DateTime.Type.values().length];

    static {
        for (Field field : Field.values()) {
            for (DateTime.Type type : DateTime.Type.values()) {
                IS_WRITTEN[field.ordinal()][type.ordinal()] = field.of(new DateTime(type, 0, 0, 0)) != null;
            }
        }
    }

    DateField(Workspace space, Field field, Evaluator operand) {
        super(space);
        this.field = field;
        this.operand = operand;
    }

    @Override
    ValueVector values(int[] selected, int count) {
        ValueVector times = operand.values(selected, count);
        ValueVector result = ownValues();
        boolean[] isWritten = IS_WRITTEN[field.ordinal()];
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            int tag = times.tags[row];
            long number = times.numbers[row];
            if (Tags.kind(tag) != Tags.TIME || (field == Field.SECONDS && number % Tags.MICROS_PER_SECOND != 0)) {
                DateTime time = times.time(row);
                result.setNumber(row, time == null ? null : field.of(time));
            } else if (isWritten[Tags.timeType(tag).ordinal()]) {
                int kind = field == Field.SECONDS ? ValueVector.DECIMAL : ValueVector.INTEGER;
                result.set(row, kind, fieldOf(Tags.localSeconds(tag, number)));
            } else {
                result.setError(row);
            }
        }
        return result;
    }

    /** Years are counted from March here, so that a leap day is the last of its year, its four years and its cycle. */
    private int fieldOf(long secondsSince1970) {
        long seconds = secondsSince1970 + (long) DAYS_BEFORE_1970 * SECONDS_PER_DAY;
        if (field.compareTo(Field.DAY) > 0) {
            int ofDay = (int) (seconds % SECONDS_PER_DAY);
            return field == Field.HOURS ? ofDay / 3600 : field == Field.MINUTES ? ofDay / 60 % 60 : ofDay % 60;
        }
        int quarterDays = 4 * (int) (seconds / SECONDS_PER_DAY) + 3;
        int ofCentury = quarterDays % DAYS_PER_CYCLE | 3;
        int dayOfYear = ofCentury % DAYS_PER_FOUR_YEARS >> 2;
        int isNextYear = dayOfYear >= DAYS_FROM_MARCH_TO_JANUARY ? 1 : 0;
        if (field == Field.YEAR) {
            int years = 100 * (quarterDays / DAYS_PER_CYCLE) + ofCentury / DAYS_PER_FOUR_YEARS;
            return years + isNextYear - CYCLES_BEFORE * YEARS_PER_CYCLE;
        }
        // From March on, every five months have 153 days.
        int month = (5 * dayOfYear + 2) / 153;
        return field == Field.MONTH ? month + 3 - 12 * isNextYear : dayOfYear - (153 * month + 2) / 5 + 1;
    }
}

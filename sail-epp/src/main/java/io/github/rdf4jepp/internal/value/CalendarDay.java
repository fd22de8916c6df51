package io.github.rdf4jepp.internal.value;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/**
 * A day of the proleptic Gregorian calendar. {@link LocalDate} ends at nine digits, and data about the universe has years
 * of eleven. The calendar repeats every 400 years, so a day is shifted by whole cycles into the range of that class.
 */
record CalendarDay(long year, int month, int dayOfMonth) {
    /** With so many digits, the seconds between any two days still fit a long. */
    static final int MOST_YEAR_DIGITS = 11;

    static final long LARGEST_YEAR = 99_999_999_999L;

    /** XPath takes from this day the fields that a type lacks. */
    static final CalendarDay REFERENCE = new CalendarDay(1972, 12, 31);

    private static final int YEARS_PER_CYCLE = 400;
    private static final int DAYS_PER_CYCLE = 146_097;

    static CalendarDay ofEpochDay(long epochDay) {
        LocalDate date = LocalDate.ofEpochDay(epochDay % DAYS_PER_CYCLE);
        long year = date.getYear() + epochDay / DAYS_PER_CYCLE * YEARS_PER_CYCLE;
        return new CalendarDay(year, date.getMonthValue(), date.getDayOfMonth());
    }

    /** The days since 1970 began. */
    long epochDay() {
        return LocalDate.of((int) (year % YEARS_PER_CYCLE), month, dayOfMonth).toEpochDay()
                + year / YEARS_PER_CYCLE * DAYS_PER_CYCLE;
    }

    /** A day that the new month lacks becomes its last. */
    CalendarDay plusMonths(long months) {
        long total = year * 12 + month - 1 + months;
        long newYear = Math.floorDiv(total, 12);
        int newMonth = Math.floorMod(total, 12) + 1;
        return new CalendarDay(
                newYear, newMonth, Math.min(dayOfMonth, Month.of(newMonth).length(Year.isLeap(newYear))));
    }

    boolean isInRange() {
        return Math.abs(year) <= LARGEST_YEAR;
    }
}

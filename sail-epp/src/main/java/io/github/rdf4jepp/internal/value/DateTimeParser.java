package io.github.rdf4jepp.internal.value;

import java.time.Month;
import java.time.Year;
import org.jspecify.annotations.Nullable;

/** Reads one date or time in XML Schema 1.1's form. The JDK's parser takes many times as long. */
final class DateTimeParser {
    private static final int NANO_DIGITS = 9;

    private final String text;
    private int at;
    private boolean isValid = true;
    private int nanos;

    DateTimeParser(String text) {
        this.text = text;
    }

    @Nullable
    DateTime parse(DateTime.Type type) {
        long day = type == DateTime.Type.TIME ? CalendarDay.REFERENCE.epochDay() : day(type);
        int second = 0;
        if (type.hasTime) {
            isValid &= type == DateTime.Type.TIME || accept('T');
            second = secondOfDay();
            // As a time alone, 24:00:00 is the start of a day and not its end.
            second = type == DateTime.Type.TIME ? second % DateTime.SECONDS_PER_DAY : second;
        }
        int offset = offset();
        return isValid && at == text.length()
                ? new DateTime(type, day * DateTime.SECONDS_PER_DAY + second, nanos, offset)
                : null;
    }

    private long day(DateTime.Type type) {
        long year = CalendarDay.REFERENCE.year();
        if (type.hasYear) {
            year = year();
        } else {
            isValid &= accept('-') && (type.hasMonth || accept('-'));
        }
        int month = type.hasMonth ? field('-', 12) : type.hasYear ? 1 : 12;
        int day = type.hasDay ? field('-', 31) : 1;
        isValid = isValid && month > 0 && day > 0 && day <= Month.of(month).length(Year.isLeap(year));
        return isValid ? new CalendarDay(year, month, day).epochDay() : 0;
    }

    private long year() {
        boolean isNegative = accept('-');
        int first = at;
        at = Numbers.afterDigits(text, first);
        int digits = at - first;
        isValid = digits == 4 || (digits > 4 && digits <= CalendarDay.MOST_YEAR_DIGITS && text.charAt(first) != '0');
        long year = isValid ? Long.parseLong(text, first, at, 10) : 0;
        return isNegative ? -year : year;
    }

    private int secondOfDay() {
        int second = twoDigits(24) * 3600 + field(':', 59) * 60 + field(':', 59);
        if (accept('.')) {
            int first = at;
            at = Numbers.afterDigits(text, first);
            isValid &= at > first;
            for (int i = first; i < first + NANO_DIGITS; i++) {
                nanos = nanos * 10 + (i < at ? text.charAt(i) - '0' : 0);
            }
        }
        isValid &= second < DateTime.SECONDS_PER_DAY || (second == DateTime.SECONDS_PER_DAY && nanos == 0);
        return second;
    }

    private int offset() {
        if (at == text.length()) {
            return DateTime.NO_OFFSET;
        } else if (accept('Z')) {
            return 0;
        }
        boolean isNegative = accept('-');
        isValid &= isNegative || accept('+');
        int minutes = twoDigits(14) * 60 + field(':', 59);
        isValid &= minutes <= DateTime.LARGEST_OFFSET;
        return isNegative ? -minutes : minutes;
    }

    private int field(char separator, int largest) {
        isValid &= accept(separator);
        return twoDigits(largest);
    }

    private int twoDigits(int largest) {
        if (Numbers.afterDigits(text, at) < at + 2) {
            isValid = false;
            return 0;
        }
        int value = (text.charAt(at) - '0') * 10 + text.charAt(at + 1) - '0';
        at += 2;
        isValid &= value <= largest;
        return value;
    }

    private boolean accept(char expected) {
        boolean isThere = at < text.length() && text.charAt(at) == expected;
        at += isThere ? 1 : 0;
        return isThere;
    }
}

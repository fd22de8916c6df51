package io.github.rdf4jepp.internal.cli.input;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Pieces of the messages about data. */
public final class Wording {
    private static final Pattern HARD_TO_SEE = Pattern.compile("[\\p{Cf}\\p{Z}\\p{Cc}\\p{Pi}\\p{Pf}&&[^ ]]");

    private Wording() {}

    /** Such as {@code 1 file} or {@code 2,500 files}. */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** The text with a name in place of each character that is unseen, or looks like another. */
    static String naming(String text) {
        return HARD_TO_SEE.matcher(text).replaceAll(found -> {
            int character = found.group().codePointAt(0);
            return Matcher.quoteReplacement("<U+%04X %s>".formatted(character, Character.getName(character)));
        });
    }

    /** A file's name, without the characters that would steer a terminal. */
    static String visible(String name) {
        return name.replaceAll("\\p{Cc}", "?");
    }
}

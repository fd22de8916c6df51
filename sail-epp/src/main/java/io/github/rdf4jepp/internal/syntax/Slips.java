package io.github.rdf4jepp.internal.syntax;

import java.util.Locale;
import java.util.Map;

/** Characters that come along when a query is pasted from a paper or a word processor, and what to type instead. */
final class Slips {
    private static final Map<String, String> LOOKALIKES = Map.ofEntries(
            Map.entry("\u223C", "~"),
            Map.entry("\u02DC", "~"),
            Map.entry("\u2217", "*"),
            Map.entry("\u22C6", "*"),
            Map.entry("\u2223", "|"),
            Map.entry("\u2227", "&&"),
            Map.entry("\u2228", "||"),
            Map.entry("\u00AC", "!"),
            Map.entry("\u02C6", "^"),
            Map.entry("\u2212", "-"),
            Map.entry("\u2215", "/"),
            Map.entry("\u2264", "<="),
            Map.entry("\u2265", ">="),
            Map.entry("\u2260", "!="),
            Map.entry("\u201C", "\""),
            Map.entry("\u201D", "\""),
            Map.entry("\u2018", "'"),
            Map.entry("\u2019", "'"),
            Map.entry("\u00A0", "a plain space"),
            Map.entry("\u202F", "a plain space"),
            Map.entry("\u2007", "a plain space"),
            Map.entry("\u2009", "a plain space"),
            Map.entry("\u200B", "nothing"),
            Map.entry("\uFEFF", "nothing"));

    private Slips() {}

    /** What to do about the token, or nothing if it is no known slip. */
    static String fix(Token token) {
        String meant = token.text().length() > 1 ? null : LOOKALIKES.get(token.text());
        if (meant == null) {
            return "";
        }
        int character = token.text().charAt(0);
        String name = Character.getName(character).toLowerCase(Locale.ROOT);
        return String.format(Locale.ROOT, "This is U+%04X (%s). Write %s in its place.", character, name, meant);
    }
}

package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.value.Strings;
import org.jspecify.annotations.Nullable;

/**
 * Finds a part in a text without regard to letter case, and without converting the text. It scans for one rare character of
 * the part in both cases, and compares outwards from there. Beyond Latin-1 one character may convert to several, or
 * depending on its neighbours, so it gives up when it meets such a character.
 */
final class CaselessText {
    /** Beside {@link Evaluator#TRUE} and {@link Evaluator#FALSE}: the text must be converted to tell. */
    static final byte UNSURE = 2;

    /**
     * The characters that a scan may look for, the commonest in English first. It lacks i, k and s, which characters beyond
     * ASCII match too.
     */
    private static final String BY_RARITY = " etaonrhldcumfpgwyb-.,0123456789vxjqz";

    /** Further letters that end up in the upper case of a ligature or of a letter with a mark. */
    private static final String IN_EXPANSIONS = "afhjlntwy";

    /** The lower case of each character that converts by itself and within Latin-1, and zero for the others. */
    private static final char[] FOLDED = new char[256];

    static {
        for (char character = 1; character < FOLDED.length; character++) {
            String upper = Strings.upperCase(String.valueOf(character));
            boolean isSimple = upper.length() == 1 && upper.charAt(0) < FOLDED.length;
            FOLDED[character] = isSimple ? Character.toLowerCase(character) : 0;
        }
    }

    private final char[] part;

    /** The index of the character that is scanned for, or -1 if none will do. */
    private final int anchor;

    private CaselessText(char[] part, int anchor) {
        this.part = part;
        this.anchor = anchor;
    }

    /**
     * Null if the part has a character that it would give up on.
     *
     * @param isUpper whether it stands for a search in the text's upper case
     */
    static @Nullable CaselessText of(String part, boolean isUpper) {
        char[] folded = new char[part.length()];
        int anchor = -1;
        int rarest = -1;
        for (int at = 0; at < folded.length; at++) {
            folded[at] = fold(part.charAt(at));
            if (folded[at] == 0) {
                return null;
            }
            int rarity = isUpper && IN_EXPANSIONS.indexOf(folded[at]) >= 0 ? -1 : BY_RARITY.indexOf(folded[at]);
            if (rarity > rarest) {
                rarest = rarity;
                anchor = at;
            }
        }
        return new CaselessText(folded, anchor);
    }

    /** Whether the text has the part at this place, or {@link #UNSURE}. */
    byte find(String text, TextSearch.Place place) {
        if (place == TextSearch.Place.START) {
            return compare(text, 0, 0, 1);
        } else if (place == TextSearch.Place.END) {
            return compare(text, text.length() - 1, part.length - 1, -1);
        } else if (anchor < 0) {
            return UNSURE;
        }
        char lower = part[anchor];
        char upper = Character.toUpperCase(lower);
        byte found = scan(text, lower);
        return found == Evaluator.FALSE && upper != lower ? scan(text, upper) : found;
    }

    private byte scan(String text, char character) {
        for (int at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) {
            byte found = compare(text, at + 1, anchor + 1, 1);
            found = found == Evaluator.TRUE ? compare(text, at - 1, anchor - 1, -1) : found;
            if (found != Evaluator.FALSE) {
                return found;
            }
        }
        return Evaluator.FALSE;
    }

    /** Compares from one index of the text and one of the part, in a direction, up to the part's end. */
    private byte compare(String text, int from, int first, int direction) {
        for (int at = from, index = first; index >= 0 && index < part.length; at += direction, index += direction) {
            if (at < 0 || at >= text.length()) {
                return Evaluator.FALSE;
            }
            char character = fold(text.charAt(at));
            if (character != part[index]) {
                return character == 0 ? UNSURE : Evaluator.FALSE;
            }
        }
        return Evaluator.TRUE;
    }

    private static char fold(char character) {
        return character < FOLDED.length ? FOLDED[character] : 0;
    }
}

package io.github.rdf4jepp.internal.graph;

/** A view of a term's text in UTF-8, where it lies in the columns. No character of it takes more than three bytes. */
public final class Utf8Text {
    /** So many bytes may be read beyond the end, so that a search can read a long at a time. */
    public static final int PADDING = Long.BYTES;

    /** The characters below the surrogates that are not ASCII, and have ASCII in their upper or their lower case. */
    private static final String ODD_CASES = "\u00DF\u0130\u0131\u0149\u017F\u01F0\u1E96\u1E97\u1E98\u1E99\u1E9A\u212A";

    public byte[] bytes = {};
    public int from;
    public int to;

    /** Whether a change of letter case makes ASCII of a character that is not, as it makes SS of a sharp s. */
    public boolean hasOddCase;

    static boolean hasOddCase(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) >= ODD_CASES.charAt(0) && ODD_CASES.indexOf(text.charAt(at)) >= 0) {
                return true;
            }
        }
        return false;
    }

    /** How many characters begin before an index of the bytes. */
    public int charactersBefore(int end) {
        int characters = 0;
        for (int at = from; at < end; at++) {
            characters += (bytes[at] & 0xC0) == 0x80 ? 0 : 1;
        }
        return characters;
    }
}

package io.github.rdf4jepp.internal.syntax;

/** A look at a text's characters, far quicker than a scan of its tokens, that can tell that a scan would change nothing. */
public final class PathSigns {
    /** Longer texts take the host so long that a scan does not show, and they may be beyond our limits. */
    private static final int LONGEST = 4000;

    private PathSigns() {}

    /**
     * Whether a scan would change nothing in a query, provided that the host accepts it. Extended syntax that is
     * made of words alone goes unseen, but the host refuses that.
     */
    public static boolean areAbsent(String text) {
        return areAbsent(text, false);
    }

    /** The same for an update. It holds only for a single operation that has neither {@code USING} nor a block of data. */
    public static boolean areAbsentFromUpdate(String text) {
        return !text.contains("_:") && areAbsent(text, true);
    }

    private static boolean areAbsent(String text, boolean isUpdate) {
        if (text.length() > LONGEST || text.indexOf('\\') >= 0) {
            return false;
        }
        int depth = 0;
        int opened = 0;
        boolean selects = false;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            switch (c) {
                case '<' -> at = iriEnd(text, at, isUpdate && depth == 0);
                case '"', '\'' -> at = stringEnd(text, at);
                case '{' -> {
                    depth++;
                    opened++;
                }
                case '}' -> depth--;
                case '(', '[' -> opened++;
                default -> {
                    // A comment may hold anything.
                    if (c == '#') {
                        return false;
                    }
                }
            }
            if (at < 0 || (depth > 0 ? isSign(text, at) : isSignOutside(text, at, isUpdate, selects))) {
                return false;
            }
            selects |= opened == 0 && isKeyword("SELECT", text, at);
        }
        return opened < SyntaxLimits.NESTING;
    }

    private static boolean isSignOutside(String text, int at, boolean isUpdate, boolean selects) {
        return isUpdate ? isSignOutsideBlocks(text, at) : isSignOutsideGroups(text, at, selects);
    }

    /** Of the modifiers, only slices and simple keys surely need no correction, and only in {@code SELECT}. */
    private static boolean isSignOutsideGroups(String text, int at, boolean selects) {
        return switch (text.charAt(at)) {
            case 'v', 'V' -> isAt("VALUES", text, at);
            case 'h', 'H' -> isAt("HAVING", text, at);
            case 'b', 'B' -> isAt("BASE", text, at) || isAt("BINDINGS", text, at);
            case 'c', 'C' -> isAt("CONSTRUCT", text, at);
            case 'd', 'D' -> isAt("DESCRIBE", text, at);
            case 'o', 'O' -> isAt("ORDER", text, at) && text.indexOf('(', at) >= 0;
            case '}' -> !selects && !text.substring(at + 1).isBlank();
            default -> false;
        };
    }

    private static boolean isSignOutsideBlocks(String text, int at) {
        return switch (text.charAt(at)) {
            case ';' -> true;
            case 'u', 'U' -> isAt("USING", text, at);
            case 'd', 'D' -> isAt("DATA", text, at);
            case 'b', 'B' -> isAt("BASE", text, at);
            default -> false;
        };
    }

    /** Negative if the IRI is never closed, or must be absolute and may not be. */
    private static int iriEnd(String text, int bracket, boolean absolute) {
        return absolute && mayBeRelative(text, bracket) ? -1 : Lexer.iriClose(text, bracket);
    }

    private static boolean mayBeRelative(String text, int bracket) {
        int at = bracket + 1;
        while (at < text.length() && isLetter(text.charAt(at))) {
            at++;
        }
        return at == bracket + 1 || !text.startsWith(":", at);
    }

    private static boolean isKeyword(String keyword, String text, int at) {
        int end = at + keyword.length();
        return isAt(keyword, text, at)
                && (at == 0 || text.charAt(at - 1) <= ' ')
                && end < text.length()
                && text.charAt(end) <= ' ';
    }

    private static boolean isSign(String text, int at) {
        return switch (text.charAt(at)) {
            case '*', '+', '/', '|', '^', '!', '&', '~', '(', '@' -> true;
            case '?' -> at + 1 == text.length() || !isLetter(text.charAt(at + 1));
            case '{' -> opensBounds(text, at);
            case 's', 'S' -> isAt("SERVICE", text, at);
            case 'o', 'O' -> isAt("OPTIONAL", text, at);
            case 'm', 'M' -> isAt("MINUS", text, at);
            case 'g', 'G' -> isAt("GRAPH", text, at);
            default -> false;
        };
    }

    private static boolean isAt(String keyword, String text, int at) {
        return text.regionMatches(true, at, keyword, 0, keyword.length());
    }

    private static boolean opensBounds(String text, int brace) {
        int at = brace + 1;
        while (at < text.length() && text.charAt(at) <= ' ') {
            at++;
        }
        return at < text.length() && (text.charAt(at) == ',' || Character.isDigit(text.charAt(at)));
    }

    private static boolean isLetter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    }

    /** Negative if the string is empty, long or never closed. */
    private static int stringEnd(String text, int start) {
        int end = text.indexOf(text.charAt(start), start + 1);
        return end == start + 1 ? -1 : end;
    }
}

package io.github.rdf4jepp.internal.value;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * Writes a regular expression of XPath in the syntax of {@link Pattern}, and notes the plain text that its matches have.
 * What XPath forbids and Java knows, such as {@code \b} and {@code (?i)}, is passed on, because queries for RDF4J use it.
 * So are mistakes, which Java then finds.
 */
final class RegexTranslator {
    /**
     * Matches everywhere, but asks for the text's length. It follows whatever can match nothing in several ways, so that
     * backtracking at the end of the text, which reads no character, can still be stopped.
     */
    private static final String CHECKPOINT = "(?=)";

    private static final String NAME_START = ":A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF"
            + "\\u200C\\u200D\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\x{10000}-\\x{EFFFF}";
    private static final String NAME_PART = NAME_START + "\\-.0-9\\xB7\\u0300-\\u036F\\u203F\\u2040";

    private static final Pattern QUANTIFIER = Pattern.compile("(?:[?*+]|\\{\\d+(?:,\\d*)?})[?+]?");
    private static final Pattern GROUP_OPENING =
            Pattern.compile("\\((?:\\?(?:<?[=!]|>|<\\w+>|(\\w*)(?:-(\\w*))?[:)]))?");
    private static final Pattern ESCAPE = Pattern.compile(
            "\\\\(?:[pPxN]\\{[^}]*}|[pP].|x\\p{XDigit}{2}|u\\p{XDigit}{4}|k<\\w+>|\\d+|Q.*?(?:\\\\E|\\z)|.)?",
            Pattern.DOTALL);
    private static final Pattern CASED_CATEGORY = Pattern.compile("\\\\[pP]\\{L[ult]}");

    private final String source;
    private final StringBuilder translation = new StringBuilder();
    private final Deque<String> flagsOutsideGroups = new ArrayDeque<>();
    private String flags;
    private int at;

    private final StringBuilder run = new StringBuilder();
    private boolean isRunAtStart;
    private String prefix = "";
    private String longestRun = "";
    private boolean isOneRun = true;
    private boolean areRunsNeeded;

    /** An expression that matches one character. Only a set can stand inside another set. */
    private record CharacterClass(String text, boolean isSet) {
        CharacterClass without(CharacterClass other) {
            return isSet && other.isSet
                    ? new CharacterClass("[" + text + "&&[^" + other.text + "]]", true)
                    : new CharacterClass("(?:(?!" + other.text + ")" + text + ")", false);
        }
    }

    RegexTranslator(String pattern, String flags) {
        boolean isQuoted = flags.contains("q");
        this.source = isQuoted ? escaped(pattern) : flags.contains("x") ? withoutWhiteSpace(pattern) : pattern;
        this.flags = flags;
        areRunsNeeded = !flags.contains("i");
        while (at < source.length()) {
            translateNext();
        }
        keepRun();
    }

    String translation() {
        return translation.toString();
    }

    String prefix() {
        return areRunsNeeded ? prefix : "";
    }

    String substring() {
        return areRunsNeeded ? longestRun : "";
    }

    /** Whether the expression is plain text, at most with a {@code ^} before it. */
    boolean isPlain() {
        return areRunsNeeded && isOneRun;
    }

    private static String escaped(String text) {
        return text.replaceAll("\\p{Punct}", "\\\\$0");
    }

    private static String withoutWhiteSpace(String pattern) {
        StringBuilder kept = new StringBuilder();
        int depth = 0;
        boolean isEscaped = false;
        for (int i = 0; i < pattern.length(); i++) {
            char c = pattern.charAt(i);
            if (depth > 0 || !Strings.isWhiteSpace(c)) {
                kept.append(c);
                depth += isEscaped ? 0 : c == '[' ? 1 : c == ']' && depth > 0 ? -1 : 0;
                isEscaped = !isEscaped && c == '\\';
            }
        }
        return kept.toString();
    }

    private void translateNext() {
        int next = source.codePointAt(at);
        switch (next) {
            case '(' -> openGroup();
            case ')' -> {
                at++;
                flags = flagsOutsideGroups.isEmpty() ? flags : flagsOutsideGroups.pop();
                atom(CHECKPOINT + ")");
                translation.append(CHECKPOINT);
            }
            case '|' -> {
                at++;
                areRunsNeeded &= !flagsOutsideGroups.isEmpty();
                endRun();
                translation.append('|');
            }
            case '[' -> atom(characterClass().text());
            case '.' -> {
                at++;
                atom(flags.contains("s") ? "[\\x00-\\x{10FFFF}]" : "[^\\n\\r]");
            }
            case '^', '$' -> anchor(next == '^');
            case '\\' -> escapeOutsideClass();
            default -> {
                at += Character.charCount(next);
                // Java takes bounds that follow no atom, with a meaning of its own.
                areRunsNeeded &= next != '{';
                character(next, Character.toString(next));
            }
        }
    }

    private void openGroup() {
        Matcher opening = read(GROUP_OPENING);
        endRun();
        translation.append(opening.group());
        if (!opening.group().endsWith(")")) {
            flagsOutsideGroups.push(flags);
        }
        String added = opening.group(1);
        String removed = opening.group(2);
        if (added != null && (!added.isEmpty() || removed != null)) {
            areRunsNeeded = false;
            flags = (flags + added).replaceAll("[ " + (removed == null ? "" : removed) + "]", "");
        }
    }

    private void anchor(boolean isStart) {
        at++;
        if (flags.contains("m")) {
            emptyAtom(isStart ? "(?:\\A|(?<=\\n)(?!\\z))" : "(?:(?=\\n)|\\z(?<!\\n))");
        } else if (isStart && at == 1 && !isQuantified()) {
            isRunAtStart = true;
            translation.append('^');
        } else {
            emptyAtom(isStart ? "\\A" : "\\z");
        }
    }

    private void escapeOutsideClass() {
        String escape = read(ESCAPE).group();
        int letter = escape.length() > 1 ? escape.codePointAt(1) : 'a';
        if (!Character.isLetterOrDigit(letter)) {
            character(letter, escape);
        } else if ("nrt".indexOf(letter) >= 0) {
            character("\n\r\t".charAt("nrt".indexOf(letter)), escape);
        } else if (CASED_CATEGORY.matcher(escape).matches()) {
            atom("(?-i:" + escape + ")");
        } else if (letter == 'Q') {
            emptyAtom(escaped(escape.substring(2, escape.length() - (escape.endsWith("\\E") ? 2 : 0))));
        } else if (Character.isDigit(letter) || "bBAGZzk".indexOf(letter) >= 0) {
            emptyAtom(escape);
        } else {
            atom(translateEscape(escape));
        }
    }

    private static String translateEscape(String escape) {
        return switch (escape) {
            case "\\d" -> "\\p{Nd}";
            case "\\D" -> "\\P{Nd}";
            case "\\s" -> "[\\x20\\t\\n\\r]";
            case "\\S" -> "[^\\x20\\t\\n\\r]";
            case "\\w" -> "[^\\p{P}\\p{Z}\\p{C}]";
            case "\\W" -> "[\\p{P}\\p{Z}\\p{C}]";
            case "\\i" -> "[" + NAME_START + "]";
            case "\\I" -> "[^" + NAME_START + "]";
            case "\\c" -> "[" + NAME_PART + "]";
            case "\\C" -> "[^" + NAME_PART + "]";
            default -> escape.startsWith("{Is", 2) && escape.endsWith("}") ? block(escape) : escape;
        };
    }

    /** XPath's {@code Is} names a block, which Java calls {@code In}. Any other name stays Java's script or property. */
    private static String block(String escape) {
        String name = escape.substring("\\p{Is".length(), escape.length() - 1);
        try {
            return escape.substring(0, 2) + "{In"
                    + Character.UnicodeBlock.forName(name.equals("PrivateUse") ? "PrivateUseArea" : name) + "}";
        } catch (IllegalArgumentException notABlock) {
            return escape;
        }
    }

    /** Reads from an opening bracket. With flag {@code i}, Java would let {@code \p{Lu}} match small letters too. */
    private CharacterClass characterClass() {
        at++;
        boolean isNegated = accept("^");
        StringBuilder members = new StringBuilder(accept("]") ? "\\]" : "");
        StringBuilder cased = new StringBuilder();
        while (at < source.length() && source.charAt(at) != ']' && !source.startsWith("-[", at)) {
            String member = member();
            (flags.contains("i") && CASED_CATEGORY.matcher(member).matches() ? cased : members).append(member);
        }
        CharacterClass result = new CharacterClass((isNegated ? "[^" : "[") + members + "]", true);
        if (!cased.isEmpty()) {
            String others = members.isEmpty() ? "" : "|[" + members + "]";
            result = new CharacterClass("(?:(?-i:[" + cased + "])" + others + ")", false);
            result = isNegated ? new CharacterClass("(?s:.)", false).without(result) : result;
        }
        result = accept("-") ? result.without(characterClass()) : result;
        if (!accept("]")) {
            throw new PatternSyntaxException("Unclosed character class", source, at);
        }
        return result;
    }

    private String member() {
        if (source.charAt(at) == '\\') {
            return translateEscape(read(ESCAPE).group());
        } else if (source.charAt(at) == '[') {
            return characterClass().text();
        } else if (source.startsWith("&&[", at)) {
            at += 2;
            return "&&";
        }
        char member = source.charAt(at++);
        return member == '&' || member == '^' ? "\\" + member : String.valueOf(member);
    }

    private void character(int character, String text) {
        if (flagsOutsideGroups.isEmpty() && !isQuantified()) {
            run.appendCodePoint(character);
            translation.append(text);
        } else {
            atom(text);
        }
    }

    private void emptyAtom(String text) {
        boolean isQuantified = isQuantified();
        atom(text);
        translation.append(isQuantified ? CHECKPOINT : "");
    }

    private void atom(String text) {
        endRun();
        translation.append(text).append(isQuantified() ? read(QUANTIFIER).group() : "");
    }

    private void endRun() {
        keepRun();
        run.setLength(0);
        isRunAtStart = false;
        isOneRun = false;
    }

    private void keepRun() {
        prefix = isRunAtStart ? run.toString() : prefix;
        longestRun = run.length() > longestRun.length() ? run.toString() : longestRun;
    }

    private boolean isQuantified() {
        return QUANTIFIER.matcher(source).region(at, source.length()).lookingAt();
    }

    /** The token must be there. */
    private Matcher read(Pattern token) {
        Matcher matcher = token.matcher(source).region(at, source.length());
        at = matcher.lookingAt() ? matcher.end() : source.length();
        return matcher;
    }

    private boolean accept(String expected) {
        boolean isThere = source.startsWith(expected, at);
        at += isThere ? expected.length() : 0;
        return isThere;
    }
}

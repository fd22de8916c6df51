package io.github.rdf4jepp.internal.value;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression of {@code REGEX} and {@code REPLACE}. It is immutable, so threads can share it. A match may take
 * exponential time, so each takes a {@code check}, which it calls now and then and which throws to stop it.
 */
public final class XPathRegex {
    /** XPath's flags, and two that RDF4J takes and that change nothing here. */
    private static final Pattern FLAGS = Pattern.compile("[smixqdu]*");

    /** In a replacement: an escaped character, a group by its number or, as in Java, by its name, or a lone sign. */
    private static final Pattern REFERENCE = Pattern.compile("\\\\(.)|\\$(\\d+)|\\$\\{(\\w+)}|[\\\\$]", Pattern.DOTALL);

    private final Pattern pattern;
    private final boolean isQuoted;
    private final String prefix;
    private final String substring;
    private final boolean isPlain;

    private XPathRegex(RegexTranslator translator, String flags) {
        int caseFlag = flags.contains("i") ? Pattern.CASE_INSENSITIVE : 0;
        pattern = Pattern.compile(translator.translation(), caseFlag | Pattern.UNICODE_CASE);
        isQuoted = flags.contains("q");
        prefix = translator.prefix();
        substring = translator.substring();
        isPlain = translator.isPlain();
    }

    /** The expression, or null if it or its flags are malformed. */
    public static @Nullable XPathRegex compile(String pattern, String flags) {
        try {
            return FLAGS.matcher(flags).matches() ? new XPathRegex(new RegexTranslator(pattern, flags), flags) : null;
        } catch (PatternSyntaxException | StackOverflowError malformedOrTooDeep) {
            return null;
        }
    }

    /** What every text that matches begins with. It may be empty. */
    public String prefix() {
        return prefix;
    }

    /** What every text that matches contains. It may be empty. */
    public String substring() {
        return substring;
    }

    /** Whether every text that has the {@link #prefix} and the {@link #substring} matches. */
    public boolean isPlain() {
        return isPlain;
    }

    /** {@code REGEX}: whether any part of the text matches. */
    public boolean matches(String text, Runnable check) {
        if (!text.startsWith(prefix) || (substring.length() > prefix.length() && !text.contains(substring))) {
            return false;
        }
        return isPlain || GuardedMatch.run(pattern, text, check, Matcher::find);
    }

    /** {@code REPLACE}. It is an error if the expression matches the empty string, or the replacement is malformed. */
    public @Nullable String replace(String text, String replacement, Runnable check) {
        String inJava = isQuoted ? Matcher.quoteReplacement(replacement) : translateReplacement(replacement);
        if (inJava == null || matches("", check)) {
            return null;
        }
        return text.contains(substring)
                ? GuardedMatch.run(pattern, text, check, matcher -> matcher.replaceAll(inJava))
                : text;
    }

    private @Nullable String translateReplacement(String replacement) {
        if (replacement.indexOf('$') < 0 && replacement.indexOf('\\') < 0) {
            return replacement;
        }
        StringBuilder translation = new StringBuilder();
        Matcher reference = REFERENCE.matcher(replacement);
        while (reference.find()) {
            String text = translateReference(reference);
            if (text == null) {
                return null;
            }
            reference.appendReplacement(translation, Matcher.quoteReplacement(text));
        }
        return reference.appendTail(translation).toString();
    }

    private @Nullable String translateReference(Matcher reference) {
        if (reference.group(1) != null) {
            return "\\$".contains(reference.group(1)) ? reference.group() : null;
        } else if (reference.group(3) != null) {
            return pattern.pattern().contains("(?<" + reference.group(3) + ">") ? reference.group() : null;
        }
        String digits = reference.group(2);
        if (digits == null) {
            return null;
        }
        // The number ends where one more digit would name no group. A single digit that names none stands for nothing.
        int groups = pattern.matcher("").groupCount();
        int group = digits.charAt(0) - '0';
        int end = 1;
        while (end < digits.length() && group * 10 + digits.charAt(end) - '0' <= Math.max(groups, 9)) {
            group = group * 10 + digits.charAt(end++) - '0';
        }
        return (group <= groups ? "$" + group : "") + digits.substring(end).replaceAll("\\d", "\\\\$0");
    }
}

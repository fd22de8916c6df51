package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.tuning.Evaluating;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression as Glushkov's automaton: a position for each character, class and anchor, and which may follow which.
 * A set of positions is a long. It reads only the common part of the syntax, and only patterns that are known to be well formed.
 */
final class RegexPositions {
    /** The position before the first. */
    static final long START = 1;

    private static final String ESCAPE = "\\\\(?:[dDsSwWnrt]|\\p{Punct}| |[pP]\\{\\w+})";
    private static final Pattern ATOM = Pattern.compile(
            ESCAPE + "|\\[\\^?+(?:" + ESCAPE + "|[^\\[\\]\\\\])++]|[^\\\\\\[\\](){}|?*+\\x{D800}-\\x{10FFFF}]");
    private static final Pattern QUANTIFIER = Pattern.compile("(?:[?*+]|\\{(\\d{1,2})(,(\\d{1,2})?)?})\\??");
    private static final Fragment EMPTY = new Fragment(true, 0, 0);

    /** The source of each position, which matches one character or is an anchor, with all positions that have it. */
    final Map<String, Long> atoms = new LinkedHashMap<>();

    private final String pattern;
    private final long[] follow = new long[Long.SIZE];
    private long accepting;
    private int positions = 1;
    private int at;
    private boolean isSupported = true;

    /** A part of the pattern, with the positions at which its matches begin and end. */
    private record Fragment(boolean mayBeEmpty, long first, long last) {}

    private RegexPositions(String pattern) {
        this.pattern = pattern;
    }

    /** Null if the pattern has too many positions, or syntax such as a back-reference. */
    static @Nullable RegexPositions of(String pattern) {
        if (pattern.length() > Evaluating.LONGEST_PATTERN_FOR_AUTOMATON) {
            return null;
        }
        RegexPositions read = new RegexPositions(pattern);
        read.accepting = read.sequence(new Fragment(false, START, START), read.alternatives()).last;
        return read.isSupported && read.at == pattern.length() ? read : null;
    }

    /** The positions at which a match ends. */
    long accepting() {
        return accepting;
    }

    /** The positions that may follow any of these. */
    long after(long set) {
        long next = 0;
        for (long left = set; left != 0; left &= left - 1) {
            next |= follow[Long.numberOfTrailingZeros(left)];
        }
        return next;
    }

    private Fragment alternatives() {
        Fragment all = new Fragment(false, 0, 0);
        do {
            Fragment branch = EMPTY;
            while (isSupported && at < pattern.length() && "|)".indexOf(pattern.charAt(at)) < 0) {
                branch = sequence(branch, piece());
            }
            all = new Fragment(all.mayBeEmpty || branch.mayBeEmpty, all.first | branch.first, all.last | branch.last);
        } while (isSupported && accept("|"));
        return all;
    }

    /** An atom with its quantifier. The atom is read again for each copy that bounds ask for. */
    private Fragment piece() {
        int start = at;
        Fragment copy = atom();
        Matcher quantifier = QUANTIFIER.matcher(pattern).region(at, pattern.length());
        if (!isSupported || !quantifier.lookingAt()) {
            return copy;
        }
        char sign = pattern.charAt(at);
        boolean isOpen = sign == '{' ? quantifier.group(2) != null && quantifier.group(3) == null : sign != '?';
        int least = sign == '{' ? Integer.parseInt(quantifier.group(1)) : sign == '+' ? 1 : 0;
        int most = quantifier.group(3) == null ? least : Integer.parseInt(quantifier.group(3));
        int copies = sign == '{' && !isOpen ? most : Math.max(1, least);
        // Engines differ on repetitions of what can match nothing.
        isSupported = !copy.mayBeEmpty && ((copy.first | copy.last) & anchors()) == 0;
        Fragment whole = EMPTY;
        for (int made = 1; isSupported && made <= copies; made++) {
            if (made > 1) {
                at = start;
                copy = atom();
            }
            if (isOpen && made == copies) {
                link(copy.last, copy.first);
            }
            whole = sequence(whole, new Fragment(made > least, copy.first, copy.last));
        }
        at = quantifier.end();
        return whole;
    }

    private long anchors() {
        return atoms.getOrDefault("^", 0L) | atoms.getOrDefault("$", 0L);
    }

    private Fragment atom() {
        if (accept("(?:") || accept("(")) {
            Fragment group = alternatives();
            isSupported &= accept(")");
            return group;
        }
        Matcher atom = ATOM.matcher(pattern).region(at, pattern.length());
        if (!atom.lookingAt() || positions == Long.SIZE) {
            isSupported = false;
            return EMPTY;
        }
        at = atom.end();
        long position = 1L << positions++;
        atoms.merge(atom.group(), position, (one, other) -> one | other);
        return new Fragment(false, position, position);
    }

    private Fragment sequence(Fragment one, Fragment other) {
        link(one.last, other.first);
        return new Fragment(
                one.mayBeEmpty && other.mayBeEmpty,
                one.first | (one.mayBeEmpty ? other.first : 0),
                other.last | (other.mayBeEmpty ? one.last : 0));
    }

    private void link(long from, long to) {
        for (long left = from; left != 0; left &= left - 1) {
            follow[Long.numberOfTrailingZeros(left)] |= to;
        }
    }

    private boolean accept(String expected) {
        boolean isThere = pattern.startsWith(expected, at);
        at += isThere ? expected.length() : 0;
        return isThere;
    }
}

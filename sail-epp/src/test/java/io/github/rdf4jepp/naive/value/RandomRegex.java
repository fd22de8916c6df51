package io.github.rdf4jepp.naive.value;

import io.github.rdf4jepp.naive.Dice;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/** A random regular expression of XPath, which is matched as a tree and not by {@code java.util.regex}. */
public final class RandomRegex {
    private static final int[] CHARACTERS =
            "aaabbcAB é1.\n\uD83D\uDE00-&#".codePoints().toArray();

    private final Dice dice;
    private final String flags;
    private final Node root;

    private interface Step {
        /** Where a match from this position can end, in the order of preference. */
        List<Integer> ends(int[] text, int start);
    }

    private record Node(String text, Step step) {}

    private record Characters(String text, IntPredicate test) {}

    /** The same dice give the same expression. */
    public RandomRegex(Dice dice) {
        this.dice = dice;
        flags = dice.oneOf("", "", "", "", "i", "i", "s", "m", "x", "ims", "q", "qi");
        root = dice.oneIn(8) && !flags.contains("q") ? either(sequence(1), sequence(1)) : sequence(2);
    }

    /** In XPath's syntax. */
    public String pattern() {
        return root.text;
    }

    /** XPath's flags. */
    public String flags() {
        return flags;
    }

    /** Whether any part of the text matches. */
    public boolean matches(String text) {
        int[] characters = text.codePoints().toArray();
        for (int start = 0; start <= characters.length; start++) {
            if (!root.step.ends(characters, start).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** {@code REPLACE} with {@code <$0>}. */
    String bracketMatches(String text) {
        TypeError.unless(!matches(""));
        int[] characters = text.codePoints().toArray();
        StringBuilder result = new StringBuilder();
        int at = 0;
        while (at < characters.length) {
            List<Integer> ends = root.step.ends(characters, at);
            if (!ends.isEmpty() && ends.get(0) == at) {
                throw new BeyondLimits();
            }
            int end = ends.isEmpty() ? at + 1 : ends.get(0);
            String part = new String(characters, at, end - at);
            result.append(ends.isEmpty() ? part : "<" + (flags.contains("q") ? "$0" : part) + ">");
            at = end;
        }
        return result.toString();
    }

    private Node sequence(int depth) {
        boolean isQuoted = flags.contains("q");
        Node node = !isQuoted && dice.oneIn(3) ? then(anchor(true), piece(depth)) : piece(depth);
        for (int more = dice.below(3); more > 0; more--) {
            node = then(node, piece(depth));
        }
        return !isQuoted && dice.oneIn(5) ? then(node, anchor(false)) : node;
    }

    private Node piece(int depth) {
        if (flags.contains("q")) {
            return single(literal());
        }
        Node atom = depth > 1 && dice.oneIn(6) ? group() : single(dice.oneIn(3) ? characterClass() : literal());
        // Engines differ on which match a repetition of the empty string prefers.
        boolean mayRepeat = atom.step.ends(new int[0], 0).isEmpty();
        return mayRepeat && dice.oneIn(4) ? repeated(atom) : atom;
    }

    private Node group() {
        Node inside = dice.oneIn(2) ? either(sequence(1), sequence(1)) : sequence(1);
        return new Node(dice.oneOf("(", "(?:") + inside.text + ")", inside.step);
    }

    private Node anchor(boolean isStart) {
        boolean byLine = flags.contains("m");
        return new Node(isStart ? "^" : "$", (text, at) -> {
            boolean afterBreak = byLine && at > 0 && text[at - 1] == '\n';
            boolean holds = isStart
                    ? at == 0 || (afterBreak && at < text.length)
                    : at == text.length ? !afterBreak : byLine && text[at] == '\n';
            return holds ? List.of(at) : List.of();
        });
    }

    private Node repeated(Node atom) {
        int kind = dice.below(5);
        int least = List.of(0, 1, 0, 2, 1).get(kind);
        int most = List.of(Integer.MAX_VALUE, Integer.MAX_VALUE, 1, 2, 3).get(kind);
        boolean isLazy = dice.oneIn(4);
        String text = atom.text + List.of("*", "+", "?", "{2}", "{1,3}").get(kind) + (isLazy ? "?" : "");
        return new Node(text, (characters, at) -> repeat(atom.step, characters, at, least, most, isLazy));
    }

    private static List<Integer> repeat(Step step, int[] text, int at, int least, int most, boolean isLazy) {
        Set<Integer> ends = new LinkedHashSet<>(least <= 0 && isLazy ? List.of(at) : List.of());
        for (int end : most > 0 ? step.ends(text, at) : List.<Integer>of()) {
            if (end == at || text.length - at > 200) {
                throw new BeyondLimits();
            }
            ends.addAll(repeat(step, text, end, least - 1, most - 1, isLazy));
        }
        ends.addAll(least <= 0 ? List.of(at) : List.of());
        return List.copyOf(ends);
    }

    private Node then(Node first, Node second) {
        return new Node(
                first.text + (flags.contains("x") ? " " : "") + second.text,
                (text, at) -> first.step.ends(text, at).stream()
                        .flatMap(middle -> second.step.ends(text, middle).stream())
                        .distinct()
                        .toList());
    }

    private static Node either(Node one, Node other) {
        return new Node(one.text + "|" + other.text, (text, at) -> {
            List<Integer> ends = new ArrayList<>(one.step.ends(text, at));
            ends.addAll(other.step.ends(text, at));
            return ends;
        });
    }

    private static Node single(Characters set) {
        return new Node(
                set.text, (text, at) -> at < text.length && set.test.test(text[at]) ? List.of(at + 1) : List.of());
    }

    private Characters literal() {
        int character = CHARACTERS[dice.below(CHARACTERS.length)];
        String text = Character.toString(character);
        if (!flags.contains("q")) {
            text = text.replace(".", "\\.").replace("\n", "\\n").replace(" ", flags.contains("x") ? "[ ]" : " ");
        }
        return new Characters(text, range(character, character));
    }

    private IntPredicate range(int first, int last) {
        IntPredicate inRange = c -> c >= first && c <= last;
        return flags.contains("i")
                ? inRange.or(c -> inRange.test(Character.toLowerCase(c)) || inRange.test(Character.toUpperCase(c)))
                : inRange;
    }

    private Characters characterClass() {
        return switch (dice.below(4)) {
            case 0 -> new Characters(".", c -> flags.contains("s") || (c != '\n' && c != '\r'));
            case 1 -> escape();
            default -> brackets(2);
        };
    }

    private Characters brackets(int depth) {
        Characters one = member();
        Characters other = member();
        boolean isNegated = dice.oneIn(3);
        IntPredicate test = c -> one.test.or(other.test).test(c) != isNegated;
        String text = (isNegated ? "[^" : "[") + one.text + other.text;
        if (depth > 0 && dice.oneIn(3)) {
            Characters removed = brackets(depth - 1);
            return new Characters(text + "-" + removed.text + "]", test.and(removed.test.negate()));
        }
        return new Characters(text + "]", test);
    }

    private Characters member() {
        return switch (dice.below(6)) {
            case 0 -> new Characters("a-c", range('a', 'c'));
            case 1 -> new Characters("A-Z", range('A', 'Z'));
            case 2 -> new Characters("&", range('&', '&'));
            case 3 -> new Characters("b", range('b', 'b'));
            default -> escape();
        };
    }

    private Characters escape() {
        Characters set = dice.oneOf(
                new Characters("\\d", Character::isDigit),
                new Characters("\\s", c -> " \t\n\r".indexOf(c) >= 0),
                new Characters("\\w", c -> Character.isLetterOrDigit(c) || isMarkOrSymbol(c)),
                new Characters("\\p{Lu}", c -> Character.getType(c) == Character.UPPERCASE_LETTER),
                new Characters("\\p{IsBasicLatin}", c -> c < 0x80));
        String complement = "\\" + Character.toUpperCase(set.text.charAt(1)) + set.text.substring(2);
        return dice.oneIn(4) ? new Characters(complement, set.test.negate()) : set;
    }

    private static boolean isMarkOrSymbol(int character) {
        int type = Character.getType(character);
        return (type >= Character.NON_SPACING_MARK && type <= Character.OTHER_NUMBER)
                || (type >= Character.MATH_SYMBOL && type <= Character.OTHER_SYMBOL);
    }
}

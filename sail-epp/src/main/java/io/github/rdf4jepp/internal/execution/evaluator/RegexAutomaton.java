package io.github.rdf4jepp.internal.execution.evaluator;

import com.carrotsearch.hppc.IntLongHashMap;
import com.carrotsearch.hppc.LongIntHashMap;
import io.github.rdf4jepp.internal.execution.Memo;
import io.github.rdf4jepp.internal.tuning.Evaluating;
import io.github.rdf4jepp.internal.value.XPathRegex;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a regular expression matches anywhere in a text, with one look-up for each byte. It makes the states of a
 * deterministic automaton as texts reach them. What a single character or class matches, it asks {@link XPathRegex}.
 */
final class RegexAutomaton {
    private static final int ROW = 256;

    /** A state is the index of its row of transitions. In its place there may be zero for "not known yet", or an outcome. */
    private static final int MATCHED = -1 - Evaluator.TRUE;

    private static final int FAILED = -1 - Evaluator.FALSE;
    private static final int TOO_MANY = -1 - TextFinder.UNSURE;

    private final RegexPositions positions;
    private final Map<XPathRegex, Long> atoms;
    private final long atStart;
    private final long atEnd;
    private final IntLongHashMap positionsByCharacter = new IntLongHashMap();
    private final LongIntHashMap states = new LongIntHashMap();
    private final Memo otherTransitions = new Memo();
    private int[] transitions = new int[8 * ROW];
    private long[] sets = new long[8];
    private boolean[] matchesAtEnd = new boolean[8];
    private int[] firstBytes = new int[8];
    private int stateCount = 1;
    private final int initial;

    private RegexAutomaton(RegexPositions positions, Map<XPathRegex, Long> atoms) {
        this.positions = positions;
        this.atoms = atoms;
        this.atStart = positions.atoms.getOrDefault("^", 0L);
        this.atEnd = positions.atoms.getOrDefault("$", 0L);
        this.initial = stateOf(passing(RegexPositions.START, atStart));
    }

    /** The automaton of a pattern that is well formed, or null if it has flags or syntax that this does not read. */
    static @Nullable RegexAutomaton of(String pattern, String flags) {
        RegexPositions positions = flags.matches("[is]*") ? RegexPositions.of(pattern) : null;
        if (positions == null) {
            return null;
        }
        Map<XPathRegex, Long> atoms = new LinkedHashMap<>();
        for (Map.Entry<String, Long> atom : positions.atoms.entrySet()) {
            XPathRegex regex = XPathRegex.compile(atom.getKey(), flags);
            if (regex == null) {
                return null;
            } else if (!atom.getKey().equals("^") && !atom.getKey().equals("$")) {
                atoms.put(regex, atom.getValue());
            }
        }
        return new RegexAutomaton(positions, atoms);
    }

    /** The truth value for a text in UTF-8, or {@link TextFinder#UNSURE}. */
    byte match(byte[] bytes, int from, int to) {
        // In an empty text both anchors hold at once.
        int state = from == to ? TOO_MANY : initial;
        int at = from;
        while (state > 0 && at < to) {
            int[] known = transitions;
            int next = known[state + (bytes[at++] & 0xFF)];
            while (next > 0 && at < to) {
                state = next;
                next = known[state + (bytes[at++] & 0xFF)];
            }
            int unit = bytes[at - 1] & 0xFF;
            if (next != 0) {
                state = next;
            } else if (unit < 0xE0) {
                state = learn(state, unit);
            } else {
                state = afterThreeBytes(state, (unit & 0x0F) << 12 | (bytes[at++] & 0x3F) << 6 | (bytes[at++] & 0x3F));
            }
        }
        return state < 0 ? (byte) (-1 - state) : Evaluator.truthOf(matchesAtEnd[state / ROW]);
    }

    /** Between the two bytes of a character there is a state that notes the first. */
    private int learn(int state, int unit) {
        int next;
        if (unit >= 0xC0) {
            next = newState(sets[state / ROW], unit);
        } else {
            next = after(state, unit < 0x80 ? unit : (firstBytes[state / ROW] & 0x1F) << 6 | (unit & 0x3F));
        }
        transitions[state + unit] = next;
        return next;
    }

    /** Such characters are too many to have states within them. */
    private int afterThreeBytes(int state, int character) {
        long key = (long) state << Character.SIZE | character;
        long known = otherTransitions.get(key);
        return (int) (known == Memo.ABSENT ? otherTransitions.put(key, after(state, character)) : known);
    }

    /** A match may begin anywhere, so every set has the start. */
    private int after(int state, int character) {
        if (!positionsByCharacter.containsKey(character)) {
            String text = Character.toString(character);
            long matching = 0;
            for (Map.Entry<XPathRegex, Long> atom : atoms.entrySet()) {
                matching |= atom.getKey().matches(text, () -> {}) ? atom.getValue() : 0;
            }
            positionsByCharacter.put(character, matching);
        }
        return stateOf(
                RegexPositions.START | (positions.after(sets[state / ROW]) & positionsByCharacter.get(character)));
    }

    /** The set with what it reaches through anchors that hold. */
    private long passing(long set, long anchors) {
        long wider = set | (positions.after(set) & anchors);
        return wider == set ? set : passing(wider, anchors);
    }

    private int stateOf(long set) {
        if ((set & positions.accepting()) != 0) {
            return MATCHED;
        } else if ((positions.after(set) & ~atStart) == 0) {
            return FAILED;
        } else if (!states.containsKey(set)) {
            states.put(set, newState(set, 0));
        }
        return states.get(set);
    }

    private int newState(long set, int firstByte) {
        if (stateCount == Evaluating.MOST_REGEX_STATES) {
            return TOO_MANY;
        }
        int index = stateCount++;
        if (index == sets.length) {
            sets = Arrays.copyOf(sets, 2 * index);
            firstBytes = Arrays.copyOf(firstBytes, 2 * index);
            matchesAtEnd = Arrays.copyOf(matchesAtEnd, 2 * index);
            transitions = Arrays.copyOf(transitions, 2 * index * ROW);
        }
        sets[index] = set;
        firstBytes[index] = firstByte;
        matchesAtEnd[index] = (passing(set, atEnd) & positions.accepting()) != 0;
        return index * ROW;
    }
}

package io.github.rdf4jepp.internal.execution.evaluator;

import com.carrotsearch.hppc.IntLongHashMap;
import com.carrotsearch.hppc.LongIntHashMap;
import io.github.rdf4jepp.internal.execution.Memo;
import io.github.rdf4jepp.internal.graph.Utf8Text;
import io.github.rdf4jepp.internal.value.XPathRegex;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a regular expression matches anywhere in a text, with one look-up for each character. It makes the states of a
 * deterministic automaton as texts reach them. What a single character or class matches, it asks {@link XPathRegex}.
 */
final class RegexAutomaton {
    /** Beside {@link Evaluator#TRUE} and {@link Evaluator#FALSE}: the general matcher must tell. */
    static final byte UNSURE = 2;

    /** Their transitions take 256 kB. Patterns that need more are rare. */
    private static final int MOST_STATES = 512;

    private static final int ASCII = 128;

    /** A state is the index of its row of transitions. In its place there may be zero for "not known yet", or an outcome. */
    private static final int MATCHED = -1 - Evaluator.TRUE;

    private static final int FAILED = -1 - Evaluator.FALSE;
    private static final int TOO_MANY = -1 - UNSURE;

    private final RegexPositions positions;
    private final Map<XPathRegex, Long> atoms;
    private final long atStart;
    private final long atEnd;
    private final IntLongHashMap positionsByCharacter = new IntLongHashMap();
    private final LongIntHashMap states = new LongIntHashMap();
    private final Memo otherTransitions = new Memo();
    private int[] transitions = new int[8 * ASCII];
    private long[] sets = new long[8];
    private boolean[] matchesAtEnd = new boolean[8];
    private final int initial;

    /** The state in which no match is under way. */
    private final int idle;

    private RegexAutomaton(RegexPositions positions, Map<XPathRegex, Long> atoms) {
        this.positions = positions;
        this.atoms = atoms;
        this.atStart = positions.atoms.getOrDefault("^", 0L);
        this.atEnd = positions.atoms.getOrDefault("$", 0L);
        this.idle = stateOf(RegexPositions.START);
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

    /** The truth value, or {@link #UNSURE}. */
    byte match(Utf8Text text) {
        byte[] bytes = text.bytes;
        int end = text.to;
        int at = text.from;
        // In an empty text both anchors hold at once.
        int state = at == end ? TOO_MANY : initial;
        while (state > 0 && at < end) {
            int[] known = transitions;
            int unit = bytes[at++];
            if (state == idle) {
                // These look-ups need not wait for each other.
                while (at < end && unit >= 0 && known[idle + unit] == idle) {
                    unit = bytes[at++];
                }
            }
            if (unit >= 0) {
                int next = known[state + unit];
                state = next == 0 ? learn(state, unit) : next;
            } else if ((unit & 0x20) == 0) {
                state = afterOther(state, (unit & 0x1F) << 6 | (bytes[at++] & 0x3F));
            } else {
                state = afterOther(state, (unit & 0x0F) << 12 | (bytes[at++] & 0x3F) << 6 | (bytes[at++] & 0x3F));
            }
        }
        return state < 0 ? (byte) (-1 - state) : Evaluator.truthOf(matchesAtEnd[state / ASCII]);
    }

    private int learn(int state, int character) {
        int next = after(state, character);
        transitions[state + character] = next;
        return next;
    }

    private int afterOther(int state, int character) {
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
        return stateOf(RegexPositions.START | (positions.after(sets[state / ASCII]) & positionsByCharacter.get(character)));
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
        } else if (states.containsKey(set) || states.size() + 1 == MOST_STATES) {
            return states.getOrDefault(set, TOO_MANY);
        }
        int index = states.size() + 1;
        if (index == sets.length) {
            sets = Arrays.copyOf(sets, 2 * index);
            matchesAtEnd = Arrays.copyOf(matchesAtEnd, 2 * index);
            transitions = Arrays.copyOf(transitions, 2 * index * ASCII);
        }
        sets[index] = set;
        matchesAtEnd[index] = (passing(set, atEnd) & positions.accepting()) != 0;
        states.put(set, index * ASCII);
        return index * ASCII;
    }
}

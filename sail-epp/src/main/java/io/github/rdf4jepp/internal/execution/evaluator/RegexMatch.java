package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.graph.Utf8Text;
import io.github.rdf4jepp.internal.value.XPathRegex;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * {@code REGEX}. For a constant pattern it scans the columns' bytes for a part that every match needs. It confirms with an
 * automaton where it can, and otherwise with the general matcher.
 */
final class RegexMatch extends Condition {
    /** An automaton costs about as much to make as so many general matches. */
    private static final int MATCHES_BEFORE_AUTOMATON = 200;

    private final Evaluator text;
    private final RegexOperands operands;

    /** Set if the pattern and the flags are constant and well formed. */
    private final @Nullable XPathRegex fixed;

    /** Set if the text is to be converted first. */
    private final TextFunctions.@Nullable LetterCase conversion;

    private final boolean ignoresCase;
    private final Utf8Text stored = new Utf8Text();
    private @Nullable TextFinder needed;
    private TextSearch.Place place = TextSearch.Place.ANYWHERE;

    /** Whether every text that has what is needed matches. */
    private boolean isEnough;

    private int generalMatches;
    private @Nullable RegexAutomaton automaton;

    RegexMatch(Workspace space, Evaluator text, RegexOperands operands) {
        super(space);
        this.operands = operands;
        String pattern = operands.fixedPattern();
        String flags = Objects.requireNonNullElse(operands.fixedFlags(), "");
        this.fixed = pattern == null ? null : operands.compiled(pattern, flags);
        this.conversion = fixed != null && text instanceof TextFunctions.LetterCase letters ? letters : null;
        this.text = conversion == null ? text : conversion.operand;
        this.ignoresCase = conversion != null || flags.contains("i");
        // A pattern tells what it needs only where letter case counts.
        XPathRegex cased = pattern != null && fixed != null && flags.contains("i")
                ? XPathRegex.compile(pattern, flags.replace("i", ""))
                : fixed;
        if (cased != null) {
            place = cased.prefix().isEmpty() ? TextSearch.Place.ANYWHERE : TextSearch.Place.START;
            String part = cased.prefix().isEmpty() ? cased.substring() : cased.prefix();
            needed = ignoresCase ? TextFinder.caseless(part) : TextFinder.exact(part);
            isEnough = needed != null
                    && needed.isWhole
                    && cased.isPlain()
                    && (conversion == null || conversion.convert(part).equals(part));
        }
    }

    @Override
    byte[] truths(int[] selected, int count) {
        ValueVector texts = text.values(selected, count);
        if (fixed == null) {
            operands.evaluate(selected, count);
        }
        byte[] result = ownTruths();
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            XPathRegex regex = fixed == null ? operands.at(row) : fixed;
            result[row] = regex != null && Tags.isText(texts.tags[row]) ? match(regex, texts, row) : ERROR;
        }
        return result;
    }

    private byte match(XPathRegex regex, ValueVector texts, int row) {
        boolean isStored = fixed != null && texts.show(row, stored);
        if (isStored && needed != null && !(ignoresCase && stored.hasOddCase)) {
            boolean isFound = needed.isIn(stored, place);
            if (isEnough || !isFound) {
                return truthOf(isFound);
            }
        }
        space.guard.tick();
        if (isStored && conversion == null) {
            byte found = automaton == null ? RegexAutomaton.UNSURE : automaton.match(stored);
            if (found != RegexAutomaton.UNSURE) {
                return found;
            } else if (++generalMatches == MATCHES_BEFORE_AUTOMATON) {
                automaton = RegexAutomaton.of(
                        Objects.requireNonNull(operands.fixedPattern()), Objects.requireNonNull(operands.fixedFlags()));
            }
        }
        return truthOf(regex.matches(conversion == null ? texts.text(row) : conversion.convert(texts.text(row)), space.check));
    }
}

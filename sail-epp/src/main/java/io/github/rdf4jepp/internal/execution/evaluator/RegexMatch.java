package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.graph.Utf8Texts;
import io.github.rdf4jepp.internal.tuning.Evaluating;
import io.github.rdf4jepp.internal.value.XPathRegex;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * {@code REGEX}. For a constant pattern it scans the columns' bytes for a part that every match needs. It confirms with an
 * automaton where it can, and otherwise with the general matcher.
 */
final class RegexMatch extends Condition {
    private final Evaluator text;
    private final RegexOperands operands;

    /** Set if the pattern and the flags are constant and well formed. */
    private final @Nullable XPathRegex fixed;

    /** Set if the text is to be converted first. */
    private final TextFunctions.@Nullable LetterCase conversion;

    private @Nullable TextFinder needed;
    private TextSearch.Place place = TextSearch.Place.ANYWHERE;

    /** Whether every text that has what is needed matches. */
    private boolean isEnough;

    private boolean isShort;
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
        boolean ignoresCase = conversion != null || flags.contains("i");
        // A pattern tells what it needs only where letter case counts.
        XPathRegex cased = pattern != null && fixed != null && flags.contains("i")
                ? XPathRegex.compile(pattern, flags.replace("i", ""))
                : fixed;
        if (cased != null) {
            place = cased.prefix().isEmpty() ? TextSearch.Place.ANYWHERE : TextSearch.Place.START;
            String part = cased.prefix().isEmpty() ? cased.substring() : cased.prefix();
            needed = ignoresCase ? TextFinder.caseless(part) : TextFinder.exact(part);
            isShort = part.length() == 1 && place == TextSearch.Place.ANYWHERE;
            isEnough = needed != null
                    && needed.isWhole
                    && cased.isPlain()
                    && (conversion == null || conversion.convert(part).equals(part));
        }
    }

    @Override
    byte[] truths(int[] selected, int count) {
        ValueVector texts = text.values(selected, count);
        byte[] result = ownTruths();
        if (fixed == null) {
            operands.evaluate(selected, count);
            for (int k = 0; k < count; k++) {
                result[selected[k]] = matchGenerally(operands.at(selected[k]), texts, selected[k]);
            }
            return result;
        }
        Utf8Texts stored = texts.locateTexts(selected, count);
        // An automaton is as quick as a scan for one character, which most texts have.
        TextFinder finder = automaton != null && isShort && !isEnough ? null : needed;
        if (finder != null) {
            finder.find(stored, place, selected, count, result);
        }
        // A bit for each finding that is the answer.
        int certain = finder == null ? 0 : 1 << FALSE | (isEnough ? 1 << TRUE : 0);
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            if ((certain >> result[row] & 1) == 0) {
                result[row] = confirm(texts, stored, row);
            }
        }
        space.guard.spend(count);
        return result;
    }

    private byte confirm(ValueVector texts, Utf8Texts stored, int row) {
        if (stored.has(row) && conversion == null) {
            byte found = automaton == null
                    ? TextFinder.UNSURE
                    : automaton.match(stored.bytes(row), stored.from(row), stored.to(row));
            if (found != TextFinder.UNSURE) {
                return found;
            } else if (++generalMatches == Evaluating.MATCHES_BEFORE_AUTOMATON) {
                automaton = RegexAutomaton.of(
                        Objects.requireNonNull(operands.fixedPattern()), Objects.requireNonNull(operands.fixedFlags()));
            }
        }
        return matchGenerally(fixed, texts, row);
    }

    private byte matchGenerally(@Nullable XPathRegex regex, ValueVector texts, int row) {
        if (regex == null || !Tags.isText(texts.tags[row])) {
            return ERROR;
        }
        space.guard.check();
        return truthOf(
                regex.matches(conversion == null ? texts.text(row) : conversion.convert(texts.text(row)), space.check));
    }
}

package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.value.XPathRegex;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code REGEX}. A constant pattern is tried only on the texts that have what every match needs. */
final class RegexMatch extends Condition {
    private final Evaluator text;
    private final RegexOperands operands;

    /** Set if the pattern and the flags are constant and well formed. */
    private final @Nullable XPathRegex fixed;

    /** Set if the text is to be converted first. */
    private TextFunctions.@Nullable LetterCase conversion;

    /** What every match needs, where letter case makes no difference to that. */
    private @Nullable CaselessText needed;

    private TextSearch.Place place = TextSearch.Place.ANYWHERE;

    /** Whether every text that has what is needed matches. */
    private boolean isEnough;

    RegexMatch(Workspace space, Evaluator text, RegexOperands operands) {
        super(space);
        this.operands = operands;
        String pattern = operands.fixedPattern();
        String flags = Objects.requireNonNullElse(operands.fixedFlags(), "");
        this.fixed = pattern == null ? null : operands.compiled(pattern, flags);
        if (pattern != null && fixed != null && text instanceof TextFunctions.LetterCase letters && !flags.contains("i")) {
            need(fixed, letters.isUpper);
            isEnough &= letters.convert(fixed.substring()).equals(fixed.substring());
            conversion = letters;
        } else if (pattern != null && fixed != null && flags.contains("i")) {
            need(XPathRegex.compile(pattern, flags.replace("i", "")), false);
        }
        this.text = conversion == null ? text : conversion.operand;
    }

    private void need(@Nullable XPathRegex regex, boolean isUpper) {
        if (regex != null && !regex.substring().isEmpty()) {
            place = regex.prefix().isEmpty() ? TextSearch.Place.ANYWHERE : TextSearch.Place.START;
            needed = CaselessText.of(regex.prefix().isEmpty() ? regex.substring() : regex.prefix(), isUpper);
            isEnough = regex.isPlain();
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
            result[row] = regex != null && Tags.isText(texts.tags[row]) ? match(regex, texts.text(row)) : ERROR;
        }
        return result;
    }

    private byte match(XPathRegex regex, String original) {
        byte found = needed == null ? CaselessText.UNSURE : needed.find(original, place);
        if (found == FALSE || (found == TRUE && isEnough)) {
            return found;
        }
        space.guard.tick();
        return truthOf(regex.matches(conversion == null ? original : conversion.convert(original), space.check));
    }
}

package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.value.XPathRegex;
import org.jspecify.annotations.Nullable;

/** {@code REPLACE}. */
final class Replacement extends Evaluator {
    private final Evaluator text;
    private final RegexOperands regex;
    private final Evaluator replacement;

    Replacement(Workspace space, Evaluator[] operands) {
        super(space);
        this.text = operands[0];
        this.regex = new RegexOperands(space, operands[1], operands.length > 3 ? operands[3] : null);
        this.replacement = operands[2];
    }

    @Override
    ValueVector values(int[] selected, int count) {
        ValueVector texts = text.values(selected, count);
        ValueVector replacements = replacement.values(selected, count);
        regex.evaluate(selected, count);
        ValueVector result = ownValues();
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            space.guard.check();
            XPathRegex pattern = Tags.isText(texts.tags[row]) && Tags.kind(replacements.tags[row]) == Tags.STRING
                    ? regex.at(row)
                    : null;
            String replaced = pattern == null ? null : replace(pattern, texts.text(row), replacements.text(row));
            if (replaced == null) {
                result.setError(row);
            } else {
                result.setTextLike(row, texts, replaced);
            }
        }
        return result;
    }

    private @Nullable String replace(XPathRegex pattern, String original, String with) {
        boolean isPlain = pattern.isPlain()
                && pattern.prefix().isEmpty()
                && !pattern.substring().isEmpty()
                && with.indexOf('$') < 0
                && with.indexOf('\\') < 0;
        return isPlain ? original.replace(pattern.substring(), with) : pattern.replace(original, with, space.check);
    }
}

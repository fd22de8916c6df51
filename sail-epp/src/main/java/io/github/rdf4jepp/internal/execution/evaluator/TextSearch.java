package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import org.jspecify.annotations.Nullable;

/**
 * {@code CONTAINS}, {@code STRSTARTS} and {@code STRENDS}. A constant part is looked for in the columns' own bytes, also under
 * {@code LCASE} or {@code UCASE}, so that no string is made.
 */
final class TextSearch extends Condition {
    private final Place place;
    private final Evaluator text;
    private final Evaluator part;

    /** The part, if it is a constant without a language. */
    private final @Nullable String fixed;

    /** Set if the text is to be converted first. */
    private final TextFunctions.@Nullable LetterCase conversion;

    private final @Nullable TextFinder finder;

    /** Where a part must stand in a text. */
    enum Place {
        ANYWHERE,
        START,
        END;

        boolean has(String text, String part) {
            return this == ANYWHERE ? text.contains(part) : this == START ? text.startsWith(part) : text.endsWith(part);
        }
    }

    TextSearch(Workspace space, Place place, Evaluator text, Evaluator part) {
        super(space);
        this.place = place;
        this.part = part;
        this.fixed = part instanceof Constant constant ? constant.string() : null;
        this.conversion = fixed != null
                        && text instanceof TextFunctions.LetterCase letters
                        && letters.convert(fixed).equals(fixed)
                ? letters
                : null;
        this.text = conversion == null ? text : conversion.operand;
        this.finder = fixed == null ? null : conversion == null ? TextFinder.exact(fixed) : TextFinder.caseless(fixed);
    }

    @Override
    byte[] truths(int[] selected, int count) {
        ValueVector texts = text.values(selected, count);
        byte[] result = ownTruths();
        if (fixed == null) {
            ValueVector parts = part.values(selected, count);
            for (int k = 0; k < count; k++) {
                int row = selected[k];
                result[row] = texts.maySearchFor(row, parts, row)
                        ? truthOf(place.has(texts.text(row), parts.text(row)))
                        : ERROR;
            }
            return result;
        } else if (finder != null) {
            finder.find(texts.locateTexts(selected, count), place, selected, count, result);
        }
        // A bit for each finding that is the answer.
        int certain = finder == null ? 0 : 1 << FALSE | (finder.isWhole ? 1 << TRUE : 0);
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            if ((certain >> result[row] & 1) == 0) {
                result[row] =
                        Tags.isText(texts.tags[row]) ? truthOf(place.has(converted(texts.text(row)), fixed)) : ERROR;
            }
        }
        return result;
    }

    private String converted(String original) {
        return conversion == null ? original : conversion.convert(original);
    }
}

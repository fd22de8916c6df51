package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import org.jspecify.annotations.Nullable;

/** {@code CONTAINS}, {@code STRSTARTS} and {@code STRENDS}. Under {@code LCASE} or {@code UCASE} it seldom converts the text. */
final class TextSearch extends Condition {
    private final Place place;
    private final Evaluator text;
    private final Evaluator part;

    /** The part, if it is a constant without a language. */
    private final @Nullable String fixed;

    /** Set if the text is to be converted first. */
    private final TextFunctions.@Nullable LetterCase conversion;

    private final @Nullable CaselessText caseless;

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
        this.caseless = fixed != null
                        && text instanceof TextFunctions.LetterCase letters
                        && letters.convert(fixed).equals(fixed)
                ? CaselessText.of(fixed, letters.isUpper)
                : null;
        this.conversion = caseless == null ? null : (TextFunctions.LetterCase) text;
        this.text = conversion == null ? text : conversion.operand;
    }

    @Override
    byte[] truths(int[] selected, int count) {
        ValueVector texts = text.values(selected, count);
        byte[] result = ownTruths();
        if (fixed == null) {
            ValueVector parts = part.values(selected, count);
            for (int k = 0; k < count; k++) {
                int row = selected[k];
                result[row] =
                        texts.maySearchFor(row, parts, row) ? truthOf(place.has(texts.text(row), parts.text(row))) : ERROR;
            }
        } else if (caseless != null && conversion != null) {
            for (int k = 0; k < count; k++) {
                int row = selected[k];
                result[row] = ERROR;
                if (Tags.isText(texts.tags[row])) {
                    String original = texts.text(row);
                    byte found = caseless.find(original, place);
                    result[row] =
                            found == CaselessText.UNSURE ? truthOf(place.has(conversion.convert(original), fixed)) : found;
                }
            }
        } else {
            for (int k = 0; k < count; k++) {
                int row = selected[k];
                result[row] = Tags.isText(texts.tags[row]) ? truthOf(place.has(texts.text(row), fixed)) : ERROR;
            }
        }
        return result;
    }
}

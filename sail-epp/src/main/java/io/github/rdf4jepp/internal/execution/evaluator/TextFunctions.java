package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.graph.Utf8Texts;
import io.github.rdf4jepp.internal.value.Strings;
import org.jspecify.annotations.Nullable;

/** The functions that measure, cut and join strings. A piece of a stored text is only noted, and not made. */
final class TextFunctions {
    private TextFunctions() {}

    /** {@code STR}. */
    static final class LexicalForm extends Evaluator {
        private final Evaluator operand;

        LexicalForm(Workspace space, Evaluator operand) {
            super(space);
            this.operand = operand;
        }

        @Override
        ValueVector values(int[] selected, int count) {
            ValueVector values = operand.values(selected, count);
            ValueVector result = ownValues();
            for (int k = 0; k < count; k++) {
                int row = selected[k];
                int kind = Tags.kind(values.tags[row]);
                if (kind == Tags.NONE || kind == Tags.BLANK) {
                    result.setError(row);
                } else if (kind == Tags.TRIPLE) {
                    result.setString(row, values.term(row).toString());
                } else {
                    result.setTextOf(row, values);
                }
            }
            return result;
        }
    }

    /** {@code STRLEN}. */
    static final class Length extends Evaluator {
        private final Evaluator operand;

        Length(Workspace space, Evaluator operand) {
            super(space);
            this.operand = operand;
        }

        @Override
        ValueVector values(int[] selected, int count) {
            ValueVector texts = operand.values(selected, count);
            ValueVector result = ownValues();
            for (int k = 0; k < count; k++) {
                int row = selected[k];
                int tag = texts.tags[row];
                if (Tags.isText(tag)) {
                    int length = Tags.hasLength(tag) ? Tags.detail(tag) : Strings.length(texts.text(row));
                    result.set(row, ValueVector.INTEGER, length);
                } else {
                    result.setError(row);
                }
            }
            return result;
        }
    }

    /** {@code SUBSTR}. */
    static final class Substring extends Evaluator {
        private final Evaluator text;
        private final Evaluator start;
        private final @Nullable Evaluator length;

        Substring(Workspace space, Evaluator[] operands) {
            super(space);
            this.text = operands[0];
            this.start = operands[1];
            this.length = operands.length > 2 ? operands[2] : null;
        }

        @Override
        ValueVector values(int[] selected, int count) {
            ValueVector texts = text.values(selected, count);
            ValueVector starts = start.values(selected, count);
            ValueVector lengths = length == null ? null : length.values(selected, count);
            ValueVector result = ownValues();
            for (int k = 0; k < count; k++) {
                int row = selected[k];
                int tag = texts.tags[row];
                if (!Tags.isText(tag)) {
                    result.setError(row);
                } else if (Tags.hasLength(tag) && isInt(starts, row) && (lengths == null || isInt(lengths, row))) {
                    long first = starts.numbers[row] - 1;
                    int size = Tags.detail(tag);
                    int from = (int) Math.min(Math.max(first, 0), size);
                    long end = lengths == null ? size : Math.min(first + lengths.numbers[row], size);
                    result.setPartOf(row, texts, from, (int) Math.max(from, end));
                } else {
                    String part = cut(texts.text(row), starts.number(row), lengths, row);
                    if (part == null) {
                        result.setError(row);
                    } else {
                        result.setTextLike(row, texts, part);
                    }
                }
            }
            return result;
        }

        private static boolean isInt(ValueVector values, int row) {
            return Tags.kind(values.tags[row]) == Tags.INTEGER && values.numbers[row] == (int) values.numbers[row];
        }

        private static @Nullable String cut(
                String text, @Nullable Number first, @Nullable ValueVector lengths, int row) {
            if (first == null || lengths == null) {
                return first == null ? null : Strings.substring(text, first);
            }
            Number size = lengths.number(row);
            return size == null ? null : Strings.substring(text, first, size);
        }
    }

    /** {@code STRBEFORE} and {@code STRAFTER}. */
    static final class Beside extends Evaluator {
        private final boolean isBefore;
        private final Evaluator text;
        private final Evaluator part;
        private final @Nullable TextFinder finder;
        private final int fixedLength;

        Beside(Workspace space, boolean isBefore, Evaluator text, Evaluator part) {
            super(space);
            this.isBefore = isBefore;
            this.text = text;
            this.part = part;
            String fixed = part instanceof Constant constant ? constant.string() : null;
            this.finder = fixed == null ? null : TextFinder.exact(fixed);
            this.fixedLength = fixed == null ? 0 : fixed.length();
        }

        @Override
        ValueVector values(int[] selected, int count) {
            ValueVector texts = text.values(selected, count);
            ValueVector parts = part.values(selected, count);
            Utf8Texts stored = finder == null ? null : texts.locateTexts(selected, count);
            ValueVector result = ownValues();
            for (int k = 0; k < count; k++) {
                int row = selected[k];
                if (finder != null && stored != null && stored.has(row) && Tags.hasLength(texts.tags[row])) {
                    int at = finder.indexIn(stored.bytes(row), stored.from(row), stored.to(row));
                    int index = at < 0 ? at : stored.charactersBefore(row, at);
                    cut(texts, row, index, fixedLength, Tags.detail(texts.tags[row]), result);
                } else if (!texts.maySearchFor(row, parts, row)) {
                    result.setError(row);
                } else {
                    String whole = texts.text(row);
                    String sought = parts.text(row);
                    cut(texts, row, whole.indexOf(sought), sought.length(), whole.length(), result);
                }
            }
            return result;
        }

        private void cut(ValueVector texts, int row, int at, int partLength, int length, ValueVector result) {
            if (at < 0) {
                result.setEmptyString(row);
            } else {
                result.setPartOf(row, texts, isBefore ? 0 : at + partLength, isBefore ? at : length);
            }
        }
    }

    /** {@code UCASE} and {@code LCASE}. */
    static final class LetterCase extends Evaluator {
        final boolean isUpper;
        final Evaluator operand;

        LetterCase(Workspace space, boolean isUpper, Evaluator operand) {
            super(space);
            this.isUpper = isUpper;
            this.operand = operand;
        }

        String convert(String text) {
            return isUpper ? Strings.upperCase(text) : Strings.lowerCase(text);
        }

        @Override
        ValueVector values(int[] selected, int count) {
            ValueVector texts = operand.values(selected, count);
            ValueVector result = ownValues();
            for (int k = 0; k < count; k++) {
                int row = selected[k];
                if (Tags.isText(texts.tags[row])) {
                    result.setTextLike(row, texts, convert(texts.text(row)));
                } else {
                    result.setError(row);
                }
            }
            return result;
        }
    }

    /** {@code CONCAT}, with at least one operand. */
    static final class Concatenation extends Evaluator {
        private final Evaluator[] operands;
        private final ValueVector[] parts;
        private final String[] texts;

        Concatenation(Workspace space, Evaluator[] operands) {
            super(space);
            this.operands = operands;
            this.parts = new ValueVector[operands.length];
            this.texts = new String[operands.length];
        }

        @Override
        ValueVector values(int[] selected, int count) {
            for (int i = 0; i < operands.length; i++) {
                parts[i] = operands[i].values(selected, count);
            }
            ValueVector result = ownValues();
            for (int k = 0; k < count; k++) {
                join(selected[k], result);
            }
            return result;
        }

        private void join(int row, ValueVector result) {
            boolean areAlike = true;
            for (int i = 0; i < parts.length; i++) {
                if (!Tags.isText(parts[i].tags[row])) {
                    result.setError(row);
                    return;
                }
                texts[i] = parts[i].text(row);
                areAlike = areAlike && parts[0].hasLanguageOf(row, parts[i], row);
            }
            if (areAlike) {
                result.setTextLike(row, parts[0], String.join("", texts));
            } else {
                result.setString(row, String.join("", texts));
            }
        }
    }
}

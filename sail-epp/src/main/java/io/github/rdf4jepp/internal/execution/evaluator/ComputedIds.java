package io.github.rdf4jepp.internal.execution.evaluator;

import com.carrotsearch.hppc.BitMixer;
import io.github.rdf4jepp.internal.execution.Memo;
import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.tuning.Evaluating;
import org.jspecify.annotations.Nullable;

/** Remembers the ids of the values that one vector has computed. They mostly repeat, and to spell one and look it up takes long. */
final class ComputedIds {
    private final Terms terms;

    /** For the number of a value, its tag and its id. */
    private final Memo primitives = new Memo();

    private @Nullable KnownText @Nullable [] texts;
    private int textCount;

    private record KnownText(String text, int code, int id) {}

    ComputedIds(Terms terms) {
        this.terms = terms;
    }

    /** For a value that is all in its tag and its number. */
    int ofPrimitive(ValueVector values, int row) {
        long number = values.numbers[row];
        if (number == Memo.ABSENT) {
            return terms.computed(values.term(row));
        }
        long known = primitives.get(number);
        if (known == Memo.ABSENT || (int) (known >>> Integer.SIZE) != values.tags[row]) {
            known = primitives.put(number, (long) values.tags[row] << Integer.SIZE | terms.computed(values.term(row)));
        }
        return (int) known;
    }

    /** For a string whose language, if it has one, has a code. */
    int ofText(ValueVector values, int row) {
        String text = values.text(row);
        if (text.length() > Evaluating.LONGEST_REMEMBERED_TEXT
                || (texts == null && ++textCount < Evaluating.TEXTS_BEFORE_REMEMBERING)) {
            return terms.computed(values.literal(row, text));
        } else if (texts == null) {
            texts = new KnownText[Evaluating.REMEMBERED_COMPUTED_TEXTS];
        }
        int code = Tags.code(values.tags[row]);
        int place = BitMixer.mixPhi(text.hashCode() + code) & (Evaluating.REMEMBERED_COMPUTED_TEXTS - 1);
        KnownText known = texts[place];
        if (known == null || known.code != code || !known.text.equals(text)) {
            known = new KnownText(text, code, terms.computed(values.literal(row, text)));
            texts[place] = known;
        }
        return known.id;
    }
}

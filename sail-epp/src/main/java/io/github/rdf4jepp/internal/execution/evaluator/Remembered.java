package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Tags;
import io.github.rdf4jepp.internal.graph.TypeCodes;
import io.github.rdf4jepp.internal.tuning.Evaluating;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a pure part that reads one variable only once for each of its terms, or for each language and datatype if it
 * reads no more than that. It remembers within one run, and pauses while the terms seldom repeat.
 */
final class Remembered extends Evaluator {
    /** Remembered texts are not charged to the query, so there may be only so many characters of them. */
    private static final int MOST_CHARACTERS = 1 << 20;

    /** An outcome from here down stands for that of a row which is being evaluated. */
    private static final int PENDING = -2;

    private final Evaluator part;
    private final Variable variable;
    private final boolean isByType;
    private final int leastHits;

    /** Keys and outcomes in turn. A key is stored plus two, so that zero is an empty place. */
    private int[] table = NO_INTS;

    private Form form = Form.VALUES;
    private @Nullable ValueVector kept;
    private int keptCount;
    private long keptCharacters;

    private int[] types = NO_INTS;
    private int[] outcomes = NO_INTS;
    private int[] missing = NO_INTS;
    private int[] waiting = NO_INTS;

    private long pause = Evaluating.ROWS_PER_TRIAL;
    private long rowsToSkip = Evaluating.ROWS_BEFORE_REMEMBERING;
    private int tried;
    private int hits;
    private int stored;

    /** What an outcome is: a truth value, an id, or the index of a kept value. */
    private enum Form {
        TRUTHS,
        IDS,
        VALUES
    }

    Remembered(Evaluator part, Variable variable, boolean isByType, Effort effort) {
        super(part.space);
        this.part = part;
        this.variable = variable;
        this.isByType = isByType;
        this.leastHits = effort == Effort.GREAT ? Evaluating.LEAST_HITS_IF_GREAT : Evaluating.LEAST_HITS_IF_MODERATE;
    }

    @Override
    ValueVector values(int[] selected, int count) {
        if (skips(count)) {
            return part.values(selected, count);
        }
        lookUp(Form.VALUES, selected, count);
        ValueVector known = Objects.requireNonNull(kept);
        ValueVector result = ownValues();
        for (int k = 0; k < count; k++) {
            result.copy(selected[k], known, outcomes[selected[k]]);
        }
        return result;
    }

    @Override
    byte[] truths(int[] selected, int count) {
        if (skips(count)) {
            return part.truths(selected, count);
        }
        lookUp(Form.TRUTHS, selected, count);
        byte[] result = ownTruths();
        for (int k = 0; k < count; k++) {
            result[selected[k]] = (byte) outcomes[selected[k]];
        }
        return result;
    }

    @Override
    void ids(int[] selected, int count, int[] into) {
        if (skips(count)) {
            part.ids(selected, count, into);
            return;
        }
        lookUp(Form.IDS, selected, count);
        for (int k = 0; k < count; k++) {
            into[selected[k]] = outcomes[selected[k]];
        }
    }

    private boolean skips(int count) {
        if (tried >= Evaluating.ROWS_PER_TRIAL) {
            if ((long) hits * Evaluating.ROWS_PER_TRIAL < (long) leastHits * tried) {
                pause *= Evaluating.PAUSE_GROWTH;
                rowsToSkip = pause;
            }
            tried = 0;
            hits = 0;
        }
        rowsToSkip -= count;
        return rowsToSkip >= 0;
    }

    /** Writes the outcome of each row. */
    private void lookUp(Form wanted, int[] selected, int count) {
        prepare(wanted);
        int[] keys = isByType ? typesOf(selected, count) : variable.column();
        int[] places = table;
        int mask = places.length - 2;
        int misses = 0;
        int waits = 0;
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            int key = keys[row] + 2;
            int place = 2 * key & mask;
            if (places[place] == key) {
                outcomes[row] = places[place + 1];
                if (places[place + 1] <= PENDING) {
                    waiting[waits++] = row;
                }
            } else {
                places[place] = key;
                places[place + 1] = PENDING - row;
                missing[misses++] = row;
            }
        }
        tried += count;
        hits += count - misses;
        if (misses > 0) {
            evaluate(misses);
            stored += misses;
        }
        // In this order, the last row that took a place is the last to write to it.
        for (int k = 0; k < misses; k++) {
            places[(2 * (keys[missing[k]] + 2) & mask) + 1] = outcomes[missing[k]];
        }
        for (int k = 0; k < waits; k++) {
            outcomes[waiting[k]] = outcomes[PENDING - outcomes[waiting[k]]];
        }
    }

    private void prepare(Form wanted) {
        int places = table.length / 2;
        boolean isCrowded = places == 0 || (stored > places / 2 && places < Evaluating.MOST_REMEMBERED_OUTCOMES);
        if (isCrowded
                || form != wanted
                || keptCount > Evaluating.MOST_REMEMBERED_OUTCOMES
                || keptCharacters > MOST_CHARACTERS) {
            table = new int
                    [2
                            * (isCrowded
                                    ? Math.min(
                                            Evaluating.MOST_REMEMBERED_OUTCOMES,
                                            Math.max(Evaluating.FEWEST_REMEMBERED_OUTCOMES, 16 * places))
                                    : places)];
            form = wanted;
            kept = wanted == Form.VALUES ? new ValueVector(space, true) : null;
            keptCount = 0;
            keptCharacters = 0;
            stored = 0;
        }
        if (outcomes.length < space.rows.size) {
            outcomes = space.room(outcomes);
            missing = space.room(missing);
            waiting = space.room(waiting);
        }
    }

    private void evaluate(int misses) {
        if (form == Form.IDS) {
            part.ids(missing, misses, outcomes);
        } else if (form == Form.TRUTHS) {
            byte[] truths = part.truths(missing, misses);
            for (int k = 0; k < misses; k++) {
                outcomes[missing[k]] = truths[missing[k]];
            }
        } else {
            long before = space.characters;
            ValueVector values = part.values(missing, misses);
            ValueVector known = Objects.requireNonNull(kept);
            known.growTo(keptCount + misses);
            for (int k = 0; k < misses; k++) {
                known.copy(keptCount, values, missing[k]);
                outcomes[missing[k]] = keptCount++;
            }
            keptCharacters += space.characters - before;
        }
    }

    /** A key that is the same for terms of one language or datatype. A literal whose type has no code goes by its id. */
    private int[] typesOf(int[] selected, int count) {
        int[] tags = variable.values(selected, count).tags;
        int[] ids = variable.column();
        types = space.room(types);
        for (int k = 0; k < count; k++) {
            int row = selected[k];
            int code = Tags.code(tags[row]);
            types[row] = code == TypeCodes.UNLISTED && Tags.kind(tags[row]) >= Tags.STRING ? -3 - ids[row] : code;
        }
        return types;
    }
}

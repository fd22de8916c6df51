package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.engine.Pairs;
import io.github.rdf4jepp.internal.graph.Terms;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/** A cursor over the rows of a path node for one set of input values. */
final class PathRows implements AutoCloseable {
    private static final int TERMS_PER_TRIPLE = 3;
    private static final Literal[] SMALL_NUMBERS = IntStream.range(0, 256)
            .mapToObj(number -> Values.literal(BigInteger.valueOf(number)))
            .toArray(Literal[]::new);

    /** The current row, by {@link Slots}. It is overwritten by the next. */
    final @Nullable Value[] row;

    private final PathMatcher matcher;
    private final Deque<Iterator<@Nullable Value[]>> choices = new ArrayDeque<>(2);
    private @Nullable Value[] chosen;
    private @Nullable Pairs pairs;
    private @Nullable Terms terms;
    private long repeats;
    private int[] walk = {};
    private int step;

    PathRows(PathMatcher matcher, BindingSet bindings) {
        this.matcher = matcher;
        this.chosen = matcher.slots.read(bindings);
        this.row = chosen.clone();
        if (!matcher.slots.hasFailedBinding(bindings, chosen)) {
            choices.push(Collections.singleton(chosen).iterator());
        }
    }

    static Literal integer(long number) {
        return number < SMALL_NUMBERS.length ? SMALL_NUMBERS[(int) number] : Values.literal(BigInteger.valueOf(number));
    }

    boolean next() {
        matcher.guard.tick();
        if (repeats > 0) {
            repeats--;
            return true;
        }
        while (!nextStep()) {
            Pairs current = pairs;
            if (current == null || !current.next()) {
                if (!nextSearch()) {
                    return false;
                }
            } else if (take(current)) {
                return true;
            }
        }
        return true;
    }

    /** The current search, on the pair of the current row. */
    Pairs pairs() {
        return Objects.requireNonNull(pairs);
    }

    Terms terms() {
        return Objects.requireNonNull(terms);
    }

    /** Takes coming rows that differ from the current one at {@link #varyingSlot} alone, and tells how many. */
    int drain(int[] into) {
        matcher.guard.check();
        boolean onlyEnds = (matcher.lengthSlot < 0 || isFree(matcher.lengthSlot)) && matcher.stepSlots.length == 0;
        return onlyEnds && repeats == 0 && matcher.startSlot != matcher.endSlot ? pairs().drain(into) : 0;
    }

    int varyingSlot() {
        return pairs().isBackward() ? matcher.startSlot : matcher.endSlot;
    }

    /** How many rows there are, without making them. */
    long count() {
        long count = 0;
        if (matcher.lengthSlot >= 0 || matcher.stepSlots.length > 0) {
            while (next()) {
                count++;
            }
        }
        while (nextSearch()) {
            count = pairs().addCountsTo(count);
        }
        return count;
    }

    @Override
    public void close() {
        Pairs open = pairs;
        pairs = null;
        // After a cancellation the query's own thread may still be in the search, and the scope closes what that has
        // open.
        if (open != null && !matcher.guard.isCancelled()) {
            open.close();
        }
    }

    /** Puts a pair in the row, and tells whether that completes a row. If not, its steps may. */
    private boolean take(Pairs pair) {
        Terms dictionary = terms();
        row[matcher.startSlot] = dictionary.value(pair.start());
        row[matcher.endSlot] = dictionary.value(pair.end());
        if (matcher.lengthSlot >= 0 && !unify(matcher.lengthSlot, integer(pair.length()))) {
            return false;
        } else if (matcher.stepSlots.length == 0) {
            repeats = pair.rows() - 1;
            return true;
        }
        walk = pair.walk();
        step = 0;
        for (int slot : matcher.stepSlots) {
            if (isFree(slot)) {
                row[slot] = null;
            }
        }
        return walk.length == 0;
    }

    private boolean nextStep() {
        while (step * TERMS_PER_TRIPLE < walk.length) {
            matcher.guard.tick();
            int at = step * TERMS_PER_TRIPLE;
            boolean fits = unify(matcher.stepSlots[0], integer(++step));
            for (int i = 0; i < TERMS_PER_TRIPLE; i++) {
                fits &= unify(matcher.stepSlots[i + 1], terms().value(walk[at + i]));
            }
            if (fits) {
                return true;
            }
        }
        return false;
    }

    private boolean unify(int slot, Value value) {
        if (!isFree(slot)) {
            return value.equals(row[slot]);
        }
        row[slot] = value;
        return true;
    }

    private boolean isFree(int slot) {
        return chosen[slot] == null && slot != matcher.startSlot && slot != matcher.endSlot;
    }

    private boolean nextSearch() {
        close();
        while (!choices.isEmpty()) {
            matcher.guard.check();
            if (!choices.element().hasNext()) {
                choices.pop();
            } else if (choices.size() <= matcher.choices()) {
                choices.push(
                        matcher.choose(choices.size() - 1, choices.element().next()));
            } else {
                chosen = choices.element().next();
                System.arraycopy(chosen, 0, row, 0, row.length);
                PathMatcher.Compiled compiled = matcher.compiled(chosen);
                terms = compiled.terms();
                pairs = matcher.pairs(compiled, chosen);
                return true;
            }
        }
        return false;
    }
}

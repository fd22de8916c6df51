package io.github.rdf4jepp.internal.engine.repetition;

import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.engine.search.LevelSearch;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.path.Bounds;
import io.github.rdf4jepp.internal.tuning.Searching;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * <code>e{l,h}</code>. It finds the terms at exactly {@code l} repetitions, level by level, and from those searches
 * breadth first to a depth of {@code h - l}.
 */
public final class BoundedRelation extends Relation {
    private final Relation body;
    private final Bounds bounds;
    private final @Nullable Supplier<Relation> inverseBody;
    private @Nullable Halves halves;
    private @Nullable Skipper idle;
    private final LevelSearch levels;

    /** With no inverse of the body, a pair is looked for from its start alone. */
    public BoundedRelation(Relation body, Bounds bounds, @Nullable Supplier<Relation> inverseBody) {
        super(body.guard);
        this.inverseBody =
                bounds.upper().orElse(Integer.MAX_VALUE) <= Searching.LONGEST_REPETITION_TO_SPLIT ? inverseBody : null;
        this.body = body;
        this.bounds = bounds;
        this.levels = new LevelSearch(
                guard,
                new Relation[] {body},
                bounds.lower() == 0,
                bounds.upper().isEmpty() ? LevelSearch.NO_LIMIT : bounds.upper().getAsInt() - bounds.lower(),
                false);
    }

    @Override
    public Ends from(int start) {
        if (bounds.lower() <= 1) {
            return levels.from(start);
        }
        Skipper skipper = idle == null ? new Skipper() : idle;
        idle = null;
        IdSet starts = skipper.levelFrom(start, bounds.lower() - 1);
        Ends ends = levels.from(starts.ids(), starts.size());
        idle = skipper;
        return ends;
    }

    @Override
    public boolean isSet() {
        return true;
    }

    @Override
    public long between(int start, int end) {
        if (inverseBody != null && halves == null) {
            halves = new Halves(inverseBody.get());
        }
        return halves != null && halves.areWorthIt(start) ? (halves.meet(end) ? 1 : 0) : super.between(start, end);
    }

    @Override
    public void prefetch(int[] starts, int from, int to) {
        body.prefetch(starts, from, to);
    }

    /** The first half of the repetitions from a start, kept while the start stays, and the rest from each end. */
    private final class Halves {
        private static final int ENDS_READ_PER_MIDDLE = 16;
        private static final int ENDS_ALWAYS_READ = 1024;

        private final Relation head;
        private final Relation tail;
        private final IdSet middles = new IdSet(guard);
        private int start = Graph.ANY;
        private long read;

        Halves(Relation inverse) {
            int lower = bounds.lower();
            int upper = bounds.upper().orElseThrow();
            head = new BoundedRelation(body, Bounds.between(lower - lower / 2, upper - upper / 2), null);
            tail = lower / 2 == 1 && upper / 2 == 1
                    ? inverse
                    : new BoundedRelation(inverse, Bounds.between(lower / 2, upper / 2), null);
        }

        /** With very many ends for one start, one whole search from the start is cheaper. */
        boolean areWorthIt(int from) {
            if (from != start) {
                start = from;
                read = 0;
                middles.clear();
                head.image(new int[] {from}, 0, 1, middles);
            }
            return read <= ENDS_ALWAYS_READ + (long) ENDS_READ_PER_MIDDLE * middles.size();
        }

        boolean meet(int end) {
            try (Ends back = middles.size() == 0 ? Ends.none() : tail.from(end)) {
                while (back.next()) {
                    read++;
                    if (middles.contains(back.end)) {
                        return true;
                    }
                }
            }
            return false;
        }
    }

    /** Finds the terms at an exact number of repetitions. */
    private final class Skipper {
        private IdSet level = new IdSet(guard);
        private IdSet spare = new IdSet(guard);

        /** Once a level repeats an earlier one, whole periods are left out (Brent's method). */
        IdSet levelFrom(int start, int repetitions) {
            level.clear();
            level.add(start);
            int[] landmark = null;
            int landmarkAt = 0;
            int goal = repetitions;
            for (int done = 1; done <= goal && level.size() > 0; done++) {
                nextLevel();
                if (landmark != null && isLevel(landmark)) {
                    goal = done + (goal - done) % (done - landmarkAt);
                } else if (repetitions > Searching.WATCH_CYCLES_ABOVE && done >= 2 * landmarkAt) {
                    landmark = level.toArray();
                    landmarkAt = done;
                }
            }
            return level;
        }

        private void nextLevel() {
            spare.clear();
            body.prefetch(level.ids(), 0, level.size());
            for (int from = 0; from < level.size(); from += Searching.MOST_TERMS_PER_REPEATED_STEP) {
                guard.check();
                body.image(
                        level.ids(),
                        from,
                        Math.min(level.size(), from + Searching.MOST_TERMS_PER_REPEATED_STEP),
                        spare);
            }
            IdSet previous = level;
            level = spare;
            spare = previous;
        }

        private boolean isLevel(int[] ids) {
            return ids.length == level.size() && Arrays.stream(ids).allMatch(level::contains);
        }
    }
}

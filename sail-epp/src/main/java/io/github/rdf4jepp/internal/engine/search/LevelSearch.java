package io.github.rdf4jepp.internal.engine.search;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.engine.relation.Reach;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.engine.step.Compilation;
import io.github.rdf4jepp.internal.engine.step.StepRelation;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.SparseRows;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.tuning.Searching;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Breadth-first search over a choice of relations. It needs no automaton, whose upkeep for each level is most of the
 * work where levels are narrow, as on the way up a hierarchy.
 */
public final class LevelSearch {
    public static final int NO_LIMIT = Integer.MAX_VALUE;

    private static final SparseRows[] NO_ROWS = {};

    final Relation[] steps;
    final boolean reflexive;

    private final Guard guard;
    private final int mostLevels;
    private final boolean tellsLengths;
    private final int[] oneTerm = new int[1];
    private boolean isReady;
    private @Nullable IdSet idle;
    private SparseRows @Nullable [] plainRows;
    private @Nullable WideLevel wide;

    /**
     * A search.
     *
     * @param reflexive whether the starts are the first level, and not the terms one step from them
     * @param mostLevels how many levels may follow the first
     */
    public LevelSearch(Guard guard, Relation[] steps, boolean reflexive, int mostLevels, boolean tellsLengths) {
        this.guard = guard;
        this.steps = steps;
        this.reflexive = reflexive;
        this.mostLevels = mostLevels;
        this.tellsLengths = tellsLengths;
    }

    /** The search for {@code +} or {@code *} over a choice of single steps, or null for a path of another form. */
    public static @Nullable LevelSearch ofClosure(Path path, Compilation compiler, boolean tellsLengths) {
        if (!(path instanceof Path.Repeat repeat) || !repeat.bounds().isClosure()) {
            return null;
        }
        List<Path> choices = repeat.body() instanceof Path.Alternative any ? any.operands() : List.of(repeat.body());
        Relation[] steps = new Relation[choices.size()];
        for (int i = 0; i < steps.length; i++) {
            if (!(choices.get(i) instanceof Path.Step)) {
                return null;
            }
            steps[i] = compiler.label(choices.get(i));
        }
        return new LevelSearch(compiler.guard, steps, repeat.bounds().lower() == 0, NO_LIMIT, tellsLengths);
    }

    /** Whether every step has its arrays yet. */
    boolean isReady() {
        if (!isReady) {
            for (Relation step : steps) {
                if (!step.isBulk()) {
                    return false;
                }
            }
            isReady = true;
        }
        return true;
    }

    public Ends from(int start) {
        oneTerm[0] = start;
        return from(oneTerm, 1);
    }

    /** The ends from any of the first so many starts. */
    public Ends from(int[] starts, int count) {
        IdSet reached = idle == null ? new IdSet(guard) : idle;
        idle = null;
        reached.clear();
        Cursor cursor = new Cursor(reached, true);
        cursor.addStarts(starts, count);
        return cursor;
    }

    /** For a search without a limit. */
    Reach reach() {
        IdSet reached = new IdSet(guard);
        return new Reach() {
            private Cursor cursor = new Cursor(reached, false);

            @Override
            public Ends further(int start) {
                if (!reached.contains(start)) {
                    oneTerm[0] = start;
                    cursor.addStarts(oneTerm, 1);
                }
                return cursor;
            }

            @Override
            public void forget() {
                reached.clear();
                cursor = new Cursor(reached, false);
            }
        };
    }

    /** The steps' arrays, if they are all there is to the steps and the levels need not be told apart. Otherwise none. */
    private SparseRows[] plainRows() {
        if (plainRows == null) {
            List<SparseRows> along = new ArrayList<>();
            boolean isPlain = mostLevels == NO_LIMIT && !tellsLengths;
            for (Relation relation : steps) {
                isPlain = isPlain && relation instanceof StepRelation step && step.addRows(false, along);
            }
            plainRows = isPlain ? along.toArray(NO_ROWS) : NO_ROWS;
        }
        return plainRows;
    }

    private final class Cursor extends Ends {
        private final IdSet reached;
        /** Where each level that is complete ends. */
        private final @Nullable IntArrayList levelEnds = tellsLengths ? new IntArrayList() : null;

        private final boolean isBulk = isReady();
        private final SparseRows[] arrays = isBulk ? plainRows() : NO_ROWS;
        private boolean borrowed;
        private int levelsLeft = mostLevels;
        private int read;
        private int level;
        private int expanded;
        private int frontierEnd;
        private int batch = isBulk ? Searching.FIRST_TERMS_EXPANDED : 1;

        Cursor(IdSet reached, boolean borrowed) {
            this.reached = reached;
            this.borrowed = borrowed;
        }

        @Override
        public boolean next() {
            while (read == reached.size()) {
                if (!advance()) {
                    return false;
                }
            }
            while (read >= levelEnd()) {
                level++;
            }
            end = reached.get(read++);
            return true;
        }

        @Override
        public long length() {
            return reflexive ? level : level + 1L;
        }

        @Override
        public int drain(int[] into) {
            if (isBulk && reached.size() - read < Searching.FIRST_TERMS_EXPANDED) {
                advance();
            }
            int taken = Math.min(into.length, levelEnd() - read);
            System.arraycopy(reached.ids(), read, into, 0, taken);
            read += taken;
            return taken;
        }

        @Override
        public long total() {
            boolean working = true;
            while (working) {
                working = advance();
            }
            long remaining = reached.size() - read;
            read = reached.size();
            return remaining;
        }

        @Override
        public void close() {
            if (borrowed) {
                borrowed = false;
                idle = reached;
            }
        }

        void addStarts(int[] starts, int count) {
            if (count == 1 && arrays.length > 0) {
                if (reflexive) {
                    reached.add(starts[0]);
                }
                spread(reflexive ? Graph.ANY : starts[0], expanded + Searching.FIRST_TERMS_EXPANDED);
                return;
            } else if (reflexive) {
                for (int i = 0; i < count; i++) {
                    reached.add(starts[i]);
                }
                return;
            }
            prefetch(starts, 0, count);
            for (int from = 0; from < count; from += Searching.MOST_TERMS_EXPANDED) {
                expand(starts, from, Math.min(count, from + Searching.MOST_TERMS_EXPANDED));
            }
        }

        private int levelEnd() {
            return levelEnds != null && level < levelEnds.size() ? levelEnds.get(level) : reached.size();
        }

        /** Expands a batch of terms, and tells whether there were any left. */
        private boolean advance() {
            int first = expanded;
            int limit = expanded + batch;
            if (arrays.length > 0) {
                return first < reached.size() && spread(Graph.ANY, limit);
            }
            while (expanded < limit && (expanded < frontierEnd || beginLevel())) {
                int to = Math.min(limit, frontierEnd);
                expand(reached.ids(), expanded, to);
                expanded = to;
                if (!isBulk) {
                    break;
                }
            }
            batch = Math.min(Searching.MOST_TERMS_EXPANDED, batch * 2);
            return expanded > first;
        }

        private boolean spread(int start, int limit) {
            int first = expanded;
            // It does no more than it has done before, so a reader who stops early has not paid for much.
            int many = Math.min(first, reached.size() - first);
            if (start == Graph.ANY && WideLevel.pays(many, arrays, guard)) {
                wide = wide == null ? new WideLevel(guard) : wide;
                wide.expand(arrays, reached, first, first + many);
                expanded += many;
            } else {
                expanded = reached.spread(arrays, start, first, limit);
            }
            guard.spend(expanded - first + 1);
            batch = Math.min(Searching.MOST_TERMS_EXPANDED, batch * 2);
            return expanded > first;
        }

        private boolean beginLevel() {
            if (frontierEnd == reached.size() || levelsLeft == 0) {
                return false;
            }
            levelsLeft -= mostLevels == NO_LIMIT ? 0 : 1;
            frontierEnd = reached.size();
            if (levelEnds != null) {
                levelEnds.add(frontierEnd);
            }
            prefetch(reached.ids(), expanded, frontierEnd);
            return true;
        }

        private void prefetch(int[] terms, int from, int to) {
            for (int i = 0; !isBulk && i < steps.length; i++) {
                steps[i].prefetch(terms, from, to);
            }
        }

        private void expand(int[] terms, int from, int to) {
            guard.spend(to - from);
            for (Relation step : steps) {
                step.image(terms, from, to, reached);
            }
        }
    }
}

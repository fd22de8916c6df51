package io.github.rdf4jepp.internal.engine;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.path.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code +} or {@code *} over a choice of single steps, on adjacency arrays. It needs no automaton, whose upkeep for
 * each level is most of the work where levels are narrow, as on the way up a hierarchy.
 */
final class PlainClosure {
    private static final int FIRST_BATCH = 16;
    private static final int LARGEST_BATCH = 512;

    private final Guard guard;
    private final Relation[] steps;
    private final boolean reflexive;
    private final boolean tellsLengths;
    private @Nullable IdSet idle;

    private PlainClosure(Guard guard, Relation[] steps, boolean reflexive, boolean tellsLengths) {
        this.guard = guard;
        this.steps = steps;
        this.reflexive = reflexive;
        this.tellsLengths = tellsLengths;
    }

    /** Null if the path is of another form. */
    static @Nullable PlainClosure of(Path path, Compiler compiler, boolean tellsLengths) {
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
        return new PlainClosure(compiler.guard, steps, repeat.bounds().lower() == 0, tellsLengths);
    }

    /** Whether every step has its arrays yet. */
    boolean isReady() {
        for (Relation step : steps) {
            if (!step.isBulk()) {
                return false;
            }
        }
        return true;
    }

    Ends from(int start) {
        IdSet reached = idle == null ? new IdSet(guard) : idle;
        idle = null;
        reached.clear();
        if (reflexive) {
            reached.add(start);
        } else {
            expand(new int[] {start}, 0, 1, reached);
        }
        return new Cursor(reached);
    }

    private void expand(int[] terms, int from, int to, IdSet into) {
        for (Relation step : steps) {
            step.image(terms, from, to, into);
        }
    }

    private final class Cursor extends Ends {
        private final IdSet reached;
        /** Where each level that is complete ends. */
        private final @Nullable IntArrayList levelEnds = tellsLengths ? new IntArrayList() : null;

        private int read;
        private int level;
        private int expanded;
        private int frontierEnd;
        private int batch = FIRST_BATCH;
        private boolean closed;

        Cursor(IdSet reached) {
            this.reached = reached;
        }

        @Override
        boolean next() {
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
        long length() {
            return reflexive ? level : level + 1L;
        }

        @Override
        int drain(int[] into) {
            if (reached.size() - read < FIRST_BATCH) {
                advance();
            }
            int taken = Math.min(into.length, levelEnd() - read);
            System.arraycopy(reached.ids(), read, into, 0, taken);
            read += taken;
            return taken;
        }

        @Override
        long total() {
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
            if (!closed) {
                closed = true;
                idle = reached;
            }
        }

        private int levelEnd() {
            return levelEnds != null && level < levelEnds.size() ? levelEnds.get(level) : reached.size();
        }

        /** Expands a batch of terms, and tells whether there were any left. */
        private boolean advance() {
            if (expanded == reached.size()) {
                return false;
            }
            guard.tick();
            int limit = expanded + batch;
            while (expanded < Math.min(limit, reached.size())) {
                if (expanded == frontierEnd) {
                    frontierEnd = reached.size();
                    if (levelEnds != null) {
                        levelEnds.add(frontierEnd);
                    }
                }
                int to = Math.min(limit, frontierEnd);
                expand(reached.ids(), expanded, to, reached);
                expanded = to;
            }
            batch = Math.min(LARGEST_BATCH, batch * 2);
            return true;
        }
    }
}

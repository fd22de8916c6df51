package io.github.rdf4jepp.internal.reasoning.rhodf;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The class or property hierarchy of the schema, read as far as one query needs it. */
final class Hierarchy {
    private static final int MOST_REMEMBERED = 1 << 18;

    private final Links parents;
    private final Guard guard;
    private final IntObjectHashMap<int[]> ancestors = new IntObjectHashMap<>();
    private final IdSet scratch;
    private int remembered;

    /** The hierarchy whose triples lead from each term to its parents. */
    Hierarchy(Links parents, Guard guard) {
        this.parents = parents;
        this.guard = guard;
        this.scratch = new IdSet(guard);
    }

    /** The term and all above it, sorted. */
    int[] above(int term) {
        int[] found = ancestors.get(term);
        if (found == null) {
            scratch.clear();
            scratch.add(term);
            for (int i = 0; i < scratch.size(); i++) {
                guard.tick();
                parents.match(scratch.get(i), Graph.ANY).forEach(triple -> scratch.add(triple.object));
            }
            found = scratch.toArray();
            Arrays.sort(found);
            if (remembered > MOST_REMEMBERED) {
                ancestors.clear();
                remembered = 0;
            }
            remembered += found.length + 8;
            ancestors.put(term, found);
        }
        return found;
    }

    /** Whether the term is the ancestor or below it. */
    boolean isWithin(int term, int ancestor) {
        return term == ancestor || Arrays.binarySearch(above(term), ancestor) >= 0;
    }

    /** The term and all below it. */
    int[] below(int term) {
        return Objects.requireNonNull(fewBelow(term, Integer.MAX_VALUE));
    }

    /** The term and all below it; null if those are more than the limit. */
    int @Nullable [] fewBelow(int term, int limit) {
        scratch.clear();
        scratch.add(term);
        for (int i = 0; i < scratch.size() && scratch.size() <= limit; i++) {
            guard.tick();
            try (Triples children = parents.match(Graph.ANY, scratch.get(i))) {
                while (scratch.size() <= limit && children.next()) {
                    scratch.add(children.subject);
                }
            }
        }
        return scratch.size() <= limit ? scratch.toArray() : null;
    }

    /**
     * The triples that the function opens for the term and for each below it. Each level is found only when the one
     * above is used up, and is then announced.
     */
    Triples forEachBelow(int term, IntFunction<Triples> open, Consumer<int[]> announce) {
        IdSet found = new IdSet(guard);
        found.add(term);
        Supplier<@Nullable Triples> parts = new Supplier<>() {
            private int levelStart;
            private int next;

            @Override
            public @Nullable Triples get() {
                if (next == found.size()) {
                    parents.prefetch(Position.OBJECT, found.ids(), levelStart, next);
                    for (; levelStart < next; levelStart++) {
                        guard.tick();
                        parents.match(Graph.ANY, found.get(levelStart)).forEach(child -> found.add(child.subject));
                    }
                    announce.accept(Arrays.copyOfRange(found.ids(), next, found.size()));
                }
                return next == found.size() ? null : open.apply(found.get(next++));
            }
        };
        return Triples.chain(parts).filter(triple -> true, found::release);
    }
}

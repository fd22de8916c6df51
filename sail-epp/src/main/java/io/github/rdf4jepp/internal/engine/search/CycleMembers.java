package io.github.rdf4jepp.internal.engine.search;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;

/** The terms that lie on a cycle of a relation, by Tarjan's components without recursion: {@code ?x e+ ?x}. */
public final class CycleMembers extends Ends {
    private static final int BYTES_PER_TERM = 48;
    private static final int FINISHED = Integer.MAX_VALUE;

    private final Relation relation;
    private final Ends roots;
    private final Guard guard;
    private final IdSet successors;
    /** For each term seen, its place on the stack of open components, or {@link #FINISHED}. */
    private final IntIntHashMap places = new IntIntHashMap();

    private final IntArrayList stack = new IntArrayList();
    /** For each term being explored: its place, the lowest place that it reaches, and where its edges begin. */
    private final IntArrayList frames = new IntArrayList();

    private final IntArrayList edges = new IntArrayList();
    private final IntArrayList found = new IntArrayList();
    private final IntHashSet loops = new IntHashSet();

    public CycleMembers(Relation relation, Ends roots) {
        this.relation = relation;
        this.roots = roots;
        this.guard = relation.guard.child();
        this.successors = new IdSet(guard);
    }

    @Override
    public boolean next() {
        while (found.isEmpty()) {
            guard.tick();
            if (!frames.isEmpty()) {
                explore();
            } else if (!roots.next()) {
                return false;
            } else if (!places.containsKey(roots.end)) {
                enter(roots.end);
            }
        }
        end = found.removeLast();
        return true;
    }

    @Override
    public void close() {
        roots.close();
        guard.releaseAll();
    }

    private void enter(int term) {
        successors.clear();
        relation.image(new int[] {term}, 0, 1, successors);
        guard.charge(BYTES_PER_TERM + (long) Integer.BYTES * successors.size());
        if (successors.contains(term)) {
            loops.add(term);
        }
        places.put(term, stack.size());
        frames.add(stack.size(), stack.size(), edges.size());
        stack.add(term);
        edges.add(successors.ids(), 0, successors.size());
    }

    private void explore() {
        int frame = frames.size() - 3;
        if (edges.size() > frames.get(frame + 2)) {
            int successor = edges.removeLast();
            int place = places.getOrDefault(successor, -1);
            if (place < 0) {
                enter(successor);
            } else {
                lower(frame, place);
            }
            return;
        }
        int place = frames.get(frame);
        int lowest = frames.get(frame + 1);
        frames.resize(frame);
        if (lowest < place) {
            lower(frame - 3, lowest);
            return;
        }
        boolean isCycle = stack.size() - place > 1 || loops.contains(stack.get(place));
        while (stack.size() > place) {
            int member = stack.removeLast();
            places.put(member, FINISHED);
            if (isCycle) {
                found.add(member);
            }
        }
    }

    private void lower(int frame, int place) {
        frames.set(frame + 1, Math.min(frames.get(frame + 1), place));
    }
}

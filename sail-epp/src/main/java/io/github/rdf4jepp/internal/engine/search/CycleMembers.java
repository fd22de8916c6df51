package io.github.rdf4jepp.internal.engine.search;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;

/** The terms that lie on a cycle of a relation: {@code ?x e+ ?x}. */
public final class CycleMembers extends Ends {
    private final Ends roots;
    private final Guard guard;
    private final Components components;
    private final IntArrayList found = new IntArrayList();

    public CycleMembers(Relation relation, Ends roots) {
        this.roots = roots;
        this.guard = relation.guard;
        IdSet successors = new IdSet(guard);
        this.components = new Components(
                (edges, term) -> {
                    successors.clear();
                    relation.image(new int[] {term}, 0, 1, successors);
                    edges.add(successors.ids(), 0, successors.size());
                },
                found::add,
                guard);
    }

    @Override
    public boolean next() {
        while (found.isEmpty()) {
            guard.tick();
            if (components.isSearching()) {
                components.step();
            } else if (roots.next()) {
                components.begin(roots.end);
            } else {
                return false;
            }
        }
        end = found.removeLast();
        return true;
    }

    @Override
    public void close() {
        roots.close();
        components.release();
    }
}

package io.github.rdf4jepp.internal.reasoning.relation;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.graph.ValueIndex;
import io.github.rdf4jepp.internal.path.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A relation as the triples of a predicate: each once for every graph that gives it, or once without a context. */
public final class RelationLinks implements Links {
    private final int predicate;
    private final RuleRelation relation;
    private final Tables tables;

    /** The relation's pairs. */
    public RelationLinks(int predicate, RuleRelation relation) {
        this.predicate = predicate;
        this.relation = relation;
        this.tables = relation.tables;
    }

    @Override
    public Triples match(int subject, int object) {
        tables.trim();
        Links stored = object == Graph.ANY ? null : relation.storedWith(object);
        if (stored != null) {
            return stored.match(subject, object);
        } else if (subject == Graph.ANY && object == Graph.ANY) {
            return new Cursor(relation.origins(true), true);
        } else if (subject == Graph.ANY || object == Graph.ANY) {
            return new Cursor(new int[] {subject == Graph.ANY ? object : subject}, object == Graph.ANY);
        }
        int graphs = relation.between(subject, object);
        return graphs == GraphSets.NONE ? Triples.none() : new Cursor(subject, object, graphs);
    }

    @Override
    public double estimate(int subject, int object) {
        if (subject != Graph.ANY && object != Graph.ANY) {
            return 1;
        }
        return object == Graph.ANY ? relation.estimate(subject, true) : relation.estimate(object, false);
    }

    /** A relation that cannot tell counts each pair's term as another. */
    @Override
    public int termCount(Position position) {
        double count = relation.originCount(position == Position.SUBJECT);
        return count < relation.estimate(Graph.ANY, true) ? (int) count : Links.super.termCount(position);
    }

    /** Where the data uses none of the properties that count for this one, its own arrays serve as they are. */
    @Override
    public @Nullable Adjacency adjacency() {
        List<Links> stored = relation.isPlain() ? relation.storedParts() : null;
        Adjacency arrays =
                stored == null || stored.size() != 1 ? null : stored.get(0).adjacency();
        return arrays != null && arrays.rows(Position.SUBJECT).hasOnlyPredicate(predicate) ? arrays : null;
    }

    @Override
    public @Nullable ValueIndex valueIndex(long rent) {
        List<Links> stored = adjacency() == null ? null : relation.storedParts();
        return stored == null ? null : stored.get(0).valueIndex(rent);
    }

    @Override
    public List<Links> parts() {
        List<Links> stored = relation.storedParts();
        return stored == null || stored.isEmpty() ? List.of(this) : stored;
    }

    private final class Cursor extends Triples {
        private static final int[] NO_ORIGINS = {};

        private final int[] origins;
        private final boolean forward;
        private int nextOrigin;
        private Reached ends = tables.nothing();
        private int nextEnd;
        private int graphs;
        private int contextsLeft;

        Cursor(int[] origins, boolean forward) {
            this.origins = origins;
            this.forward = forward;
            this.predicate = RelationLinks.this.predicate;
        }

        Cursor(int subject, int object, int graphs) {
            this(NO_ORIGINS, true);
            this.subject = subject;
            this.object = object;
            this.graphs = graphs;
            this.contextsLeft = tables.sets.count(graphs);
        }

        @Override
        public boolean next() {
            if (contextsLeft == 0 && !nextPair()) {
                return false;
            }
            context = tables.sets.context(graphs, --contextsLeft);
            return true;
        }

        private boolean nextPair() {
            while (nextEnd == ends.size()) {
                if (nextOrigin == origins.length) {
                    return false;
                }
                tables.guard.tick();
                tables.trim();
                int next = origins[nextOrigin++];
                ends = origins.length > 1 ? relation.scanFrom(next) : relation.from(next, forward);
                nextEnd = 0;
            }
            int origin = origins[nextOrigin - 1];
            subject = forward ? origin : ends.term(nextEnd);
            object = forward ? ends.term(nextEnd) : origin;
            graphs = ends.graphs(nextEnd++);
            contextsLeft = tables.sets.count(graphs);
            return true;
        }
    }
}

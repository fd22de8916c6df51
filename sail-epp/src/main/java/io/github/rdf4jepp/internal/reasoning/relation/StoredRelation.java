package io.github.rdf4jepp.internal.reasoning.relation;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.SparseRows;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stored triples of one predicate. Where they have arrays, it reads those without a cursor. */
public final class StoredRelation extends RuleRelation {
    /** In ticks. */
    private static final int COST_OF_LOOK_UP = 32;

    private final Links links;
    private @Nullable SparseRows bySubject;
    private @Nullable SparseRows byObject;

    /** The links' triples. */
    public StoredRelation(Links links, Tables tables) {
        super(tables);
        this.links = links;
    }

    @Override
    public void follow(int term, boolean forward, int graphs, Sink sink) {
        SparseRows rows = rows(forward);
        if (rows == null) {
            tables.guard.spend(COST_OF_LOOK_UP);
            pass(forward ? links.match(term, Graph.ANY) : links.match(Graph.ANY, term), !forward, graphs, sink);
            return;
        }
        int row = rows.row(term);
        if (row >= 0) {
            int first = rows.start(row);
            int limit = rows.start(row + 1);
            tables.guard.spend(limit - first);
            for (int edge = first; edge < limit; edge++) {
                sink.add(rows.target(edge), tables.sets.both(graphs, rows.context(edge)));
            }
        }
    }

    @Override
    public int between(int subject, int object) {
        int found = GraphSets.NONE;
        try (Triples triples = links.match(subject, object)) {
            while (triples.next()) {
                found = tables.sets.either(found, triples.context);
            }
        }
        return found;
    }

    @Override
    public int leads(int term, boolean forward) {
        SparseRows rows = rows(forward);
        if (rows == null) {
            return super.leads(term, forward);
        }
        int row = rows.row(term);
        if (row < 0) {
            return GraphSets.NONE;
        }
        return rows.hasOneContext() ? rows.context(rows.start(row)) : super.leads(term, forward);
    }

    @Override
    public void listOrigins(boolean forward, Sink sink) {
        pass(links.sample(Graph.ANY, Graph.ANY, start(forward)), forward, GraphSets.EVERY, sink);
    }

    @Override
    public void addOrigins(boolean forward, Origins origins) {
        listOrigins(forward, origins);
    }

    @Override
    public double estimate(int term, boolean forward) {
        return forward ? links.estimate(term, Graph.ANY) : links.estimate(Graph.ANY, term);
    }

    @Override
    public double originCount(boolean forward) {
        Adjacency arrays = links.adjacency();
        return arrays == null ? super.originCount(forward) : arrays.termCount(start(forward));
    }

    @Override
    public int bound() {
        Adjacency arrays = links.adjacency();
        if (arrays == null) {
            return links == Links.NONE ? GraphSets.NONE : GraphSets.EVERY;
        } else if (arrays.size() == 0) {
            return GraphSets.NONE;
        }
        SparseRows rows = arrays.rows(Position.SUBJECT);
        return rows.hasOneContext() ? rows.context(0) : GraphSets.EVERY;
    }

    @Override
    public boolean isPlain() {
        return true;
    }

    @Override
    public List<Links> storedParts() {
        return List.of(links);
    }

    private void pass(Triples triples, boolean subjects, int graphs, Sink sink) {
        try (triples) {
            while (triples.next()) {
                tables.guard.tick();
                sink.add(subjects ? triples.subject : triples.object, tables.sets.both(graphs, triples.context));
            }
        }
    }

    private @Nullable SparseRows rows(boolean forward) {
        SparseRows rows = forward ? bySubject : byObject;
        Adjacency arrays = rows == null ? links.adjacency() : null;
        if (arrays != null) {
            rows = arrays.rows(start(forward));
            bySubject = forward ? rows : bySubject;
            byObject = forward ? byObject : rows;
        }
        return rows;
    }

    private static Position start(boolean forward) {
        return forward ? Position.SUBJECT : Position.OBJECT;
    }
}

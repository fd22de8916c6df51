package io.github.rdf4jepp.internal.reasoning.rhodf;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All triples of the closure: derived for each look-up, until that has paid for {@link ClosureArrays}. */
final class AnyPredicateLinks implements Links {
    /** In triples. A look-up asks the store for the term's triples, its types and its place in two hierarchies. */
    private static final int COST_OF_LOOK_UP = 16;

    private final Graph closure;
    private final Graph stored;
    private final Graph schemaGraph;
    private final RhoDfSchema schema;
    private final Guard guard;
    private final Links storedTriples;
    private @Nullable Links derived;
    private ClosureArrays.@Nullable Basis basis;
    private @Nullable Adjacency arrays;

    AnyPredicateLinks(Graph closure, Graph stored, Graph schemaGraph, RhoDfSchema schema, Guard guard) {
        this.closure = closure;
        this.stored = stored;
        this.schemaGraph = schemaGraph;
        this.schema = schema;
        this.guard = guard;
        this.storedTriples = stored.links(Graph.ANY);
    }

    @Override
    public @Nullable Adjacency adjacency() {
        if (basis == null && stored.isLocal()) {
            basis = basis();
            arrays = basis == null ? null : schema.closureArrays.find(basis);
        }
        return arrays;
    }

    @Override
    public Triples match(int subject, int object) {
        if (adjacency() == null && basis != null) {
            arrays = schema.closureArrays.buy(basis, stored.terms(), guard);
        }
        return arrays == null ? rented(derived().match(subject, object)) : arrays.match(subject, object);
    }

    @Override
    public Triples sample(int subject, int object, Position position) {
        Adjacency whole = adjacency();
        return whole == null ? match(subject, object) : whole.sample(subject, object, position);
    }

    @Override
    public @Nullable Links within(int context) {
        Adjacency whole = adjacency();
        return whole == null ? null : whole.within(context);
    }

    @Override
    public double estimate(int subject, int object) {
        Adjacency whole = adjacency();
        return (whole == null ? storedTriples : whole).estimate(subject, object);
    }

    @Override
    public void prefetch(Position position, int[] terms, int from, int to) {
        if (!stored.isLocal()) {
            derived().prefetch(position, terms, from, to);
        }
    }

    private Links derived() {
        if (derived == null) {
            derived = new RaisedLinks(closure, storedTriples, schema, guard);
        }
        return derived;
    }

    private ClosureArrays.@Nullable Basis basis() {
        Adjacency triples = storedTriples.adjacency();
        if (triples == null) {
            return null;
        } else if (stored == schemaGraph) {
            return new ClosureArrays.Basis(triples, List.of(triples));
        }
        List<Adjacency> hierarchy = new ArrayList<>();
        for (int property : schema.below(schema.vocabulary.subClassOf())) {
            Links stated = schemaGraph.links(property);
            Adjacency part = stated.adjacency();
            if (part != null) {
                hierarchy.add(part);
            } else if (stated != Links.NONE) {
                return null;
            }
        }
        return new ClosureArrays.Basis(triples, hierarchy);
    }

    private Triples rented(Triples triples) {
        long[] cost = {COST_OF_LOOK_UP};
        return triples.filter(
                triple -> {
                    cost[0]++;
                    return true;
                },
                () -> {
                    schema.closureArrays.pay(cost[0]);
                    cost[0] = 0;
                });
    }
}

package io.github.rdf4jepp.internal.reasoning;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.PredicateSet;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The triples of several links, one after the other, repeats and all. */
public final class UnionLinks implements Links {
    private final List<Links> parts;

    private UnionLinks(List<Links> parts) {
        this.parts = parts;
    }

    /** The one part itself, or their union. */
    public static Links of(List<Links> parts) {
        return parts.size() == 1 ? parts.get(0) : new UnionLinks(parts);
    }

    /** The graph's triples with any of the predicates. */
    public static Links of(Graph graph, PredicateSet predicates) {
        Links together = predicates.isMany() ? graph.linksOfAll(predicates) : null;
        return together == null ? of(predicates.linksIn(graph)) : together;
    }

    @Override
    public Triples match(int subject, int object) {
        return Triples.chain(parts, part -> part.match(subject, object));
    }

    @Override
    public Triples sample(int subject, int object, Position position) {
        return Triples.chain(parts, part -> part.sample(subject, object, position));
    }

    @Override
    public List<Links> parts() {
        return parts;
    }

    @Override
    public @Nullable Links within(int context) {
        List<Links> views = new ArrayList<>(parts.size());
        for (Links part : parts) {
            Links view = part.within(context);
            if (view == null) {
                return null;
            }
            views.add(view);
        }
        return new UnionLinks(views);
    }

    @Override
    public double estimate(int subject, int object) {
        return parts.stream()
                .mapToDouble(part -> part.estimate(subject, object))
                .sum();
    }

    @Override
    public void prefetch(Position position, int[] terms, int from, int to) {
        parts.forEach(part -> part.prefetch(position, terms, from, to));
    }
}

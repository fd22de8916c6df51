package io.github.rdf4jepp.internal.engine.step;

import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.SparseRows;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One step: a pair for each triple that passes a test. */
public final class StepRelation extends Relation {
    private final Graph graph;
    private final Position from;
    private final Position to;
    private final Candidates candidates;
    private final @Nullable Check check;
    private final List<Source> sources = new ArrayList<>();
    private final boolean crossesTriple;
    private SparseRows @Nullable [] rows;

    /** Where triples come from, and the predicate that they count as having, or {@link Graph#ANY} for their own. */
    private record Source(Links links, int predicate) {}

    /**
     * A step.
     *
     * @param check null to pass every candidate
     * @param countsMatter false lets a pair come more or less often than it has triples
     */
    public StepRelation(
            Compilation compiler, Path.Step step, Candidates candidates, @Nullable Check check, boolean countsMatter) {
        super(compiler.guard);
        this.graph = candidates.stated() ? compiler.graph.stated() : compiler.graph;
        this.from = step.from();
        this.to = step.to();
        this.candidates = candidates;
        this.check = check;
        this.crossesTriple = from != to && from != Position.PREDICATE && to != Position.PREDICATE;
        for (int predicate : Objects.requireNonNullElse(candidates.predicates(), Set.of(Graph.ANY))) {
            Links links = graph.links(predicate);
            for (Links part : countsMatter || predicate == Graph.ANY ? List.of(links) : links.parts()) {
                sources.add(new Source(part, predicate));
            }
        }
    }

    /** The passing triples that lead from a term to another, or to any for {@link Graph#ANY}. */
    public Triples triples(int start, int end) {
        int subject =
                from == Position.SUBJECT ? start : to == Position.SUBJECT && end >= 0 ? end : candidates.subject();
        int object = from == Position.OBJECT ? start : to == Position.OBJECT && end >= 0 ? end : candidates.object();
        Triples triples = Triples.chain(
                from == Position.PREDICATE ? sourcesOf(start) : sources,
                source -> relabelled(source, source.links.match(subject, object)));
        if (check == null && (end < 0 || crossesTriple)) {
            return triples;
        }
        return triples.filter(triple -> {
            guard.tick();
            return (end < 0 || triple.at(to) == end)
                    && (check == null || check.passes(triple.subject, triple.predicate, triple.object));
        });
    }

    /** Triples among which each term that the step leads from stands at {@link #origin}. */
    public Triples origins() {
        return Triples.chain(
                sources,
                source -> relabelled(source, source.links.sample(candidates.subject(), candidates.object(), from)));
    }

    /** Adds the arrays that lead along the step, or against it, if they are all there is to it, and tells whether they are. */
    public boolean addRows(boolean against, List<SparseRows> into) {
        if (check != null || !isBulk()) {
            return false;
        }
        for (Source source : sources) {
            into.add(Objects.requireNonNull(source.links.adjacency()).rows(against ? to : from));
        }
        return true;
    }

    /** The arrays that lead along the step, if it has just one set of them and that is all there is to it. */
    public @Nullable SparseRows soleRows() {
        return check == null && sources.size() == 1 && isBulk() ? Objects.requireNonNull(rows)[0] : null;
    }

    public Position origin() {
        return from;
    }

    public Position destination() {
        return to;
    }

    @Override
    public Ends from(int start) {
        Triples triples = triples(start, Graph.ANY);
        return new Ends() {
            @Override
            public boolean next() {
                guard.tick();
                boolean found = triples.next();
                end = triples.at(to);
                return found;
            }

            @Override
            public void close() {
                triples.close();
            }
        };
    }

    @Override
    public long between(int start, int end) {
        long count = 0;
        try (Triples triples = triples(start, end)) {
            while (triples.next()) {
                count++;
            }
        }
        return count;
    }

    @Override
    public boolean leadsAnywhere(int start) {
        if (check != null || !isBulk()) {
            return triples(start, Graph.ANY).exists();
        }
        for (SparseRows part : Objects.requireNonNull(rows)) {
            if (part.row(start) >= 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean isBulk() {
        if (rows == null && crossesTriple) {
            SparseRows[] found = new SparseRows[sources.size()];
            for (int i = 0; i < found.length; i++) {
                Adjacency adjacency = sources.get(i).links.adjacency();
                if (adjacency == null) {
                    return false;
                }
                found[i] = adjacency.rows(from);
            }
            rows = found;
        }
        return rows != null;
    }

    @Override
    public void image(int[] starts, int first, int limit, IdSet into) {
        if (!isBulk()) {
            super.image(starts, first, limit, into);
            return;
        }
        SparseRows[] parts = Objects.requireNonNull(rows);
        for (int part = 0; part < parts.length; part++) {
            if (check == null) {
                parts[part].addTargets(starts, first, limit, into);
            } else {
                for (int i = first; i < limit; i++) {
                    addPassing(check, parts[part], sources.get(part).predicate, starts[i], into);
                }
            }
        }
    }

    @Override
    public void prefetch(int[] starts, int first, int limit) {
        if (rows == null) {
            for (Source source : sources) {
                source.links.prefetch(from, starts, first, limit);
            }
        }
    }

    private void addPassing(Check test, SparseRows part, int label, int start, IdSet into) {
        int row = part.row(start);
        if (row < 0) {
            return;
        }
        boolean forward = from == Position.SUBJECT;
        for (int edge = part.start(row), limit = part.start(row + 1); edge < limit; edge++) {
            int target = part.target(edge);
            int predicate = label == Graph.ANY ? part.predicate(edge) : label;
            if (!into.contains(target) && test.passes(forward ? start : target, predicate, forward ? target : start)) {
                into.add(target);
            }
        }
    }

    private List<Source> sourcesOf(int predicate) {
        Set<Integer> allowed = candidates.predicates();
        boolean possible = allowed == null ? graph.terms().value(predicate).isIRI() : allowed.contains(predicate);
        return possible ? List.of(new Source(graph.links(predicate), Graph.ANY)) : List.of();
    }

    private Triples relabelled(Source source, Triples triples) {
        if (source.predicate == Graph.ANY || source.links == graph.links(source.predicate)) {
            return triples;
        }
        return triples.filter(triple -> {
            triple.predicate = source.predicate;
            return true;
        });
    }
}

package io.github.rdf4jepp.internal.engine;

import io.github.rdf4jepp.internal.engine.automaton.AutomatonBuilder;
import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.engine.relation.SetEnds;
import io.github.rdf4jepp.internal.engine.step.StepRelation;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.tuning.Searching;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where walks may start when no end is known, and whether they may start from a given term. */
final class Starts {
    private final Compiler compiler;
    private final Graph graph;
    private final Path path;
    private final boolean fromPredicates;
    private final List<Adjacency> ownArrays = new ArrayList<>();
    private @Nullable List<Links> ownLinks;

    Starts(Compiler compiler, Path path) {
        this.compiler = compiler;
        this.graph = compiler.graph;
        this.path = path;
        this.fromPredicates = compiler.grammar.visitsPredicates(path);
    }

    /** The steps that a walk which crosses a triple can begin with. */
    static Set<Path.Step> firstSteps(Path path, Grammar grammar) {
        Set<Path.Step> steps = new LinkedHashSet<>();
        Set<Path> names = new HashSet<>();
        Deque<Path> pending = new ArrayDeque<>(List.of(path));
        while (!pending.isEmpty()) {
            Path part = pending.poll();
            if (part instanceof Path.Step step) {
                steps.add(step);
            } else if (part instanceof Path.Reference || part instanceof Path.Inverse) {
                if (names.add(part)) {
                    pending.add(Objects.requireNonNull(AutomatonBuilder.definitionOf(part, grammar)));
                }
            } else if (part instanceof Path.Intersection both) {
                pending.add(grammar.mayBeEmpty(both.left()) ? both.right() : both.left());
            } else {
                for (Path operand : part.operands()) {
                    pending.add(operand);
                    if (part instanceof Path.Difference
                            || (part instanceof Path.Sequence && !grammar.mayBeEmpty(operand))) {
                        break;
                    }
                }
            }
        }
        return steps;
    }

    /** Each term once that a walk might start from. */
    Ends all() {
        List<Supplier<Triples>> sources = new ArrayList<>();
        if (compiler.grammar.mayBeEmpty(path)) {
            for (Position position : Position.values()) {
                if (position != Position.PREDICATE || fromPredicates) {
                    sources.add(() -> termsAt(graph, position));
                }
            }
        } else {
            for (Path.Step first : firstSteps(path, compiler.grammar)) {
                StepRelation step = (StepRelation) compiler.label(first);
                sources.add(() -> asSubjects(step.origins(), step.origin()));
            }
        }
        return distinctSubjects(Triples.chain(sources, Supplier::get), compiler.guard);
    }

    /** Whether the graph has the term, so that a walk of no steps may start from it. */
    boolean contains(int term) {
        Graph any = graph.unordered();
        for (Adjacency arrays : ownArrays()) {
            if (arrays.has(Position.SUBJECT, term) || arrays.has(Position.OBJECT, term)) {
                return true;
            }
        }
        Links all = any.nodes();
        if (all.match(term, Graph.ANY).exists()) {
            return true;
        }
        // Some stores scan everything to find an object, so the path's own predicates are asked first.
        for (TripleTest test : any.findsByObject() ? List.<TripleTest>of() : compiler.grammar.tests(path)) {
            if (test instanceof TripleTest.Is is
                    && is.position() == Position.PREDICATE
                    && any.links(any.terms().id(is.term()))
                            .match(Graph.ANY, term)
                            .exists()) {
                return true;
            }
        }
        return all.match(Graph.ANY, term).exists()
                || (fromPredicates
                        && any.terms().value(term).isIRI()
                        && any.links(term).match(Graph.ANY, Graph.ANY).exists());
    }

    /** The arrays that the path's own predicates have by now. They know most of the terms that are asked about. */
    private List<Adjacency> ownArrays() {
        if (ownLinks == null) {
            ownLinks = new ArrayList<>();
            for (TripleTest test : graph.isLocal() ? compiler.grammar.tests(path) : List.<TripleTest>of()) {
                if (test instanceof TripleTest.Is is && is.position() == Position.PREDICATE) {
                    ownLinks.add(graph.links(graph.terms().id(is.term())));
                }
            }
        }
        if (ownArrays.size() < ownLinks.size()) {
            ownArrays.clear();
            for (Links links : ownLinks) {
                Adjacency arrays = links.adjacency();
                if (arrays != null) {
                    ownArrays.add(arrays);
                }
            }
        }
        return ownArrays;
    }

    /** Triples whose subjects are the graph's predicates, or for the other two positions together its nodes. */
    static Triples termsAt(Graph graph, Position position) {
        Links links = position == Position.PREDICATE ? graph.links(Graph.ANY) : graph.nodes();
        return asSubjects(links.sample(Graph.ANY, Graph.ANY, position), position);
    }

    static Triples asSubjects(Triples triples, Position position) {
        if (position == Position.SUBJECT) {
            return triples;
        }
        return triples.filter(triple -> {
            triple.subject = triple.at(position);
            return true;
        });
    }

    static Ends distinctSubjects(Triples triples, Guard guard) {
        IdSet seen = new IdSet(guard);
        BooleanSupplier advance = () -> {
            int before = seen.size();
            // Read further ahead as more is asked for, so that a reader can see what is coming.
            for (int wanted = Math.min(Searching.MOST_STARTS_AT_ONCE, 1 + before / 2); wanted > 0; wanted--) {
                guard.tick();
                if (!triples.next()) {
                    return seen.size() > before;
                }
                seen.add(triples.subject);
            }
            return true;
        };
        return new SetEnds(seen, advance, () -> {
            triples.close();
            seen.release();
        });
    }
}

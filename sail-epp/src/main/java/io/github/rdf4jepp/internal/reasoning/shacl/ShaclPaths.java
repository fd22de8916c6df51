package io.github.rdf4jepp.internal.reasoning.shacl;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.Bounds;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** Reads SHACL's property paths, and finds their values. */
final class ShaclPaths {
    /** The path from a node to itself. */
    static final Path SELF = new Path.Self(TripleTest.ANY);

    /** How SHACL finds the classes of a node without reasoning. */
    static final Path CLASSES =
            new Path.Sequence(List.of(step(RDF.TYPE), new Path.Repeat(step(RDFS.SUBCLASSOF), Bounds.STAR, false)));

    /** The steps that reasoning makes transitive. */
    static final Set<Path> HIERARCHIES = Stream.of(RDFS.SUBCLASSOF, RDFS.SUBPROPERTYOF)
            .map(ShaclPaths::step)
            .flatMap(up -> Stream.of(up, Paths.invert(up)))
            .collect(Collectors.toUnmodifiableSet());

    private static final Map<String, Bounds> REPETITIONS =
            Map.of("zeroOrMorePath", Bounds.STAR, "oneOrMorePath", Bounds.PLUS, "zeroOrOnePath", Bounds.OPTIONAL);

    private ShaclPaths() {}

    static Path step(Value predicate) {
        return Path.Step.forward(new TripleTest.Is(Position.PREDICATE, predicate));
    }

    /** The path that a node describes, with its inverses on the steps. */
    static Path read(int node, ShapesGraph shapes) {
        return Paths.normalize(read(node, shapes, new int[1]));
    }

    /** The nodes that such a path leads to from some nodes. */
    static Set<Integer> values(Path path, Set<Integer> from, Graph graph, Guard guard) {
        Set<Integer> found = new LinkedHashSet<>();
        if (path instanceof Path.Step step) {
            Links links = graph.links(graph.terms().id(((TripleTest.Is) step.test()).term()));
            boolean forward = step.from() == Position.SUBJECT;
            for (int node : from) {
                links.match(forward ? node : Graph.ANY, forward ? Graph.ANY : node)
                        .forEach(triple -> {
                            guard.tick();
                            found.add(triple.at(step.to()));
                        });
            }
        } else if (path instanceof Path.Alternative) {
            path.operands().forEach(operand -> found.addAll(values(operand, from, graph, guard)));
        } else if (path instanceof Path.Repeat repeat) {
            found.addAll(repeat.bounds().lower() == 0 ? from : Set.of());
            Set<Integer> level = from;
            do {
                level = values(repeat.body(), level, graph, guard);
                level.removeIf(node -> !found.add(node));
            } while (!level.isEmpty() && repeat.bounds().isClosure());
        } else {
            Set<Integer> level = from;
            for (Path operand : path.operands()) {
                level = values(operand, level, graph, guard);
            }
            found.addAll(level);
        }
        return found;
    }

    /** Adds a pattern for each predicate that such a path reads. */
    static void addReads(Path path, Terms terms, Collection<Atom> into) {
        Paths.forEachOutsideTests(path, part -> {
            if (part instanceof Path.Step step) {
                into.add(new Atom(Graph.ANY, terms.id(((TripleTest.Is) step.test()).term()), Graph.ANY));
            }
        });
    }

    private static Path read(int node, ShapesGraph shapes, int[] compounds) {
        if (shapes.terms.value(node).isIRI() && !shapes.isList(node)) {
            return step(shapes.terms.value(node));
        } else if (++compounds[0] > Deriving.DEEPEST_SHAPE) {
            throw new Inapplicable(
                    "one of its paths contains itself, or has more than " + Deriving.DEEPEST_SHAPE + " parts");
        }
        Integer alternatives = shapes.optional(node, "alternativePath");
        if (alternatives != null || shapes.isList(node)) {
            List<Path> operands = shapes.list(alternatives == null ? node : alternatives).stream()
                    .map(member -> read(member, shapes, compounds))
                    .toList();
            return alternatives == null ? new Path.Sequence(operands) : new Path.Alternative(operands);
        }
        for (Map.Entry<String, Bounds> repetition : REPETITIONS.entrySet()) {
            Integer body = shapes.optional(node, repetition.getKey());
            if (body != null) {
                return new Path.Repeat(read(body, shapes, compounds), repetition.getValue(), false);
            }
        }
        Integer inverse = shapes.optional(node, "inversePath");
        if (inverse == null) {
            throw new Inapplicable(shapes.name(node) + " is no path");
        }
        return new Path.Inverse(read(inverse, shapes, compounds));
    }
}

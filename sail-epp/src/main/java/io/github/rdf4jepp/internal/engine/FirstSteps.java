package io.github.rdf4jepp.internal.engine;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** What the triples that a path's walks can begin with tell a planner. */
public final class FirstSteps {
    private FirstSteps() {}

    /** About how many there are, from the known end. At most one of the ends is known; the other is {@link Graph#ANY}. */
    public static double estimate(Path path, Grammar grammar, Graph graph, int start, int end) {
        int origin = Math.max(start, end);
        double sum = 0;
        if (origin == Graph.ANY && grammar.mayBeEmpty(path)) {
            sum = graph.nodes().estimate(Graph.ANY, Graph.ANY);
        }
        for (Path.Step step :
                Starts.firstSteps(end == Graph.ANY ? Paths.normalize(path) : Paths.invert(path), grammar)) {
            sum += graph.links(graph.terms().idOrAny(predicateOf(step.test())))
                    .estimate(
                            step.from() == Position.SUBJECT ? origin : Graph.ANY,
                            step.from() == Position.OBJECT ? origin : Graph.ANY);
        }
        return sum;
    }

    /** About how many triples the first steps of a normalized path have in all. */
    static double triples(Path path, Grammar grammar, Graph graph) {
        double sum = 0;
        for (Path.Step step : Starts.firstSteps(path, grammar)) {
            sum += graph.links(graph.terms().idOrAny(predicateOf(step.test()))).estimate(Graph.ANY, Graph.ANY);
        }
        return sum;
    }

    /** Where the start of a walk stands in the walk's first triple. */
    public static Set<Position> origins(Path normalized, Grammar grammar) {
        return Starts.firstSteps(normalized, grammar).stream()
                .map(Path.Step::from)
                .collect(Collectors.toSet());
    }

    private static @Nullable Value predicateOf(TripleTest test) {
        for (TripleTest part : test instanceof TripleTest.AllOf ? test.operands() : List.of(test)) {
            if (part instanceof TripleTest.Is is && is.position() == Position.PREDICATE) {
                return is.term();
            }
        }
        return null;
    }
}

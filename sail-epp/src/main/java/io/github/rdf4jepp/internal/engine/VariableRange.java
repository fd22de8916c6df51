package io.github.rdf4jepp.internal.engine;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.List;

/** The values that a path variable takes in turn. */
public final class VariableRange {
    private final TripleTest.Variable variable;
    private final boolean beginsEachWalk;
    private final boolean endsEachWalk;

    /** The range of a variable of the path that stands at the given position. */
    public VariableRange(String name, Position position, Path path, Grammar grammar) {
        variable = new TripleTest.Variable(position, name);
        beginsEachWalk = beginsEachWalk(Paths.normalize(path), grammar, Position.SUBJECT);
        endsEachWalk = beginsEachWalk(Paths.invert(path), grammar, Position.OBJECT);
    }

    /** The values, less some that can give no pair with these ends. Either end may be {@link Graph#ANY}. */
    public int[] values(Graph graph, int start, int end, Guard guard) {
        Triples candidates;
        if (start != Graph.ANY && beginsEachWalk) {
            candidates = Starts.asSubjects(graph.links(Graph.ANY).match(start, Graph.ANY), Position.PREDICATE);
        } else if (end != Graph.ANY && endsEachWalk) {
            candidates = Starts.asSubjects(graph.links(Graph.ANY).match(Graph.ANY, end), Position.PREDICATE);
        } else {
            List<Position> positions = variable.position() == Position.PREDICATE
                    ? List.of(Position.PREDICATE)
                    : List.of(Position.SUBJECT, Position.OBJECT);
            candidates = Triples.chain(positions, position -> Starts.termsAt(graph, position));
        }
        IntArrayList values = new IntArrayList();
        try (Ends distinct = Starts.distinctSubjects(candidates, guard)) {
            while (distinct.next()) {
                values.add(distinct.end);
            }
        }
        return values.toArray();
    }

    /** Whether the term is one of the values. */
    public boolean contains(Graph graph, int term) {
        if (graph.isForwardOnly()) {
            // Such a graph cannot be listed, so nothing shows that it lacks the term.
            return true;
        } else if (variable.position() == Position.PREDICATE) {
            return graph.terms().value(term).isIRI()
                    && graph.links(term).match(Graph.ANY, Graph.ANY).exists();
        }
        Links all = graph.nodes();
        return all.match(term, Graph.ANY).exists() || all.match(Graph.ANY, term).exists();
    }

    private boolean beginsEachWalk(Path path, Grammar grammar, Position from) {
        return !grammar.mayBeEmpty(path)
                && Starts.firstSteps(path, grammar).stream()
                        .allMatch(step -> step.from() == from && step.test().equals(variable));
    }
}

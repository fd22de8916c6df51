package io.github.rdf4jepp.naive;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;

/**
 * What a pattern is evaluated on.
 *
 * @param active the active graph, which has a triple once for each context that holds it
 */
record Scope(List<Statement> active, Map<Resource, List<Statement>> namedGraphs, Definitions definitions) {

    /** RDF4J's default dataset: the union of all contexts, and each context but the null one as a named graph. */
    static Scope of(Collection<Statement> quads, Definitions definitions) {
        return new Scope(
                List.copyOf(quads),
                quads.stream()
                        .filter(quad -> quad.getContext() != null)
                        .collect(Collectors.groupingBy(Statement::getContext)),
                definitions);
    }

    Scope from(List<? extends Resource> defaultGraphs, List<? extends Resource> named) {
        return new Scope(
                defaultGraphs.stream().flatMap(name -> graph(name).stream()).toList(),
                named.stream().collect(Collectors.toMap(name -> name, this::graph)),
                definitions);
    }

    Scope inGraph(Value name) {
        return new Scope(graph(name), namedGraphs, definitions);
    }

    Set<Value> terms(Position... positions) {
        Set<Value> terms = new HashSet<>();
        for (Position position : positions) {
            active.forEach(triple -> terms.add(position.of(triple)));
        }
        return terms;
    }

    private List<Statement> graph(Value name) {
        return namedGraphs.getOrDefault(name, List.of());
    }
}

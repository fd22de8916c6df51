package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.query.Dataset;
import org.jspecify.annotations.Nullable;

/** Which contexts a path reads, by the rules that RDF4J has for a statement pattern and a dataset. */
final class ActiveGraphs {
    private static final Set<String> UNNAMED =
            Set.of(RDF4J.NIL.stringValue(), "http://www.openrdf.org/schema/sesame#nil");

    private final QueryScope scope;
    private final Set<IRI> listed;
    private final boolean none;
    private @Nullable List<Value> named;

    ActiveGraphs(QueryScope scope, @Nullable Dataset dataset, boolean underGraph) {
        this.scope = underGraph ? scope.underGraph() : scope;
        if (dataset == null) {
            listed = Set.of();
            none = false;
        } else {
            listed = underGraph ? dataset.getNamedGraphs() : dataset.getDefaultGraphs();
            none = listed.isEmpty() && !(underGraph ? dataset.getDefaultGraphs() : dataset.getNamedGraphs()).isEmpty();
        }
    }

    /** The named graph, or the default graph for null. */
    Graph graph(@Nullable Value name) {
        if (name != null) {
            return scope.graph(Collections.singletonList(context((Resource) name)));
        } else if (none) {
            return Graph.empty(scope.graph(List.of()).terms());
        }
        List<@Nullable Resource> contexts = new ArrayList<>();
        listed.forEach(graph -> contexts.add(context(graph)));
        return scope.graph(contexts);
    }

    /** Whether the dataset has a graph of this name. Only a path that may be empty would show the difference. */
    boolean has(Value name, boolean mustExist) {
        if (none || !name.isResource() || name.isTriple()) {
            return false;
        } else if (!listed.isEmpty()) {
            return listed.contains(name);
        }
        return !mustExist
                || graph(name)
                        .nodes()
                        .sample(Graph.ANY, Graph.ANY, Position.PREDICATE)
                        .exists();
    }

    /** The names of the graphs that might match. Given a term, only those that have it as a subject or an object. */
    List<Value> names(@Nullable Value term, boolean asSubject, boolean asObject) {
        if (none || !listed.isEmpty()) {
            return List.copyOf(listed);
        }
        Graph all = scope.graph(List.of());
        if (term == null || (asObject && !all.findsByObject())) {
            if (named == null) {
                named = contextsOf(all.nodes().sample(Graph.ANY, Graph.ANY, Position.PREDICATE), all);
            }
            return named;
        }
        int id = all.terms().id(term);
        List<Supplier<Triples>> parts = List.of(
                () -> asSubject ? all.links(Graph.ANY).match(id, Graph.ANY) : Triples.none(),
                () -> asObject ? all.links(Graph.ANY).match(Graph.ANY, id) : Triples.none());
        return contextsOf(Triples.chain(parts, Supplier::get), all);
    }

    private List<Value> contextsOf(Triples triples, Graph all) {
        IdSet contexts = new IdSet(scope.guard());
        triples.forEach(triple -> {
            scope.guard().tick();
            if (triple.context != Graph.NO_CONTEXT) {
                contexts.add(triple.context);
            }
        });
        contexts.release();
        return Arrays.stream(contexts.toArray()).mapToObj(all.terms()::value).toList();
    }

    private static @Nullable Resource context(Resource name) {
        return UNNAMED.contains(name.stringValue()) ? null : name;
    }
}

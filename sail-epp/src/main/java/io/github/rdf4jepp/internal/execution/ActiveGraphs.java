package io.github.rdf4jepp.internal.execution;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongHashSet;
import io.github.rdf4jepp.internal.algebra.WithDataset;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.host.TripleTerms;
import io.github.rdf4jepp.internal.path.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;
import org.eclipse.rdf4j.query.Dataset;
import org.jspecify.annotations.Nullable;

/** The default graphs or the named graphs of a query's dataset, by the rules that RDF4J has for them. */
public final class ActiveGraphs {
    private static final Set<String> UNNAMED =
            Set.of(RDF4J.NIL.stringValue(), "http://www.openrdf.org/schema/sesame#nil");

    private final QueryScope scope;

    /** Empty if the dataset leaves them open. */
    private final Set<@Nullable Resource> listed = new LinkedHashSet<>();

    private final boolean none;
    private final IntObjectHashMap<LongHashSet> hubsByPredicate = new IntObjectHashMap<>();
    private @Nullable Graph union;
    private int @Nullable [] names;

    ActiveGraphs(QueryScope scope, @Nullable Dataset dataset, boolean named) {
        this.scope = scope;
        if (dataset != null) {
            (named ? dataset.getNamedGraphs() : dataset.getDefaultGraphs()).forEach(name -> listed.add(context(name)));
        }
        none = dataset != null
                && listed.isEmpty()
                && !(dataset instanceof WithDataset)
                && !(named ? dataset.getDefaultGraphs() : dataset.getNamedGraphs()).isEmpty();
    }

    /** Whether the dataset lists the unnamed context among its named graphs. */
    public static boolean namesNullContext(@Nullable Dataset dataset) {
        return dataset != null && dataset.getNamedGraphs().stream().anyMatch(name -> context(name) == null);
    }

    /** The contexts of the dataset's default graph, where none means all; null if it is empty. */
    public static @Nullable List<@Nullable Resource> defaultContexts(@Nullable Dataset dataset) {
        List<@Nullable Resource> contexts = new ArrayList<>();
        if (dataset != null) {
            dataset.getDefaultGraphs().forEach(name -> contexts.add(context(name)));
        }
        return contexts.isEmpty()
                        && dataset != null
                        && !dataset.getNamedGraphs().isEmpty()
                ? null
                : contexts;
    }

    /** All of them together. */
    public Graph union() {
        if (union == null) {
            union = none ? Graph.empty(scope.terms()) : scope.graph(new ArrayList<>(listed));
        }
        return union;
    }

    /** The one of a name, which is empty if the dataset has none such. */
    public Graph graph(int name) {
        return has(name, false)
                ? scope.graph(Collections.singletonList(
                        context((Resource) scope.terms().value(name))))
                : Graph.empty(scope.terms());
    }

    /** The triples of a predicate in the graph of a name, for a caller whose graph differs from one look-up to the next. */
    public Links linksIn(int name, int predicate) {
        Graph all = union();
        if (!all.isLocal() || all.isOrdered() || isNullContext(name) || !has(name, false)) {
            return graph(name).links(predicate);
        }
        Links inAll = all.links(predicate);
        Links within = inAll.within(name);
        if (within != null) {
            return within;
        }
        LongHashSet hubs = hubsByPredicate.get(predicate);
        if (hubs == null) {
            hubs = new LongHashSet();
            hubsByPredicate.put(predicate, hubs);
        }
        return new DerivedInGraph(inAll, name, () -> graph(name).links(predicate), hubs, scope.guard());
    }

    /** Whether the name stands for the unnamed context. */
    public boolean isNullContext(int name) {
        return scope.terms().value(name) instanceof Resource resource && context(resource) == null;
    }

    /** Whether the dataset has a graph of this name. Where it lists none, only a pattern without a triple can tell. */
    public boolean has(int name, boolean mustExist) {
        Value term = scope.terms().value(name);
        if (none || !term.isResource() || TripleTerms.is(term)) {
            return false;
        } else if (!listed.isEmpty()) {
            return listed.contains(context((Resource) term));
        }
        return !mustExist
                || graph(name)
                        .unordered()
                        .nodes()
                        .sample(Graph.ANY, Graph.ANY, Position.PREDICATE)
                        .exists();
    }

    /** The names of them all. */
    public int[] names() {
        if (names == null) {
            names = none || !listed.isEmpty()
                    ? listed.stream()
                            .mapToInt(context -> scope.terms().id(context == null ? RDF4J.NIL : context))
                            .toArray()
                    : contextsOf(union().unordered().nodes().sample(Graph.ANY, Graph.ANY, Position.PREDICATE));
        }
        return names;
    }

    /** The names of at least those that have the term as a subject, or as an object. */
    public int[] namesWith(int term, boolean asSubject, boolean asObject) {
        if (none || !listed.isEmpty() || term == Graph.ANY || (asObject && !union().findsByObject())) {
            return names();
        }
        Links all = union().unordered().links(Graph.ANY);
        List<Supplier<Triples>> parts = List.of(
                () -> asSubject ? all.match(term, Graph.ANY) : Triples.none(),
                () -> asObject ? all.match(Graph.ANY, term) : Triples.none());
        return contextsOf(Triples.chain(parts, Supplier::get));
    }

    private int[] contextsOf(Triples triples) {
        IdSet contexts = new IdSet(scope.guard());
        triples.forEach(triple -> {
            scope.guard().tick();
            if (triple.context != Graph.NO_CONTEXT) {
                contexts.add(triple.context);
            }
        });
        contexts.release();
        return union().isOrdered()
                ? Arrays.stream(contexts.toArray())
                        .boxed()
                        .sorted(scope.terms()::compareStably)
                        .mapToInt(Integer::intValue)
                        .toArray()
                : contexts.toArray();
    }

    private static @Nullable Resource context(@Nullable Resource name) {
        return name == null || UNNAMED.contains(name.stringValue()) ? null : name;
    }
}

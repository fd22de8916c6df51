package io.github.rdf4jepp.internal.reasoning;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Bounds;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.jspecify.annotations.Nullable;

/** The ρdf closure of a graph, derived as it is asked for. */
public final class ClosureGraph implements Graph {
    /** Stand-ins for the stated triples of a hierarchy. No query can write a blank predicate. */
    private static final Value STATED_IN_GRAPH = Values.bnode("epp-subclasses-in-graph");

    private static final Value STATED_IN_SCHEMA = Values.bnode("epp-subclasses-in-schema");

    private final Graph stored;
    private final Graph schemaGraph;
    private final Schema schema;
    private final Vocabulary vocabulary;
    private final Guard guard;
    private final IntObjectHashMap<Links> links = new IntObjectHashMap<>();
    private final IntObjectHashMap<Links> concluded = new IntObjectHashMap<>();
    private final IntObjectHashMap<Hierarchy> hierarchies = new IntObjectHashMap<>();

    private ClosureGraph(Graph stored, Graph schemaGraph, Schema schema, Guard guard) {
        this.stored = stored;
        this.schemaGraph = schemaGraph;
        this.schema = schema;
        this.vocabulary = schema.vocabulary;
        this.guard = guard;
    }

    /** The closure of the stored graph under the schema that was read from {@code schemaGraph}. */
    public static Graph of(Graph stored, Graph schemaGraph, Schema schema, Guard guard) {
        if (schema.isEmpty()) {
            return stored;
        }
        return schema.isTangled()
                ? new ChainedClosure(stored, schemaGraph, guard)
                : new ClosureGraph(stored, schemaGraph, schema, guard);
    }

    /** The predicates that may gain triples by reasoning, in a graph that has the given ones. */
    public static List<Integer> derivedFrom(Set<Integer> storedPredicates, Schema schema, Terms terms) {
        Set<Integer> derived = new LinkedHashSet<>();
        IntStream.concat(
                        Arrays.stream(schema.vocabulary.concluded()),
                        storedPredicates.stream().mapToInt(Integer::intValue))
                .forEach(predicate -> derived.addAll(schema.above(predicate)));
        return derived.stream()
                .filter(predicate ->
                        schema.derives(predicate) && terms.value(predicate).isIRI())
                .toList();
    }

    @Override
    public Terms terms() {
        return stored.terms();
    }

    @Override
    public Links links(int predicate) {
        Links found = links.get(predicate);
        if (found == null) {
            found = predicate == ANY ? new AllLinks() : derive(predicate);
            links.put(predicate, found);
        }
        return found;
    }

    /** When the schema is part of the graph, each subject and object of the closure is already a stored one. */
    @Override
    public Links nodes() {
        return stored == schemaGraph ? stored.nodes() : links(ANY);
    }

    @Override
    public boolean isLocal() {
        return stored.isLocal();
    }

    @Override
    public boolean findsByObject() {
        return stored.findsByObject();
    }

    /** A search through {@code subClassOf} need not close it at every term: it can walk the stated triples. */
    @Override
    public @Nullable Path unfold(int predicate) {
        if (predicate != vocabulary.subClassOf() || !schema.derives(predicate)) {
            return null;
        }
        Path inGraph = Path.Step.forward(new TripleTest.Is(Position.PREDICATE, STATED_IN_GRAPH));
        Path inSchema = Path.Step.forward(new TripleTest.Is(Position.PREDICATE, STATED_IN_SCHEMA));
        return stored == schemaGraph
                ? new Path.Repeat(inGraph, Bounds.PLUS, false)
                : new Path.Sequence(List.of(inGraph, new Path.Repeat(inSchema, Bounds.STAR, false)));
    }

    private Links derive(int predicate) {
        Value term = terms().value(predicate);
        if (!term.isIRI()) {
            boolean standsIn = term.equals(STATED_IN_GRAPH) || term.equals(STATED_IN_SCHEMA);
            return standsIn
                    ? stated(term.equals(STATED_IN_GRAPH) ? stored : schemaGraph, vocabulary.subClassOf())
                    : Links.NONE;
        } else if (!schema.derives(predicate)) {
            return stored.links(predicate);
        } else if (isConcluded(predicate)) {
            return concluded(predicate);
        }
        return new MergedLinks(predicate, union(predicate, sub -> true), guard);
    }

    /** The triples of a property and those below it, with the closure in place of each that {@code closes} names. */
    private Links union(int property, IntPredicate closes) {
        List<Links> parts = new ArrayList<>();
        for (int sub : schema.below(property)) {
            parts.add(isConcluded(sub) && closes.test(sub) ? concluded(sub) : stored.links(sub));
        }
        return UnionLinks.of(parts);
    }

    private Links stated(Graph graph, int property) {
        return UnionLinks.of(schema.below(property).stream().map(graph::links).toList());
    }

    private boolean isConcluded(int predicate) {
        return predicate == vocabulary.type()
                || predicate == vocabulary.subClassOf()
                || predicate == vocabulary.subPropertyOf();
    }

    private Links concluded(int predicate) {
        Links found = concluded.get(predicate);
        if (found == null) {
            found = predicate == vocabulary.type() ? types() : inherited(predicate, new Typings(), predicate);
            concluded.put(predicate, found);
        }
        return found;
    }

    private Links types() {
        int type = vocabulary.type();
        // Closing a hierarchy adds objects and no subjects. What closing rdf:type adds is left to TypedTypes.
        Typings typings = new Typings(
                schema,
                stored,
                (property, position) -> union(property, sub -> position == Position.OBJECT && sub != type));
        InheritedLinks plain = inherited(type, typings, vocabulary.subClassOf());
        int[] domains = withSuperclasses(schema.classesOf(type, Position.SUBJECT));
        int[] ranges = withSuperclasses(schema.classesOf(type, Position.OBJECT));
        return domains.length + ranges.length == 0
                ? plain
                : new TypedTypes(type, plain, domains, ranges, terms(), guard);
    }

    private InheritedLinks inherited(int predicate, Typings typings, int along) {
        return new InheritedLinks(predicate, stated(stored, predicate), typings, hierarchy(along), terms(), guard);
    }

    private Hierarchy hierarchy(int property) {
        if (!hierarchies.containsKey(property)) {
            hierarchies.put(property, new Hierarchy(stated(schemaGraph, property), guard));
        }
        return hierarchies.get(property);
    }

    private int[] withSuperclasses(int[] classes) {
        return Arrays.stream(classes)
                .flatMap(
                        type -> Arrays.stream(hierarchy(vocabulary.subClassOf()).above(type)))
                .distinct()
                .sorted()
                .toArray();
    }

    /** The stored triples of the predicates that gain nothing, and then the closure of each that may. */
    private final class AllLinks implements Links {
        private final Map<Set<Integer>, List<Integer>> derivedByStored = new HashMap<>();

        @Override
        public Triples match(int subject, int object) {
            Set<Integer> found = new HashSet<>();
            List<Supplier<Triples>> parts = List.of(
                    () -> stored.links(ANY).match(subject, object).filter(triple -> {
                        guard.tick();
                        found.add(triple.predicate);
                        return !schema.derives(triple.predicate);
                    }),
                    () -> Triples.chain(
                            derived(found), predicate -> links(predicate).match(subject, object)));
            return Triples.chain(parts, Supplier::get);
        }

        @Override
        public double estimate(int subject, int object) {
            return stored.links(ANY).estimate(subject, object);
        }

        @Override
        public void prefetch(Position position, int[] terms, int from, int to) {
            stored.links(ANY).prefetch(position, terms, from, to);
            derived(Set.of()).forEach(predicate -> links(predicate).prefetch(position, terms, from, to));
        }

        private List<Integer> derived(Set<Integer> found) {
            if (derivedByStored.size() > 1024) {
                derivedByStored.clear();
            }
            return derivedByStored.computeIfAbsent(found, predicates -> derivedFrom(predicates, schema, terms()));
        }
    }
}

package io.github.rdf4jepp.internal.reasoning.rhodf;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.path.Bounds;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.reasoning.DerivedGraph;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.MergedLinks;
import io.github.rdf4jepp.internal.reasoning.UnionLinks;
import io.github.rdf4jepp.internal.reasoning.forward.Conclusions;
import io.github.rdf4jepp.internal.reasoning.forward.RentedLinks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.jspecify.annotations.Nullable;

/** The ρdf closure of a graph, derived as it is asked for. */
final class ClosureGraph extends DerivedGraph {
    /** Stand-ins for the stated triples of a hierarchy. No query can write a blank predicate. */
    private static final Value STATED_IN_GRAPH = Values.bnode("epp-subclasses-in-graph");

    private static final Value STATED_IN_SCHEMA = Values.bnode("epp-subclasses-in-schema");

    private final Evidence evidence;
    private final Graph stored;
    private final Graph schemaGraph;
    private final RhoDfSchema schema;
    private final SchemaTerms vocabulary;
    private final Guard guard;
    private final IntObjectHashMap<Links> concluded = new IntObjectHashMap<>();
    private final IntObjectHashMap<Hierarchy> hierarchies = new IntObjectHashMap<>();

    ClosureGraph(RhoDfSchema schema, Evidence evidence) {
        super(evidence.stored(), schema);
        this.evidence = evidence;
        this.stored = evidence.stored();
        this.schemaGraph = evidence.schemaGraph();
        this.schema = schema;
        this.vocabulary = schema.vocabulary;
        this.guard = evidence.guard();
    }

    /** When the schema is part of the graph, each subject and object of the closure is already a stored one. */
    @Override
    public Links nodes() {
        return stored == schemaGraph ? stored.nodes() : links(ANY);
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

    @Override
    protected Links anyPredicate() {
        return RentedLinks.of(
                Conclusions.ALL,
                new Conclusions(schema.whole, evidence),
                guard,
                () -> new RaisedLinks(this, stored.links(ANY), schema, guard));
    }

    @Override
    protected Links linksOfBlank(int predicate) {
        Value term = terms().value(predicate);
        return term.equals(STATED_IN_GRAPH) || term.equals(STATED_IN_SCHEMA)
                ? schema.linksBelow(vocabulary.subClassOf(), term.equals(STATED_IN_GRAPH) ? stored : schemaGraph)
                : Links.NONE;
    }

    @Override
    protected Links derive(int predicate) {
        return isConcluded(predicate)
                ? concluded(predicate)
                : new MergedLinks(predicate, union(predicate, sub -> true), guard);
    }

    /** The triples of a property and those below it, with the closure of each that {@code closes} names. */
    private Links union(int property, IntPredicate closes) {
        List<Links> parts = new ArrayList<>();
        for (int sub : vocabulary.concluded()) {
            if (closes.test(sub) && schema.above(sub).contains(property)) {
                parts.add(concluded(sub));
            }
        }
        // The closure of a concluded property has its stored triples, and those of all below it.
        if (!isConcluded(property) || !closes.test(property)) {
            parts.add(schema.linksBelow(property, stored));
        }
        return UnionLinks.of(parts);
    }

    private boolean isConcluded(int predicate) {
        return predicate == vocabulary.type()
                || predicate == vocabulary.subClassOf()
                || predicate == vocabulary.subPropertyOf();
    }

    private Links concluded(int predicate) {
        Links found = concluded.get(predicate);
        if (found == null) {
            found = predicate == vocabulary.type()
                    ? types()
                    : inherited(predicate, Typings.none(schema, stored), predicate);
            concluded.put(predicate, found);
        }
        return found;
    }

    private Links types() {
        int type = vocabulary.type();
        // Closing a hierarchy adds objects and no subjects. What closing rdf:type adds is left to TypedTypes.
        Typings typings = Typings.of(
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
        return new InheritedLinks(
                predicate, schema.linksBelow(predicate, stored), typings, hierarchy(along), terms(), guard);
    }

    private Hierarchy hierarchy(int property) {
        if (!hierarchies.containsKey(property)) {
            hierarchies.put(property, new Hierarchy(schema.linksBelow(property, schemaGraph), guard));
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
}

package io.github.rdf4jepp.internal.reasoning.rhodf;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.PredicateSet;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.PropertyMemo;
import io.github.rdf4jepp.internal.reasoning.Schema;
import io.github.rdf4jepp.internal.reasoning.UnionLinks;
import io.github.rdf4jepp.internal.reasoning.forward.RuleSource;
import io.github.rdf4jepp.internal.reasoning.forward.SharedConclusions;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.rdf4j.model.IRI;
import org.jspecify.annotations.Nullable;

/**
 * What the schema says about properties. It does not change once read, so queries can share it. The class hierarchy can
 * be as large as the data, so it is not here: {@link Hierarchy} reads it on demand.
 */
public final class RhoDfSchema implements Schema {
    private static final int BYTES_PER_TRIPLE = 400;

    final SchemaTerms vocabulary;
    private final Multimap superProperties = new Multimap();
    private final Multimap subProperties = new Multimap();
    final Multimap domains = new Multimap();
    final Multimap ranges = new Multimap();
    final SharedConclusions whole;

    private final Multimap propertiesByDomain = new Multimap();
    private final Multimap propertiesByRange = new Multimap();
    private final PropertyMemo<PredicateSet> predicatesBelow = new PropertyMemo<>(PredicateSet::bytes);
    private final boolean hasSubClasses;
    private final boolean tangled;

    /**
     * Reads the schema from the graph that holds it.
     *
     * @param program gives the same rules as data, by which the whole closure is derived once that pays
     */
    public RhoDfSchema(Graph graph, Guard guard, Function<Evidence, Program> program) {
        whole = new SharedConclusions(RuleSource.of(program));
        Set<Integer> sources = new HashSet<>();
        vocabulary = SchemaTerms.in(graph.terms());
        Guard memory = guard.child();
        // A property may be declared a kind of subPropertyOf, and then its own triples declare more.
        Set<Integer> unread = Set.of(vocabulary.subPropertyOf());
        while (!unread.isEmpty()) {
            read(graph, unread, memory, triple -> {
                superProperties.put(triple.subject, triple.object);
                subProperties.put(triple.object, triple.subject);
            });
            sources.addAll(unread);
            unread = new HashSet<>(below(vocabulary.subPropertyOf()));
            unread.removeAll(sources);
        }
        read(graph, below(vocabulary.domain()), memory, triple -> declare(triple, Position.SUBJECT));
        read(graph, below(vocabulary.range()), memory, triple -> declare(triple, Position.OBJECT));
        memory.releaseAll();
        hasSubClasses = below(vocabulary.subClassOf()).stream()
                .anyMatch(property ->
                        graph.links(property).match(Graph.ANY, Graph.ANY).exists());
        tangled = Arrays.stream(vocabulary.concluded())
                .anyMatch(property ->
                        above(property).stream().anyMatch(other -> other != property && vocabulary.contains(other)));
    }

    @Override
    public boolean isEmpty() {
        return !hasSubClasses && superProperties.size() + domains.size() + ranges.size() == 0;
    }

    @Override
    public long bytes() {
        return (long) BYTES_PER_TRIPLE * (1 + superProperties.size() + domains.size() + ranges.size())
                + predicatesBelow.bytes()
                + whole.bytes();
    }

    @Override
    public boolean derives(int predicate) {
        return !subProperties.get(predicate).isEmpty()
                || (predicate == vocabulary.subClassOf() && hasSubClasses)
                || (predicate == vocabulary.subPropertyOf() && superProperties.size() > 0)
                || (predicate == vocabulary.type() && (hasSubClasses || domains.size() + ranges.size() > 0));
    }

    /**
     * Whether one of the properties that the rules conclude is declared a kind of another ρdf property, as in
     * {@code rdf:type rdfs:subPropertyOf rdfs:subClassOf}. SubjectConclusions then feed the schema, and no rewriting is known.
     */
    public boolean isTangled() {
        return tangled;
    }

    @Override
    public List<Integer> derivedFrom(Set<Integer> storedPredicates, Terms terms) {
        Set<Integer> derived = new LinkedHashSet<>();
        for (int predicate : vocabulary.concluded()) {
            derived.addAll(above(predicate));
        }
        storedPredicates.forEach(predicate -> derived.addAll(above(predicate)));
        derived.removeIf(
                predicate -> !derives(predicate) || !terms.value(predicate).isIRI());
        return List.copyOf(derived);
    }

    @Override
    public @Nullable List<IRI> merged(int predicate, Terms terms) {
        Set<Integer> below = below(predicate);
        return Arrays.stream(vocabulary.concluded()).anyMatch(below::contains)
                ? null
                : new PredicateSet(below, terms).iris();
    }

    @Override
    public Graph closure(Evidence evidence) {
        return isEmpty() ? evidence.stored() : new ClosureGraph(this, evidence);
    }

    /** The property and its sub-properties at any depth. */
    Set<Integer> below(int property) {
        return subProperties.closure(property);
    }

    /** The graph's triples of the property and of its sub-properties at any depth. */
    Links linksBelow(int property, Graph graph) {
        return hasSubProperties(property)
                ? UnionLinks.of(
                        graph, predicatesBelow.get(property, () -> new PredicateSet(below(property), graph.terms())))
                : graph.links(property);
    }

    /** Whether another property is declared a kind of this one. */
    private boolean hasSubProperties(int property) {
        Set<Integer> direct = subProperties.get(property);
        return direct.size() > (direct.contains(property) ? 1 : 0);
    }

    /** The property and its super-properties at any depth. */
    Set<Integer> above(int property) {
        return superProperties.closure(property);
    }

    /** The classes that a triple of the property gives its subject or its object, before subclassing. */
    int[] classesOf(int property, Position position) {
        Set<Integer> classes = new LinkedHashSet<>();
        for (int inherited : above(property)) {
            classes.addAll(classesAt(position).get(inherited));
        }
        return classes.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The domains of each property, or for the object its ranges. */
    Multimap classesAt(Position position) {
        return position == Position.SUBJECT ? domains : ranges;
    }

    /** The inverse of {@link #classesAt}. */
    Multimap propertiesTyping(Position position) {
        return position == Position.SUBJECT ? propertiesByDomain : propertiesByRange;
    }

    private void declare(Triples triple, Position position) {
        classesAt(position).put(triple.subject, triple.object);
        propertiesTyping(position).put(triple.object, triple.subject);
    }

    private void read(Graph graph, Set<Integer> predicates, Guard memory, Consumer<Triples> action) {
        for (int predicate : predicates) {
            graph.links(predicate).match(Graph.ANY, Graph.ANY).forEach(triple -> {
                memory.charge(BYTES_PER_TRIPLE);
                action.accept(triple);
            });
        }
    }
}

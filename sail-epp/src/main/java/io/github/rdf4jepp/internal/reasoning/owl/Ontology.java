package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.Multimap;
import io.github.rdf4jepp.internal.reasoning.PropertyMemo;
import io.github.rdf4jepp.internal.reasoning.SchemaTerms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * The axioms, with the schema's sub-properties, domains and ranges, indexed for the questions that a query asks. The class
 * hierarchy can be as large as the data, so it is here only where it cannot be read from stored triples.
 */
final class Ontology {
    static final int BYTES_PER_PAIR = 400;

    final SchemaTerms vocabulary;
    final Axioms axioms;

    final Pairs subProperties = new Pairs();
    final Pairs domains = new Pairs();
    final Pairs ranges = new Pairs();

    /** Those that no stored triple shows. */
    final Pairs subClasses = new Pairs();

    /** Subclasses by intersection or union. They pass members on, and give no {@code rdfs:subClassOf}. */
    final Pairs inclusions = new Pairs();

    final Index<Axioms.Listing> chainsOf;
    final Index<Axioms.Listing> intersectionsOf;
    final Index<Axioms.Listing> intersectionsWith;
    final Index<Axioms.Listing> unionsOf;
    final Index<Axioms.Restriction> restrictionsOn;
    final Index<Axioms.Restriction> restrictionsGiving;

    private final PropertyMemo<AliasGroups> aliases = new PropertyMemo<>(AliasGroups::bytes);

    /** A relation that can be read both ways. */
    static final class Pairs {
        final Multimap objects = new Multimap();
        final Multimap subjects = new Multimap();

        boolean put(int subject, int object) {
            subjects.put(object, subject);
            return objects.put(subject, object);
        }

        Multimap from(boolean forward) {
            return forward ? objects : subjects;
        }
    }

    /** Axioms by some of their terms. */
    static final class Index<T> {
        private final Map<Integer, List<T>> byTerm = new LinkedHashMap<>();

        Index(List<T> axioms, Function<T, List<Integer>> keys) {
            for (T axiom : axioms) {
                keys.apply(axiom).stream()
                        .distinct()
                        .forEach(key -> byTerm.computeIfAbsent(key, absent -> new ArrayList<>(1))
                                .add(axiom));
            }
        }

        List<T> get(int term) {
            return byTerm.getOrDefault(term, List.of());
        }

        Set<Integer> keys() {
            return byTerm.keySet();
        }
    }

    /** The axioms alone. {@link OntologyReader} adds the rest. */
    Ontology(SchemaTerms vocabulary, Axioms axioms) {
        this.vocabulary = vocabulary;
        this.axioms = axioms;
        chainsOf = new Index<>(axioms.chains, chain -> List.of(chain.defined()));
        intersectionsOf = new Index<>(axioms.intersections, listing -> List.of(listing.defined()));
        intersectionsWith = new Index<>(axioms.intersections, Axioms.Listing::members);
        unionsOf = new Index<>(axioms.unions, listing -> List.of(listing.defined()));
        restrictionsOn = new Index<>(axioms.restrictions, restriction -> List.of(restriction.property()));
        restrictionsGiving = new Index<>(axioms.restrictions, restriction -> List.of(restriction.concluded()));
        axioms.intersections.forEach(
                listing -> listing.members().forEach(member -> inclusions.put(listing.defined(), member)));
        axioms.unions.forEach(
                listing -> listing.members().forEach(member -> inclusions.put(member, listing.defined())));
    }

    long bytes() {
        long pairs = Stream.of(subProperties, domains, ranges, subClasses, inclusions)
                .mapToLong(some -> some.objects.size())
                .sum();
        return axioms.bytes() + aliases.bytes() + BYTES_PER_PAIR * (1 + pairs);
    }

    /** The domains, or else the ranges. */
    Pairs typings(boolean ofSubjects) {
        return ofSubjects ? domains : ranges;
    }

    /** Whether the rules conclude the property by name. */
    boolean isConcluded(int property) {
        return property == vocabulary.type()
                || property == vocabulary.subClassOf()
                || property == vocabulary.subPropertyOf();
    }

    /** The property whose stated triples are also this one's, both ways, or {@link Graph#ANY}. */
    int equivalence(int property) {
        if (property == vocabulary.subClassOf()) {
            return axioms.equivalentClass;
        }
        return property == vocabulary.subPropertyOf() ? axioms.equivalentProperty : Graph.ANY;
    }

    boolean isTransitive(int property) {
        if (axioms.transitive.contains(property)) {
            return true;
        }
        for (Axioms.Listing chain : chainsOf.get(property)) {
            if (chain.members().equals(List.of(property, property))) {
                return true;
            }
        }
        return false;
    }

    /** Whether a chain of the property, other than that of transitivity, has it at one end. */
    boolean loops(int property) {
        for (Axioms.Listing chain : chainsOf.get(property)) {
            List<Integer> steps = chain.members();
            if (steps.size() > 1
                    && !steps.equals(List.of(property, property))
                    && (steps.get(0) == property || steps.get(steps.size() - 1) == property)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a chain or a value gives the property triples. */
    boolean isComputed(int property) {
        for (Axioms.Restriction restriction : restrictionsOn.get(property)) {
            if (restriction.kind() == Axioms.Kind.VALUE) {
                return true;
            }
        }
        return !chainsOf.get(property).isEmpty();
    }

    /** Whether an axiom or a sub-property gives the property triples. */
    boolean isDefined(int property) {
        return !subProperties.subjects.get(property).isEmpty()
                || !axioms.inverses.get(property).isEmpty()
                || axioms.symmetric.contains(property)
                || axioms.transitive.contains(property)
                || isComputed(property);
    }

    /** Whether a property below another counts with its closure, and not triple by triple. */
    boolean standsAlone(int property, boolean ignoresTransitivity) {
        return isConcluded(property) || loops(property) || (!ignoresTransitivity && isTransitive(property));
    }

    /** The property, and those whose triples count for it, down to those that stand alone. */
    AliasGroups aliases(int property, boolean ignoresTransitivity, Terms terms) {
        Alias self = new Alias(property, Alias.Turn.NONE);
        if (!isDefined(property)) {
            return new AliasGroups(List.of(self), Map.of());
        }
        return aliases.get(
                ignoresTransitivity ? ~property : property,
                () -> AliasGroups.of(
                        findAliases(self, below -> standsAlone(below, ignoresTransitivity)),
                        below -> !standsAlone(below, ignoresTransitivity) && !isComputed(below),
                        terms));
    }

    /** To be called when the sub-properties have grown. */
    void forgetAliases() {
        aliases.clear();
    }

    private List<Alias> findAliases(Alias self, IntPredicate stops) {
        List<Alias> found = new ArrayList<>(List.of(self));
        Set<Alias> seen = new HashSet<>(List.of(self, new Alias(self.property(), Alias.Turn.TWICE)));
        for (int i = 0; i < found.size(); i++) {
            Alias alias = found.get(i);
            if (i == 0 || !stops.test(alias.property())) {
                BiConsumer<Integer, Alias.Turn> add = (below, turn) -> {
                    if (seen.add(new Alias(below, turn))) {
                        found.add(new Alias(below, turn));
                    }
                };
                subProperties.subjects.get(alias.property()).forEach(below -> add.accept(below, alias.turn()));
                inversesOf(alias.property())
                        .forEach(below -> add.accept(below, alias.turn().again()));
            }
        }
        found.removeIf(alias ->
                alias.turn() == Alias.Turn.TWICE && seen.contains(new Alias(alias.property(), Alias.Turn.NONE)));
        return found;
    }

    /** The properties, and all that their triples count for, turned or not. */
    Set<Integer> above(Collection<Integer> properties) {
        Set<Integer> seen = new LinkedHashSet<>(properties);
        Deque<Integer> pending = new ArrayDeque<>(seen);
        while (!pending.isEmpty()) {
            int property = pending.poll();
            for (Set<Integer> next : List.of(subProperties.objects.get(property), axioms.inverses.get(property))) {
                next.stream().filter(seen::add).forEach(pending::add);
            }
        }
        return seen;
    }

    private Set<Integer> inversesOf(int property) {
        Set<Integer> inverses = axioms.inverses.get(property);
        if (axioms.symmetric.contains(property)) {
            inverses = new LinkedHashSet<>(inverses);
            inverses.add(property);
        }
        return inverses;
    }
}

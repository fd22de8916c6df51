package io.github.rdf4jepp.internal.reasoning.owl;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.reasoning.UnionLinks;
import io.github.rdf4jepp.internal.reasoning.relation.ChainRelation;
import io.github.rdf4jepp.internal.reasoning.relation.RepeatedRelation;
import io.github.rdf4jepp.internal.reasoning.relation.RuleRelation;
import io.github.rdf4jepp.internal.reasoning.relation.StoredRelation;
import io.github.rdf4jepp.internal.reasoning.relation.TabledRelation;
import io.github.rdf4jepp.internal.reasoning.relation.Tables;
import io.github.rdf4jepp.internal.reasoning.relation.UnionRelation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Rewrites each property into a relation over stored triples and other properties, when a query first needs it. */
final class Properties {
    private final Reasoner reasoner;
    private final Ontology ontology;
    private final Tables tables;
    private final IntObjectHashMap<RuleRelation> stored = new IntObjectHashMap<>();
    private final IntObjectHashMap<RuleRelation> whole = new IntObjectHashMap<>();
    private final IntObjectHashMap<RuleRelation> premises = new IntObjectHashMap<>();

    Properties(Reasoner reasoner) {
        this.reasoner = reasoner;
        this.ontology = reasoner.ontology;
        this.tables = reasoner.tables;
    }

    /** The property's stored triples. */
    RuleRelation stored(int property) {
        return once(stored, property, id -> new StoredRelation(reasoner.stored.links(id), tables));
    }

    /** The property's closure. */
    RuleRelation whole(int property) {
        return once(whole, property, this::define);
    }

    /**
     * What the property's own repetition starts from: its closure, but for transitivity, for chains that have it at one
     * end, and for what the rules conclude of it by name.
     */
    RuleRelation premises(int property) {
        return once(premises, property, id -> union(id, repeats(id)));
    }

    /** A relation that has the same subjects and objects in the same graphs as the closure, and may be cheaper. */
    RuleRelation ends(int property) {
        return ontology.isConcluded(property) || ontology.loops(property) ? whole(property) : steps(property);
    }

    /** Whether the closure is {@code premises+}. */
    boolean isRepetition(int property) {
        if (property == ontology.vocabulary.subClassOf()) {
            return reasoner.stored == reasoner.schemaGraph;
        }
        return !ontology.isConcluded(property) && ontology.isTransitive(property) && !ontology.loops(property);
    }

    /** A relation whose repetition, once or more, is that of the closure. */
    RuleRelation underRepetition(int property) {
        return isRepetition(property) && !ontology.isConcluded(property)
                ? tabledUnlessPlain(premises(property))
                : whole(property);
    }

    private RuleRelation steps(int property) {
        return once(premises, ~property, id -> union(property, true));
    }

    /** In a schema's own graph, the hierarchies are transitive in any case. */
    private boolean repeats(int property) {
        return ontology.isConcluded(property) ? isOwnHierarchy(property) : ontology.isTransitive(property);
    }

    private boolean isOwnHierarchy(int property) {
        return property != ontology.vocabulary.type() && reasoner.stored == reasoner.schemaGraph;
    }

    private RuleRelation define(int property) {
        if (property == ontology.vocabulary.type()) {
            return new TypeRelation(reasoner);
        } else if (ontology.isConcluded(property)) {
            return new TabledRelation(
                    () -> new InheritedRelation(premises(property), reasoner.hierarchy(property, List.of()), tables),
                    tables);
        } else if (ontology.isTransitive(property) || ontology.loops(property)) {
            return new TabledRelation(() -> repeated(property), tables);
        }
        for (Alias alias :
                ontology.aliases(property, false, reasoner.stored.terms()).single()) {
            if (ontology.standsAlone(alias.property(), false) || ontology.isComputed(alias.property())) {
                return new TabledRelation(() -> premises(property), tables);
            }
        }
        return premises(property);
    }

    private RuleRelation tabledUnlessPlain(RuleRelation relation) {
        return relation.isPlain() ? relation : new TabledRelation(() -> relation, tables);
    }

    private RuleRelation repeated(int property) {
        List<RuleRelation> before = new ArrayList<>();
        List<RuleRelation> after = new ArrayList<>();
        for (Axioms.Listing chain : ontology.chainsOf.get(property)) {
            List<Integer> steps = chain.members();
            if (isLoop(property, steps) && !steps.stream().allMatch(step -> step == property && steps.size() <= 2)) {
                boolean isFirst = steps.get(0) == property;
                List<Integer> rest = isFirst ? steps.subList(1, steps.size()) : steps.subList(0, steps.size() - 1);
                (isFirst ? after : before).add(rest.size() == 1 ? underRepetition(rest.get(0)) : chain(rest));
            }
        }
        return new RepeatedRelation(
                before.isEmpty() ? null : UnionRelation.of(before, tables),
                premises(property),
                after.isEmpty() ? null : UnionRelation.of(after, tables),
                ontology.isTransitive(property));
    }

    private static boolean isLoop(int property, List<Integer> steps) {
        return steps.get(0) == property || steps.get(steps.size() - 1) == property;
    }

    private RuleRelation union(int property, boolean ignoresTransitivity) {
        List<RuleRelation> parts = new ArrayList<>();
        AliasGroups aliases = ontology.aliases(property, ignoresTransitivity, reasoner.stored.terms());
        for (Alias alias : aliases.single()) {
            if (!parts.isEmpty() && ontology.standsAlone(alias.property(), ignoresTransitivity)) {
                parts.add(alias.turn().of(whole(alias.property())));
            } else {
                own(alias.property(), ignoresTransitivity)
                        .forEach(part -> parts.add(alias.turn().of(part)));
            }
        }
        aliases.together()
                .forEach((turn, predicates) ->
                        parts.add(turn.of(new StoredRelation(UnionLinks.of(reasoner.stored, predicates), tables))));
        return UnionRelation.of(parts, tables);
    }

    /** The triples that a property has by itself, not from those below it or by its own repetition. */
    private List<RuleRelation> own(int property, boolean ignoresTransitivity) {
        List<RuleRelation> parts = new ArrayList<>(List.of(stored(property)));
        boolean isConcluded = ontology.isConcluded(property);
        int equivalence = ontology.equivalence(property);
        if (equivalence != Graph.ANY) {
            RuleRelation equivalent = statedInSchema(equivalence);
            parts.add(equivalent);
            parts.add(Alias.Turn.ONCE.of(equivalent));
        }
        if (isConcluded && !ignoresTransitivity && ontology.isTransitive(property)) {
            parts.add(chain(List.of(property, property)));
        }
        for (Axioms.Listing chain : ontology.chainsOf.get(property)) {
            if (isConcluded || !isLoop(property, chain.members())) {
                parts.add(chain(chain.members()));
            }
        }
        for (Axioms.Restriction restriction : ontology.restrictionsOn.get(property)) {
            if (restriction.kind() == Axioms.Kind.VALUE) {
                parts.add(new ValueRelation(restriction, reasoner));
            }
        }
        return parts;
    }

    /** The stored triples that are axioms, which those outside the schema's graphs are not. */
    private RuleRelation statedInSchema(int predicate) {
        if (reasoner.stored == reasoner.schemaGraph) {
            return stored(predicate);
        }
        Links here = reasoner.stored.links(predicate);
        Links axioms = reasoner.schemaGraph.links(predicate);
        return new StoredRelation(
                (subject, object) -> here.match(subject, object)
                        .filter(triple ->
                                axioms.match(triple.subject, triple.object).exists()),
                tables);
    }

    private RuleRelation chain(List<Integer> steps) {
        return ChainRelation.of(steps.stream().map(this::whole).toList());
    }

    private static RuleRelation once(IntObjectHashMap<RuleRelation> known, int key, IntFunction<RuleRelation> make) {
        RuleRelation relation = known.get(key);
        if (relation == null) {
            relation = make.apply(key);
            known.put(key, relation);
        }
        return relation;
    }
}

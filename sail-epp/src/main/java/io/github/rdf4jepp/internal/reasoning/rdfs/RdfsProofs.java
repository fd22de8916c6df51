package io.github.rdf4jepp.internal.reasoning.rdfs;

import com.carrotsearch.hppc.IntIntHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.reasoning.Hierarchy;
import io.github.rdf4jepp.internal.reasoning.SchemaTerms;
import io.github.rdf4jepp.internal.reasoning.proof.Derivation;
import io.github.rdf4jepp.internal.reasoning.proof.Fact;
import io.github.rdf4jepp.internal.reasoning.proof.Rule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Proofs under RDFS. Each rule there takes one stated triple and the declarations, so a proof needs no search. */
public final class RdfsProofs {
    private final Graph stored;
    private final RdfsSchema schema;
    private final Declarations declarations;
    private final RdfsTerms vocabulary;
    private final SchemaTerms named;
    private final Hierarchy classes;
    private final Guard guard;

    private RdfsProofs(Graph stored, Graph schemaGraph, Guard guard) {
        this.stored = stored;
        this.schema = new RdfsSchema(schemaGraph, guard);
        this.declarations = schema.declarations(schemaGraph);
        this.vocabulary = schema.vocabulary;
        this.named = vocabulary.properties();
        this.classes = new Hierarchy(declarations.links(named.subClassOf()), guard);
        this.guard = guard;
    }

    /** A proof of the fact in the stored graph, or null if it does not hold. */
    public static @Nullable Derivation prove(
            Fact fact, Graph stored, Graph schemaGraph, boolean hasNullContext, Guard guard) {
        RdfsProofs proofs = new RdfsProofs(stored, schemaGraph, guard);
        Links closure = proofs.schema
                .closure(stored, schemaGraph, hasNullContext, guard)
                .links(fact.predicate());
        return closure.match(fact.subject(), fact.object()).exists()
                ? proofs.candidates(fact)
                        .map(Supplier::get)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null)
                : null;
    }

    private Stream<Supplier<@Nullable Derivation>> candidates(Fact fact) {
        int subject = fact.subject();
        int object = fact.object();
        List<Supplier<@Nullable Derivation>> ways = new ArrayList<>();
        ways.add(() -> raised(subject, fact.predicate(), object));
        ways.add(() -> isAxiom(fact) ? new Derivation(fact, Rule.AXIOM, List.of()) : null);
        if (fact.predicate() == named.type()) {
            addTypeWays(fact, ways);
        } else if (fact.predicate() == named.subClassOf()) {
            if (object == subject || object == vocabulary.resource()) {
                ways.add(() -> by(fact, Rule.CLASS, mention(subject, Mention.ofClasses(vocabulary))));
            }
            ways.add(() -> climb(subject, named.subClassOf(), object));
            if (object == vocabulary.resource()) {
                ways.add(() -> by(fact, Rule.CLASS, typed(subject, vocabulary.anyClass())));
            }
        } else if (fact.predicate() == named.subPropertyOf()) {
            ways.add(() -> subject == object ? by(fact, Rule.PROPERTY, asProperty(subject)) : null);
            ways.add(() -> climb(subject, named.subPropertyOf(), object));
            ways.add(() -> object == vocabulary.member() ? by(fact, Rule.MEMBER, asNumbered(subject)) : null);
        } else if (fact.predicate() == vocabulary.member()) {
            ways.add(() -> by(fact, Rule.MEMBER, first(subject, object, this::isNumbered)));
        }
        return ways.stream();
    }

    private void addTypeWays(Fact fact, List<Supplier<@Nullable Derivation>> ways) {
        int term = fact.subject();
        int type = fact.object();
        if (type == vocabulary.resource()) {
            ways.add(() -> by(fact, Rule.RESOURCE, Derivation.stated(stored, term, Graph.ANY, Graph.ANY)));
            ways.add(() -> by(fact, Rule.RESOURCE, Derivation.stated(stored, Graph.ANY, Graph.ANY, term)));
        }
        ways.add(() -> typed(term, type));
        ways.add(() -> type == vocabulary.property() ? by(fact, Rule.PROPERTY, asProperty(term)) : null);
        ways.add(() -> by(fact, Rule.MEMBER, asNumbered(term)));
    }

    /** From a stated triple of the property, or of one below it. */
    private @Nullable Derivation raised(int subject, int property, int object) {
        for (int below : schema.properties.below(property)) {
            Derivation stated = Derivation.stated(stored, subject, below, object);
            if (stated != null) {
                return lift(stated, new Fact(stated.fact.subject(), property, stated.fact.object(), false), below);
            }
        }
        return null;
    }

    /** By a stated type, a domain or a range, and then up the classes. */
    private @Nullable Derivation typed(int term, int type) {
        Fact fact = new Fact(term, named.type(), type, false);
        try (Triples stated = stored.links(named.type()).match(term, Graph.ANY)) {
            while (stated.next()) {
                if (classes.isWithin(stated.object, type)) {
                    return lift(Derivation.stated(stated), fact, stated.object);
                }
            }
        }
        for (int declaring : List.of(named.domain(), named.range())) {
            boolean isDomain = declaring == named.domain();
            try (Triples declared = declarations.links(declaring).match(Graph.ANY, Graph.ANY)) {
                while (declared.next()) {
                    Derivation triple = classes.isWithin(declared.object, type)
                            ? raised(isDomain ? term : Graph.ANY, declared.subject, isDomain ? Graph.ANY : term)
                            : null;
                    if (triple != null) {
                        Derivation direct = new Derivation(
                                new Fact(term, named.type(), declared.object, false),
                                isDomain ? Rule.DOMAIN : Rule.RANGE,
                                List.of(declared(declared.subject, declaring, declared.object), triple));
                        return lift(direct, fact, declared.object);
                    }
                }
            }
        }
        return null;
    }

    /** The goal from a triple that has a lower predicate, or else a lower class. */
    private Derivation lift(Derivation lower, Fact goal, int from) {
        boolean isProperty = lower.fact.predicate() != goal.predicate();
        if (!isProperty && lower.fact.object() == goal.object()) {
            return lower;
        }
        Derivation climb = isProperty
                ? climb(from, named.subPropertyOf(), goal.predicate())
                : climb(from, named.subClassOf(), goal.object());
        // An endpoint's hierarchy may not have been fetched yet, and then this attempt is dropped.
        List<Derivation> premises = climb == null ? List.of(lower) : List.of(lower, climb);
        return new Derivation(goal, isProperty ? Rule.SUB_PROPERTY_OF : Rule.SUB_CLASS_OF, premises);
    }

    /** The shortest way up a hierarchy, of at least one step. */
    private @Nullable Derivation climb(int from, int hierarchy, int to) {
        Links parents = declarations.links(hierarchy);
        IntIntHashMap childOf = new IntIntHashMap();
        IdSet reached = new IdSet(guard);
        reached.add(from);
        for (int i = 0; i < reached.size() && !childOf.containsKey(to); i++) {
            int child = reached.get(i);
            guard.tick();
            parents.match(child, Graph.ANY).forEach(triple -> {
                childOf.putIfAbsent(triple.object, child);
                reached.add(triple.object);
            });
        }
        if (!childOf.containsKey(to)) {
            return null;
        }
        Deque<Derivation> steps = new ArrayDeque<>();
        for (int at = to; steps.isEmpty() || at != from; at = childOf.get(at)) {
            steps.addFirst(declared(childOf.get(at), hierarchy, at));
        }
        Rule rule = hierarchy == named.subClassOf() ? Rule.SUB_CLASS_OF : Rule.SUB_PROPERTY_OF;
        return steps.size() == 1
                ? steps.getFirst()
                : new Derivation(new Fact(from, hierarchy, to, true), rule, List.copyOf(steps));
    }

    /** A triple of the declarations. */
    private Derivation declared(int subject, int predicate, int object) {
        Fact fact = new Fact(subject, predicate, object, true);
        Derivation proof = Derivation.stated(declarations.stated, subject, predicate, object);
        if (proof == null && !isAxiom(fact)) {
            boolean isClass = predicate == named.subClassOf();
            int type = isClass ? vocabulary.datatype() : vocabulary.membership();
            proof = by(
                    fact,
                    isClass ? Rule.DATATYPE : Rule.MEMBER,
                    Derivation.stated(declarations.stated, subject, named.type(), type));
        }
        return proof == null ? new Derivation(fact, Rule.AXIOM, List.of()) : proof;
    }

    private @Nullable Derivation mention(int term, List<Mention> mentions) {
        return Stream.of(stored, declarations.stated)
                .flatMap(graph -> mentions.stream().map(mention -> mention.of(term, graph)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private @Nullable Derivation asProperty(int term) {
        Derivation use = Derivation.stated(stored, Graph.ANY, term, Graph.ANY);
        use = use != null ? use : Derivation.stated(declarations.stated, Graph.ANY, term, Graph.ANY);
        return use != null ? use : mention(term, Mention.ofProperties(vocabulary));
    }

    private @Nullable Derivation asNumbered(int term) {
        return isNumbered(term) ? Derivation.stated(stored, Graph.ANY, term, Graph.ANY) : null;
    }

    private @Nullable Derivation first(int subject, int object, IntPredicate hasPredicate) {
        try (Triples triples =
                stored.links(Graph.ANY).match(subject, object).filter(triple -> hasPredicate.test(triple.predicate))) {
            return triples.next() ? Derivation.stated(triples) : null;
        }
    }

    private boolean isNumbered(int term) {
        return RdfsTerms.isNumbered(stored.terms().value(term));
    }

    private boolean isAxiom(Fact fact) {
        return declarations
                .axioms
                .links(fact.predicate())
                .match(fact.subject(), fact.object())
                .exists();
    }

    private static @Nullable Derivation by(Fact fact, Rule rule, @Nullable Derivation premise) {
        return premise == null ? null : new Derivation(fact, rule, List.of(premise));
    }
}

package io.github.rdf4jepp.internal.reasoning.rdfs;

import com.carrotsearch.hppc.IntIntHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.reasoning.DerivedGraph;
import io.github.rdf4jepp.internal.reasoning.Hierarchy;
import io.github.rdf4jepp.internal.reasoning.MergedLinks;
import io.github.rdf4jepp.internal.reasoning.PredicateWiseLinks;
import io.github.rdf4jepp.internal.reasoning.SchemaTerms;
import io.github.rdf4jepp.internal.reasoning.UnionLinks;
import io.github.rdf4jepp.internal.reasoning.rhodf.InheritedLinks;
import io.github.rdf4jepp.internal.reasoning.rhodf.Typings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The statements that RDF4J's inferencer would store, derived as they are asked for. What follows from a stated triple is
 * in that triple's graph. The axioms, and what is said of every class and property, are in the unnamed one.
 */
final class RdfsGraph extends DerivedGraph {
    private static final int MOST_REMEMBERED = 4096;

    private final Graph stored;
    private final Declarations declarations;
    private final RdfsSchema schema;
    private final RdfsTerms vocabulary;
    private final SchemaTerms named;
    private final boolean hasNullContext;
    private final Guard guard;
    private final Hierarchy classHierarchy;
    private final IntIntHashMap numbered = new IntIntHashMap();
    private @Nullable Links inheritedTypes;

    RdfsGraph(Graph stored, Declarations declarations, RdfsSchema schema, boolean hasNullContext, Guard guard) {
        super(stored, schema);
        this.stored = stored;
        this.declarations = declarations;
        this.schema = schema;
        this.vocabulary = schema.vocabulary;
        this.named = vocabulary.properties();
        this.hasNullContext = hasNullContext;
        this.guard = guard;
        this.classHierarchy = new Hierarchy(declarations.links(named.subClassOf()), guard);
    }

    /** When the schema is part of the graph, only the axioms and the predicates add subjects and objects. */
    @Override
    public Links nodes() {
        if (stored != declarations.stated || !hasNullContext) {
            return links(ANY);
        }
        return UnionLinks.of(List.of(
                stored.nodes(),
                declarations.axioms.links(ANY),
                Occurrences.predicates(stored, any -> true).unnamed().linkedTo(ANY)));
    }

    @Override
    protected Links anyPredicate() {
        return new PredicateWiseLinks(this, schema, (term, asSubject) -> {
            Set<Integer> predicates = new HashSet<>();
            Links all = stored.links(ANY);
            Triples triples = term == ANY
                    ? all.sample(ANY, ANY, Position.PREDICATE)
                    : all.match(asSubject ? term : ANY, asSubject ? ANY : term);
            triples.forEach(triple -> {
                guard.tick();
                predicates.add(triple.predicate);
            });
            return schema.derivedFrom(predicates, terms());
        });
    }

    @Override
    protected Links derive(int predicate) {
        List<Links> parts = new ArrayList<>(List.of(raised(predicate)));
        if (hasNullContext && declarations.axioms.links(predicate) != Links.NONE) {
            parts.add(declarations.axioms.links(predicate));
        }
        if (predicate == named.type()) {
            addTypes(parts);
        } else if (predicate == named.subClassOf()) {
            addSubClasses(parts);
        } else if (predicate == named.subPropertyOf()) {
            addSubProperties(parts);
        } else if (predicate == vocabulary.member()) {
            parts.add((subject, object) ->
                    stored.links(ANY).match(subject, object).filter(triple -> isNumbered(triple.predicate)));
        }
        return new MergedLinks(predicate, UnionLinks.of(parts), guard);
    }

    private void addTypes(List<Links> parts) {
        Links all = stored.links(ANY);
        Occurrences nodes = Occurrences.all(
                List.of(Occurrences.at(all, Position.SUBJECT, terms()), Occurrences.at(all, Position.OBJECT, terms())));
        parts.add(inheritedTypes());
        parts.add(nodes.linkedTo(vocabulary.resource()));
        for (int type : List.of(vocabulary.resource(), vocabulary.property(), vocabulary.membership())) {
            parts.add(numberedPredicates().linkedTo(type));
        }
        if (hasNullContext) {
            parts.add(properties().linkedTo(vocabulary.property()));
        }
    }

    private void addSubClasses(List<Links> parts) {
        Occurrences typedAsClass = term -> inheritedTypes().match(term, vocabulary.anyClass());
        parts.add(typedAsClass.linkedTo(vocabulary.resource()));
        if (hasNullContext) {
            parts.add(unnamedClosure(named.subClassOf(), classHierarchy));
            parts.add(classes().linkedTo(ANY));
            parts.add(classes().linkedTo(vocabulary.resource()));
        }
    }

    private void addSubProperties(List<Links> parts) {
        parts.add(numberedPredicates().linkedTo(ANY));
        parts.add(numberedPredicates().linkedTo(vocabulary.member()));
        if (hasNullContext) {
            int subPropertyOf = named.subPropertyOf();
            parts.add(unnamedClosure(subPropertyOf, new Hierarchy(declarations.links(subPropertyOf), guard)));
            parts.add(properties().linkedTo(ANY));
        }
    }

    /** The stored triples of the property and of those below it. */
    private Links raised(int property) {
        return schema.properties.linksBelow(property, stored);
    }

    /** What a stated type, a domain or a range gives. */
    private Links inheritedTypes() {
        if (inheritedTypes == null) {
            Typings typings = Typings.of(schema.properties, stored, (property, end) -> raised(property));
            inheritedTypes = new InheritedLinks(
                    named.type(), stored.links(named.type()), typings, classHierarchy, terms(), guard);
        }
        return inheritedTypes;
    }

    private Links unnamedClosure(int property, Hierarchy hierarchy) {
        Links closure = new InheritedLinks(
                property,
                declarations.links(property),
                Typings.none(schema.properties, stored),
                hierarchy,
                terms(),
                guard);
        return new Links() {
            @Override
            public Triples match(int subject, int object) {
                return closure.match(subject, object).filter(triple -> {
                    triple.context = NO_CONTEXT;
                    return true;
                });
            }

            @Override
            public double estimate(int subject, int object) {
                return closure.estimate(subject, object);
            }
        };
    }

    private Occurrences classes() {
        return Mention.occurrences(Mention.ofClasses(vocabulary), graphs()).unnamed();
    }

    private Occurrences properties() {
        List<Occurrences> parts = new ArrayList<>();
        parts.add(Mention.occurrences(Mention.ofProperties(vocabulary), graphs()));
        graphs().forEach(graph -> parts.add(Occurrences.predicates(graph, any -> true)));
        return Occurrences.all(parts).unnamed();
    }

    private List<Graph> graphs() {
        return stored == declarations.stated ? List.of(stored) : List.of(stored, declarations.stated);
    }

    private Occurrences numberedPredicates() {
        return Occurrences.predicates(stored, this::isNumbered);
    }

    private boolean isNumbered(int term) {
        guard.tick();
        if (!numbered.containsKey(term)) {
            if (numbered.size() == MOST_REMEMBERED) {
                numbered.clear();
            }
            numbered.put(term, RdfsTerms.isNumbered(terms().value(term)) ? 1 : 0);
        }
        return numbered.get(term) == 1;
    }
}

package io.github.rdf4jepp.internal.reasoning.shacl;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.RdfList;
import io.github.rdf4jepp.internal.value.Comparisons;
import io.github.rdf4jepp.internal.value.Numbers;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.SHACL;
import org.jspecify.annotations.Nullable;

/** The stated triples that describe shapes. It notes those that are read, which a proof shows and which give the rule again. */
final class ShapesGraph {
    private static final int BYTES_PER_TRIPLE = 64;

    final Terms terms;
    final int type;

    /** Whether the closure gives each node, class and property all that lies above it, by whatever graph states that. */
    final boolean hasClosedHierarchies;

    private final Graph graph;
    private final Links all;
    private final Guard guard;
    private final int subClassOf;
    private final Map<String, Integer> vocabulary = new HashMap<>();
    private final List<Atom> read = new ArrayList<>();

    /** Each predicate of a subject, followed by its object. */
    private final IntObjectHashMap<int[]> bySubject = new IntObjectHashMap<>();

    private int @Nullable [] last;
    private int lastSubject = Graph.ANY;

    ShapesGraph(Graph graph, boolean hasClosedHierarchies, Guard guard) {
        this.hasClosedHierarchies = hasClosedHierarchies;
        this.graph = graph;
        this.all = graph.links(Graph.ANY);
        this.terms = graph.terms();
        this.guard = guard;
        this.type = terms.id(RDF.TYPE);
        this.subClassOf = terms.id(RDFS.SUBCLASSOF);
    }

    /** The id of a term of SHACL. */
    int sh(String name) {
        return vocabulary.computeIfAbsent(name, absent -> terms.id(Values.iri(SHACL.NAMESPACE, name)));
    }

    /** The triples that were read since this was last called. */
    List<Atom> takeRead() {
        List<Atom> taken = List.copyOf(read);
        read.clear();
        return taken;
    }

    /** Notes a triple as read. */
    void note(int subject, int predicate, int object) {
        read.add(new Atom(subject, predicate, object, Layers.STATED, true));
    }

    /** The objects, without noting them. */
    List<Integer> peek(int subject, int predicate) {
        guard.tick();
        if (subject != lastSubject) {
            last = bySubject.get(subject);
            last = last == null ? fetch(subject) : last;
            lastSubject = subject;
        }
        List<Integer> objects = List.of();
        for (int i = 0; last != null && i < last.length; i += 2) {
            if (last[i] == predicate) {
                objects = objects.isEmpty() ? new ArrayList<>(2) : objects;
                objects.add(last[i + 1]);
            }
        }
        return objects.size() > 1 ? List.copyOf(new LinkedHashSet<>(objects)) : objects;
    }

    List<Integer> objects(int subject, int predicate) {
        List<Integer> objects = peek(subject, predicate);
        for (int object : objects) {
            note(subject, predicate, object);
        }
        return objects;
    }

    /** The objects of a property of SHACL. */
    List<Integer> all(int subject, String property) {
        return objects(subject, sh(property));
    }

    @Nullable
    Integer optional(int subject, String property) {
        List<Integer> objects = all(subject, property);
        if (objects.size() > 1) {
            throw new Inapplicable("it has " + objects.size() + " values of sh:" + property + " where one is allowed");
        }
        return objects.isEmpty() ? null : objects.get(0);
    }

    int required(int subject, String property) {
        Integer object = optional(subject, property);
        if (object == null) {
            throw new Inapplicable("it lacks sh:" + property);
        }
        return object;
    }

    boolean isTrue(int subject, String property) {
        List<Integer> flags = all(subject, property);
        return !flags.isEmpty()
                && flags.stream()
                        .anyMatch(flag ->
                                Boolean.TRUE.equals(Comparisons.equal(terms.value(flag), Values.literal(true), false)));
    }

    @Nullable
    BigDecimal number(int subject, String property) {
        Integer object = optional(subject, property);
        Number number = object != null && terms.value(object) instanceof Literal literal ? Numbers.of(literal) : null;
        if (object != null && (number == null || !Double.isFinite(number.doubleValue()))) {
            throw new Inapplicable("its sh:" + property + " is " + name(object) + ", which is no number");
        }
        return number == null ? null : new BigDecimal(number.toString());
    }

    IRI iri(int term, String role) {
        if (terms.value(term) instanceof IRI iri) {
            return iri;
        }
        throw new Inapplicable("its " + role + " is " + name(term) + ", which is no IRI");
    }

    boolean isList(int node) {
        return !peek(node, terms.id(RDF.FIRST)).isEmpty();
    }

    List<Integer> list(int head) {
        RdfList list = RdfList.read(head, this::objects, terms);
        if (list.fault() != null) {
            throw new Inapplicable("one of its lists " + list.fault());
        }
        return list.members();
    }

    /** The subjects that have the object for a predicate, without noting them. */
    List<Integer> subjects(int predicate, int object) {
        Set<Integer> subjects = new LinkedHashSet<>();
        graph.links(predicate).match(Graph.ANY, object).forEach(triple -> subjects.add(triple.subject));
        return List.copyOf(subjects);
    }

    /** Whether the node has one of the classes or one below those. It notes the triples that show it. */
    boolean isInstance(int node, Set<Integer> classes) {
        for (int own : peek(node, type)) {
            if (classes.contains(own)) {
                note(node, type, own);
                return true;
            }
        }
        Map<Integer, Atom> cameBy = new LinkedHashMap<>();
        Deque<Atom> pending = new ArrayDeque<>();
        peek(node, type).forEach(own -> pending.add(new Atom(node, type, own)));
        while (!pending.isEmpty()) {
            Atom step = pending.removeFirst();
            if (classes.contains(step.object())) {
                for (Atom at = step; at != null; at = at.predicate() == type ? null : cameBy.get(at.subject())) {
                    note(at.subject(), at.predicate(), at.object());
                }
                return true;
            } else if (cameBy.putIfAbsent(step.object(), step) == null) {
                peek(step.object(), subClassOf)
                        .forEach(parent -> pending.add(new Atom(step.object(), subClassOf, parent)));
            }
        }
        return false;
    }

    String name(int term) {
        return RdfList.name(term, terms);
    }

    private int[] fetch(int subject) {
        IntArrayList found = new IntArrayList();
        all.match(subject, Graph.ANY).forEach(triple -> found.add(triple.predicate, triple.object));
        guard.charge((long) BYTES_PER_TRIPLE * found.size() / 2);
        bySubject.put(subject, found.toArray());
        return bySubject.get(subject);
    }
}

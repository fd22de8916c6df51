package io.github.rdf4jepp.internal.reasoning.proof;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Triples;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A triple, the rule that gives it, and that rule's premises. A derivation that is used twice is one object. */
public final class Derivation {
    /** The conclusion. */
    public final Fact fact;

    /** The last rule. */
    public final Rule rule;

    /** Where a stated triple is stored; else {@link Graph#NO_CONTEXT}. */
    public final int context;

    private final List<Derivation> premises;

    /** A conclusion. */
    public Derivation(Fact fact, Rule rule, List<Derivation> premises) {
        this(fact, rule, Graph.NO_CONTEXT, premises);
    }

    private Derivation(Fact fact, Rule rule, int context, List<Derivation> premises) {
        this.fact = fact;
        this.rule = rule;
        this.context = context;
        this.premises = premises;
    }

    /** The first stored triple that matches, if there is one. Any term may be {@link Graph#ANY}. */
    public static @Nullable Derivation stated(Graph graph, int subject, int predicate, int object) {
        try (Triples triples = graph.links(predicate).match(subject, object)) {
            return triples.next() ? stated(triples) : null;
        }
    }

    /** The cursor's triple, which is stored. */
    public static Derivation stated(Triples triple) {
        Fact fact = new Fact(triple.subject, triple.predicate, triple.object, false);
        return new Derivation(fact, Rule.STATED, triple.context, List.of());
    }

    /** The premises, each once, with those of a run of the same rule in place of its inner conclusions. */
    public List<Derivation> premises() {
        Set<Derivation> flat = new LinkedHashSet<>();
        Set<Derivation> opened = new HashSet<>();
        Deque<Derivation> pending = new ArrayDeque<>(premises);
        while (!pending.isEmpty()) {
            Derivation next = pending.removeFirst();
            boolean continues = rule.runs()
                    && next.rule == rule
                    && (rule != Rule.TRANSITIVE || next.fact.predicate() == fact.predicate());
            if (!continues) {
                flat.add(next);
            } else if (opened.add(next)) {
                for (int i = next.premises.size() - 1; i >= 0; i--) {
                    pending.addFirst(next.premises.get(i));
                }
            }
        }
        return List.copyOf(flat);
    }
}

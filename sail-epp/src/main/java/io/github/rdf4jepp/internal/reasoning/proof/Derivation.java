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
    /** The rule of a triple that is stored. */
    public static final String STATED = "stated";

    private static final String TRANSITIVE = "TransitiveProperty";

    /** Several uses of one of these in a row read better as one. */
    private static final Set<String> RUNNING = Set.of("subClassOf", "subPropertyOf", TRANSITIVE);

    /** The conclusion; null for a contradiction. */
    public final @Nullable Fact fact;

    /** The name of the last rule. */
    public final String rule;

    /** Where a stated triple is stored; else {@link Graph#NO_CONTEXT}. */
    public final int context;

    private final List<Derivation> premises;

    /** A conclusion. */
    public Derivation(@Nullable Fact fact, String rule, List<Derivation> premises) {
        this(fact, rule, Graph.NO_CONTEXT, premises);
    }

    private Derivation(@Nullable Fact fact, String rule, int context, List<Derivation> premises) {
        this.fact = fact;
        this.rule = rule;
        this.context = context;
        this.premises = premises;
    }

    /** The fact as the graph stores it, if it does. */
    public static @Nullable Derivation stated(Graph graph, Fact fact) {
        try (Triples triples = graph.links(fact.predicate()).match(fact.subject(), fact.object())) {
            return triples.next() ? new Derivation(fact, STATED, triples.context, List.of()) : null;
        }
    }

    /** This, or what it only takes over from another layer. */
    Derivation named() {
        return rule.isEmpty() && premises.size() == 1 ? premises.get(0).named() : this;
    }

    /** The premises, each once. In place of a step without a name, or in a run of the same rule, come its own. */
    public List<Derivation> premises() {
        Set<Derivation> flat = new LinkedHashSet<>();
        Set<Derivation> opened = new HashSet<>();
        Deque<Derivation> pending = new ArrayDeque<>(premises);
        while (!pending.isEmpty()) {
            Derivation next = pending.removeFirst();
            if (!next.rule.isEmpty() && !continues(next)) {
                flat.add(next);
            } else if (opened.add(next)) {
                for (int i = next.premises.size() - 1; i >= 0; i--) {
                    pending.addFirst(next.premises.get(i));
                }
            }
        }
        return List.copyOf(flat);
    }

    private boolean continues(Derivation next) {
        return RUNNING.contains(rule)
                && next.rule.equals(rule)
                && (!rule.equals(TRANSITIVE)
                        || (fact != null && next.fact != null && next.fact.predicate() == fact.predicate()));
    }
}

package io.github.rdf4jepp.internal.reasoning.forward;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;

/**
 * A user's rule that is no {@link Rule}, since it has a negation, an aggregate or the like. It runs as a query on the whole
 * closure, once for each of its focus nodes.
 */
public interface QueryRule {
    /** What a proof and a message call it. */
    String name();

    /** Whether more triples can only make it conclude more. */
    boolean isMonotone();

    /** Whether it may conclude terms that the graph lacks. */
    boolean makesTerms();

    /** Of two rules that nothing else ranks, the one with the lower order comes first. */
    BigDecimal order();

    /** Patterns that cover all triples which it reads. Only their predicates and objects count, and may be {@link Graph#ANY}. */
    List<Atom> reads();

    /** The same for the triples that it gives. */
    List<Atom> gives();

    /** The stated triples that describe it, with those of the targets that have the focus node. */
    List<Atom> description(Graph graph, int focus, RuleContext context);

    /** Its focus nodes; or of those only the given one, unless that is {@link Graph#ANY}. */
    int[] focusNodes(Graph graph, int only, RuleContext context);

    /** Gives what it concludes for one of those. */
    void apply(Graph graph, int focus, RuleContext context, Consumer<Atom> conclusions);
}

package io.github.rdf4jepp.internal.reasoning.forward;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Applies the rules that run as queries, between saturations. The monotone ones come first, until they add nothing. Of the
 * others, those of the lowest rank that add something are applied together, once.
 */
final class Rounds {
    private static final int BYTES_PER_CONCLUSION = 96;

    private final Closure closure;
    private final FactStore facts;
    private final List<QueryRule> rules;
    private final Map<Atom, Firing> pinned = new HashMap<>();
    private final Map<QueryRule, Outcome> outcomes = new HashMap<>();
    private long settledAt = -1;
    private int mostPinned;

    /** How a triple was concluded: from the closure as it was after a round. */
    record Firing(QueryRule rule, int focus, int round) {}

    /** The conclusions that were new at a time, each with its focus node. */
    private record Outcome(long time, Map<Atom, Integer> conclusions) {}

    Rounds(Closure closure, List<QueryRule> rules) {
        this.closure = closure;
        this.facts = closure.facts;
        this.rules = rules;
    }

    @Nullable
    Firing firingOf(Atom triple) {
        return pinned.get(triple);
    }

    /** Brings the rules' conclusions up to date, given a way to saturate. If it returns false, the closure is useless. */
    boolean run(BooleanSupplier saturate, Set<Atom> patterns, RuleContext context) {
        if (!saturate.getAsBoolean()) {
            return false;
        } else if (settledAt >= 0
                && rules.stream()
                        .noneMatch(rule -> changed(rule.reads(), settledAt) || changed(rule.gives(), settledAt))) {
            return true;
        }
        facts.round = 0;
        if (!pinned.isEmpty()) {
            pinned.keySet().forEach(triple -> closure.unpin(triple.subject(), triple.predicate(), triple.object()));
            pinned.clear();
            if (!saturate.getAsBoolean()) {
                return false;
            }
        }
        Ranks ranks = new Ranks(rules, closure, patterns, context);
        int roundsWithNewTerms = 0;
        for (List<QueryRule> due = due(ranks, context); !due.isEmpty(); due = due(ranks, context)) {
            QueryRule maker = pin(due, context);
            if (maker != null && ++roundsWithNewTerms > Deriving.MOST_ROUNDS_WITH_NEW_TERMS) {
                throw RuleContext.endless(
                        maker.name(),
                        "have made terms in more than " + Deriving.MOST_ROUNDS_WITH_NEW_TERMS + " rounds");
            } else if (!saturate.getAsBoolean()) {
                return false;
            }
        }
        outcomes.clear();
        facts.round = 0;
        settledAt = facts.clock;
        return true;
    }

    private List<QueryRule> due(Ranks ranks, RuleContext context) {
        List<QueryRule> due = rules.stream()
                .filter(rule -> rule.isMonotone() && adds(rule, context))
                .toList();
        return !due.isEmpty()
                ? due
                : ranks.lowest(rules.stream()
                        .filter(rule -> !rule.isMonotone() && adds(rule, context))
                        .toList());
    }

    private boolean adds(QueryRule rule, RuleContext context) {
        Outcome outcome = outcomes.get(rule);
        if (outcome == null || changed(rule.reads(), outcome.time)) {
            Map<Atom, Integer> conclusions = new LinkedHashMap<>();
            Guard memory = context.guard.child();
            Graph graph = new ClosureView(closure, context);
            for (int focus : rule.focusNodes(graph, Graph.ANY, context)) {
                rule.apply(graph, focus, context, triple -> {
                    if (!isStated(triple) && conclusions.putIfAbsent(triple, focus) == null) {
                        memory.charge(BYTES_PER_CONCLUSION);
                    }
                });
            }
            memory.releaseAll();
            outcome = new Outcome(facts.clock, conclusions);
            outcomes.put(rule, outcome);
        }
        outcome.conclusions.keySet().removeIf(this::isStated);
        return rule.isMonotone()
                ? !outcome.conclusions.isEmpty()
                : outcome.conclusions.keySet().stream()
                        .anyMatch(triple -> !facts.holds(
                                Layers.key(Layers.WHOLE, triple.predicate()), triple.subject(), triple.object()));
    }

    /** Adds the conclusions of the rules, and gives one rule that has made a term, if any has. */
    private @Nullable QueryRule pin(List<QueryRule> due, RuleContext context) {
        int round = facts.round++;
        QueryRule maker = null;
        for (QueryRule rule : due) {
            for (Map.Entry<Atom, Integer> conclusion :
                    Objects.requireNonNull(outcomes.get(rule)).conclusions.entrySet()) {
                Atom triple = conclusion.getKey();
                for (int term : rule.makesTerms() ? triple.terms() : List.<Integer>of()) {
                    maker = context.noteMade(term, rule.name()) ? rule : maker;
                }
                pinned.putIfAbsent(triple, new Firing(rule, conclusion.getValue(), round));
                facts.charge(pinned.size() > mostPinned ? BYTES_PER_CONCLUSION : 0);
                mostPinned = Math.max(mostPinned, pinned.size());
                FactTable table = facts.table(closure.program().keyOf(Layers.STATED, triple.predicate()));
                table.isDerived = true;
                facts.add(table, triple.subject(), triple.object(), FactTable.PINNED);
            }
        }
        return maker;
    }

    private boolean isStated(Atom triple) {
        FactTable table = facts.find(closure.program().keyOf(Layers.STATED, triple.predicate()));
        int fact = table == null
                ? -1
                : table.find(facts.names.representative(triple.subject()), facts.names.representative(triple.object()));
        return table != null && fact >= 0 && FactTable.isStated(table.states[fact]);
    }

    /** A new name may matter to any rule. */
    private boolean changed(List<Atom> patterns, long since) {
        if (isLater(closure.sameAsKey(), since)) {
            return true;
        }
        for (Atom pattern : patterns) {
            if (pattern.predicate() == Graph.ANY
                    ? facts.clock > since
                    : isLater(Layers.key(Layers.WHOLE, pattern.predicate()), since)
                            || isLater(Layers.key(Layers.STEP, pattern.predicate()), since)) {
                return true;
            }
        }
        return false;
    }

    private boolean isLater(long key, long since) {
        FactTable table = facts.find(key);
        return table != null && table.changedAt > since;
    }
}

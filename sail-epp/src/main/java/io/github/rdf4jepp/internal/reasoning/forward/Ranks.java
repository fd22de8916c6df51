package io.github.rdf4jepp.internal.reasoning.forward;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * Ranks the rules that are not monotone: first so that each follows those whose conclusions can lead to what it reads,
 * and then by their order. What a rule reads and gives is known by predicate, and for {@code rdf:type} by class.
 */
final class Ranks {
    private static final Kind EVERYTHING = new Kind(-1, Graph.ANY);

    private final List<QueryRule> rules;
    private final Closure closure;
    private final Program program;
    private final Set<Atom> patterns;
    private final RuleContext context;
    private final int type;
    private @Nullable Map<QueryRule, Integer> levels;

    /** The facts of a relation that have a class as their object, or any object. */
    private record Kind(long key, int object) {}

    /** {@code patterns} are those that the rule set is specialized by. */
    Ranks(List<QueryRule> rules, Closure closure, Set<Atom> patterns, RuleContext context) {
        this.rules = rules;
        this.closure = closure;
        this.program = closure.program();
        this.patterns = patterns;
        this.context = context;
        this.type = context.terms.id(RDF.TYPE);
    }

    /** Those of some rules that have the lowest rank among them. */
    List<QueryRule> lowest(List<QueryRule> some) {
        if (some.size() < 2) {
            return some;
        }
        Map<QueryRule, Integer> known = levels == null ? levels() : levels;
        levels = known;
        Comparator<QueryRule> order = Comparator.comparing((QueryRule rule) -> known.getOrDefault(rule, 0))
                .thenComparing(QueryRule::order);
        QueryRule first = Collections.min(some, order);
        return some.stream().filter(rule -> order.compare(rule, first) == 0).toList();
    }

    private Map<QueryRule, Integer> levels() {
        List<QueryRule> ranked =
                rules.stream().filter(rule -> !rule.isMonotone()).toList();
        Map<List<Atom>, Set<QueryRule>> byConclusions = new HashMap<>();
        Map<QueryRule, Set<QueryRule>> followers = new HashMap<>();
        ranked.forEach(rule -> followers.put(rule, byConclusions.computeIfAbsent(rule.gives(), this::followers)));
        Map<QueryRule, Integer> found = new HashMap<>();
        // Of two rules of which one follows the other, the first has more followers if it counts itself among them.
        List<QueryRule> sorted = new ArrayList<>(ranked);
        Function<QueryRule, Set<QueryRule>> after = rule -> Objects.requireNonNull(followers.get(rule));
        sorted.sort(Comparator.comparing(
                rule -> -after.apply(rule).size() - (after.apply(rule).contains(rule) ? 0 : 1)));
        for (QueryRule rule : sorted) {
            for (QueryRule follower : after.apply(rule)) {
                context.guard.tick();
                if (!follower.isMonotone() && !after.apply(follower).contains(rule)) {
                    found.merge(follower, found.getOrDefault(rule, 0) + 1, Math::max);
                }
            }
        }
        return found;
    }

    /** The rules that read what such triples can lead to. */
    private Set<QueryRule> followers(List<Atom> given) {
        Set<QueryRule> found = new HashSet<>();
        Set<Kind> seen = new HashSet<>();
        Deque<Kind> pending = new ArrayDeque<>();
        Consumer<Kind> add = kind -> {
            if (seen.add(kind)) {
                pending.add(kind);
            }
        };
        given.forEach(atom -> add.accept(kindOf(atom)));
        while (!pending.isEmpty()) {
            Kind kind = pending.removeFirst();
            if (kind.equals(EVERYTHING)
                    || kind.key == closure.sameAsKey()
                    || patterns.stream().anyMatch(pattern -> matches(pattern, kind))) {
                return new HashSet<>(rules);
            }
            forEachTrigger(kind, trigger -> follow(trigger, kind, add));
            for (QueryRule rule : rules) {
                context.guard.tick();
                if (rule.reads().stream().anyMatch(read -> matches(read, kind)) && found.add(rule)) {
                    rule.gives().forEach(atom -> add.accept(kindOf(atom)));
                }
            }
        }
        return found;
    }

    private void forEachTrigger(Kind kind, Consumer<Triggers.Trigger> action) {
        closure.triggers().of(kind.key).byObject.forEach(kind.object, action);
        closure.triggers().of(kind.key).wide.forEach(action);
        for (Triggers.Trigger trigger : closure.triggers().open) {
            if (program.keyOf(trigger.premise.layer(), Layers.predicateOf(kind.key)) == kind.key) {
                action.accept(trigger);
            }
        }
    }

    private void follow(Triggers.Trigger trigger, Kind kind, Consumer<Kind> add) {
        Rule rule = trigger.rule;
        Atom head = rule.head;
        if (Rule.isVariable(head.predicate())) {
            add.accept(EVERYTHING);
            return;
        }
        long key = program.headKey(rule, head.predicate());
        int read = trigger.premise.object();
        Atom hierarchy = rule.atoms().stream()
                .filter(atom -> atom.inSchema() && atom.subject() == read && atom.object() == head.object())
                .findFirst()
                .orElse(null);
        if (head.predicate() == type && kind.object != Graph.ANY && hierarchy != null) {
            new ClosureView(closure.schema(), context)
                    .links(hierarchy.layer(), hierarchy.predicate())
                    .match(kind.object, Graph.ANY)
                    .forEach(parent -> add.accept(new Kind(key, parent.object)));
        } else {
            int object =
                    !Rule.isVariable(head.object()) ? head.object() : head.object() == read ? kind.object : Graph.ANY;
            add.accept(new Kind(key, head.predicate() == type ? object : Graph.ANY));
        }
    }

    private Kind kindOf(Atom given) {
        return given.predicate() == Graph.ANY
                ? EVERYTHING
                : new Kind(
                        program.keyOf(Layers.STEP, given.predicate()),
                        given.predicate() == type ? given.object() : Graph.ANY);
    }

    private boolean matches(Atom pattern, Kind kind) {
        int predicate = pattern.predicate() == Graph.ANY ? Layers.predicateOf(kind.key) : pattern.predicate();
        return program.keyOf(pattern.layer(), predicate) == kind.key
                && (pattern.object() == Graph.ANY || kind.object == Graph.ANY || pattern.object() == kind.object);
    }
}

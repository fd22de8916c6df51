package io.github.rdf4jepp.internal.reasoning.proof;

import io.github.rdf4jepp.internal.graph.Guard;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Searches backward from a triple, breadth first, through premises that hold. A triple is proven once all premises of
 * one of its rules are, so no proof is circular, and the first one found is shallow.
 */
public final class ProofSearch {
    private static final int BYTES_PER_PREMISE = 160;

    private final Grounds grounds;
    private final Guard guard;
    private final Map<Fact, Goal> goals = new HashMap<>();
    private final Deque<Goal> unexplored = new ArrayDeque<>();
    private final List<Runnable> retries = new ArrayList<>();
    private int proven;

    /** A rule set, read backward. */
    public interface Grounds {
        /** The triple as it is stored, if it is. */
        @Nullable
        Derivation stated(Fact fact);

        /** Offers the goal each rule that gives it from premises that hold. */
        void explore(Goal goal);
    }

    private static final class Attempt {
        final Goal goal;
        final String rule;
        final List<Goal> premises;
        int missing;

        Attempt(Goal goal, String rule, List<Goal> premises) {
            this.goal = goal;
            this.rule = rule;
            this.premises = premises;
        }
    }

    /** A triple that holds, and is yet to be proven. */
    public final class Goal {
        /** The triple. */
        public final Fact fact;

        private final List<Attempt> waiting = new ArrayList<>(1);
        private @Nullable Derivation proof;

        private Goal(Fact fact) {
            this.fact = fact;
            this.proof = grounds.stated(fact);
            if (proof == null) {
                unexplored.add(this);
            }
        }

        /** Whether more offers are of use. */
        public boolean isOpen() {
            guard.tick();
            return proof == null;
        }

        /**
         * Notes a rule whose premises are too costly to list. Those that are chosen may rest on the triple itself. So
         * whenever the search has no other way, it asks again for some among the facts that it has not failed to prove.
         */
        public void offerChosen(String rule, Function<Predicate<Fact>, @Nullable List<Fact>> choice) {
            Consumer<Predicate<Fact>> attempt = usable -> {
                List<Fact> premises = isOpen() ? choice.apply(usable) : null;
                if (premises != null) {
                    offer(rule, premises);
                }
            };
            attempt.accept(any -> true);
            retries.add(() -> attempt.accept(premise ->
                    !goals.containsKey(premise) || !goals.get(premise).isOpen()));
        }

        /** Notes that the rule gives the triple from these premises. */
        public void offer(String rule, List<Fact> premises) {
            if (!isOpen()) {
                return;
            }
            guard.charge((long) BYTES_PER_PREMISE * premises.size());
            Attempt attempt = new Attempt(
                    this, rule, premises.stream().map(ProofSearch.this::goal).toList());
            for (Goal premise : attempt.premises) {
                if (premise.proof == null) {
                    attempt.missing++;
                    premise.waiting.add(attempt);
                }
            }
            if (attempt.missing == 0) {
                conclude(attempt);
            }
        }
    }

    private ProofSearch(Grounds grounds, Guard guard) {
        this.grounds = grounds;
        this.guard = guard;
    }

    /** A proof of the fact, if there is one. */
    public static @Nullable Derivation prove(Fact fact, Grounds grounds, Guard guard) {
        ProofSearch search = new ProofSearch(grounds, guard);
        Goal root = search.goal(fact);
        do {
            while (root.isOpen() && !search.unexplored.isEmpty()) {
                Goal next = search.unexplored.removeFirst();
                if (next.isOpen()) {
                    grounds.explore(next);
                }
            }
        } while (root.isOpen() && search.retry());
        return root.proof;
    }

    /** Tells whether it has led to a new goal or proof. */
    private boolean retry() {
        int before = goals.size() + proven;
        retries.forEach(Runnable::run);
        return goals.size() + proven > before;
    }

    private Goal goal(Fact fact) {
        return goals.computeIfAbsent(fact, Goal::new);
    }

    private void conclude(Attempt first) {
        Deque<Attempt> complete = new ArrayDeque<>(List.of(first));
        while (!complete.isEmpty()) {
            Attempt attempt = complete.removeFirst();
            Goal goal = attempt.goal;
            if (goal.proof == null) {
                proven++;
                goal.proof = new Derivation(
                        goal.fact,
                        attempt.rule,
                        attempt.premises.stream()
                                .map(premise -> Objects.requireNonNull(premise.proof))
                                .toList());
                for (Attempt next : goal.waiting) {
                    if (--next.missing == 0) {
                        complete.add(next);
                    }
                }
            }
        }
    }
}

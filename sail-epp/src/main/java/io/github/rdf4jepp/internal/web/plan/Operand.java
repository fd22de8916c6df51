package io.github.rdf4jepp.internal.web.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** A pattern whose order is still open. It can be asked for a plan under any set of known variables. */
final class Operand {
    final Variables variables;
    private final Source source;
    private final Function<Set<String>, Plan> orderer;
    /** Without this, groups inside groups would be tried an exponential number of times. */
    private final Map<Set<String>, Supplier<Plan>> tried = new HashMap<>();

    /** Where the rows come from. */
    enum Source {
        VALUES,
        STORE,
        WEB
    }

    Operand(Variables variables, Source source, Function<Set<String>, Plan> orderer) {
        this.variables = variables;
        this.source = source;
        this.orderer = orderer;
    }

    /** The plan; throws {@link Unsafe} if there is none. */
    Plan order(Set<String> known) {
        return tried.computeIfAbsent(Variables.both(variables.possible(), known), this::attempt)
                .get();
    }

    /**
     * A safe order for a join. Knowing more never makes a pattern unsafe, so taking any operand that is safe finds an
     * order whenever there is one.
     */
    static Plan join(List<Operand> operands, Set<String> given) {
        List<Operand> waiting = new ArrayList<>(operands);
        Set<String> known = new HashSet<>(given);
        Plan plan = takeNext(waiting, known);
        while (!waiting.isEmpty()) {
            plan = new Joined(plan, takeNext(waiting, known), Set.of());
        }
        return plan;
    }

    private static Plan takeNext(List<Operand> waiting, Set<String> known) {
        Map<Operand, Unsafe> refusals = new LinkedHashMap<>();
        for (Operand operand : waiting.stream()
                .sorted(Comparator.comparingInt(each -> each.rank(known)))
                .toList()) {
            try {
                Plan plan = operand.order(known);
                waiting.remove(operand);
                known.addAll(operand.variables.certain());
                return plan;
            } catch (Unsafe refusal) {
                refusals.put(operand, refusal);
            }
        }
        throw rootCause(refusals);
    }

    /** Prefers a refusal that would remain if all the other operands had run. */
    private static Unsafe rootCause(Map<Operand, Unsafe> refusals) {
        return refusals.entrySet().stream()
                .filter(refusal -> refusals.keySet().stream()
                        .noneMatch(other -> !other.equals(refusal.getKey())
                                && !Collections.disjoint(other.variables.certain(), refusal.getValue().missing)))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(refusals.values().iterator().next());
    }

    /**
     * Lower goes first. A local pattern that shares a known variable narrows the rows for free, so it goes before a
     * look-up. One that shares none might list the whole store, so it goes last.
     */
    private int rank(Set<String> known) {
        boolean connected = !Collections.disjoint(variables.certain(), known);
        return switch (source) {
            case VALUES -> 0;
            case STORE -> connected ? 1 : 4;
            case WEB -> connected ? 2 : 3;
        };
    }

    private Supplier<Plan> attempt(Set<String> known) {
        try {
            Plan plan = orderer.apply(known);
            return () -> plan;
        } catch (Unsafe refusal) {
            return () -> {
                throw refusal;
            };
        }
    }
}

package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.plan.Member;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.planner.safety.Unsafe;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Orders a block by taking the best of the members that may run next, again and again. On the Web, knowing more never
 * makes a pattern unsafe, so this finds a safe order whenever there is one.
 */
final class GreedyOrder {
    private static final double LAST = 2;
    private static final double MOST_ROWS = 1e30;

    private final List<Member> members;
    private final Costs costs;
    private final boolean touchesWeb;
    private final List<Node> nodes = new ArrayList<>();
    private final List<Double> sizes = new ArrayList<>();
    private final Map<Integer, Unsafe> refusals = new LinkedHashMap<>();

    /** Each member's candidate, until a slot that it mentions is bound. */
    private final @Nullable Candidate[] ranked;

    private Known known;
    private SlotSet taken = SlotSet.EMPTY;
    private int extras;
    private double rows = 1;
    private double cost;
    private double setup;

    /** A member that may run next. The one with the lowest rank does. */
    record Candidate(int index, Node node, Estimate estimate, double rank) {
        @SuppressWarnings("ReferenceEquality") // nodes that are alike are different members
        boolean isFor(@Nullable Node other) {
            return node == other;
        }
    }

    GreedyOrder(Node.Block block, Known known, Costs costs) {
        this.members = block.members();
        this.costs = costs;
        this.known = known;
        this.touchesWeb = block.shape().is(Shape.Trait.WEB);
        this.ranked = new Candidate[members.size()];
    }

    JoinOrder complete() {
        while (nodes.size() < members.size() + extras) {
            Candidate best = null;
            for (Candidate candidate : candidates()) {
                best = best == null || candidate.rank < best.rank ? candidate : best;
            }
            if (best == null) {
                throw rootCause();
            }
            take(best);
        }
        return new JoinOrder(nodes, sizes, new Estimate(rows, cost, setup));
    }

    List<Candidate> candidates() {
        List<Candidate> candidates = new ArrayList<>();
        refusals.clear();
        for (int index = 0; index < members.size(); index++) {
            Member member = members.get(index);
            if (!taken.has(index) && isReady(member)) {
                try {
                    Candidate candidate = ranked[index];
                    if (candidate == null) {
                        Estimate estimate = costs.of(member.node(), known);
                        candidate = new Candidate(index, member.node(), estimate, rank(index, estimate));
                        ranked[index] = candidate;
                    }
                    candidates.add(candidate);
                } catch (Unsafe refusal) {
                    refusals.put(index, refusal);
                }
            }
        }
        return candidates;
    }

    void take(Candidate candidate) {
        Estimate estimate = candidate.estimate;
        Shape shape = candidate.node.shape();
        cost += rows * estimate.cost();
        setup += estimate.setup();
        // Shares multiply into far too few rows, since conditions go together.
        rows = Math.min(MOST_ROWS, Math.max(rows * estimate.rows(), estimate.rows() == 0 ? 0 : Math.min(rows, 1) / 2));
        SlotSet changed = shape.possible().plus(shape.certain()).minus(known.certain());
        for (int index = 0; index < ranked.length; index++) {
            ranked[index] = members.get(index).node().shape().mentioned().meets(changed) ? null : ranked[index];
        }
        costs.bindWith(candidate.node, changed);
        known = known.after(shape);
        taken = taken.plus(SlotSet.of(candidate.index));
        nodes.add(candidate.node);
        sizes.add(rows);
    }

    /** Takes a node that is no member, and only prepares for one. */
    void takeExtra(Node node, Estimate estimate) {
        extras++;
        take(new Candidate(Slots.NONE, node, estimate, 0));
    }

    /** Takes a member whose size is known better than its costs say, if it may run next. */
    void takeIfReady(Node node, Estimate estimate) {
        for (Candidate ready : candidates()) {
            if (ready.isFor(node)) {
                take(new Candidate(ready.index, node, estimate, 0));
                return;
            }
        }
    }

    private boolean isReady(Member member) {
        return taken.hasAll(member.after())
                && known.certain().hasAll(member.needs())
                && (!(member.node() instanceof Node.Same same)
                        || known.certain().meets(same.shape().certain()));
    }

    /** The classic rank of a join: the growth in rows for each unit of work. */
    private double rank(int index, Estimate estimate) {
        Node node = members.get(index).node();
        if (touchesWeb) {
            return rankOnWeb(node) + (node.shape().is(Shape.Trait.WEB) ? 0 : 0.5 - 0.5 / (1 + estimate.rows()));
        } else if (!costs.frame.execution.reading.rewrites()) {
            return index;
        } else if (node instanceof Node.Optional || (node instanceof Node.Bind && !isAwaited(index))) {
            return LAST;
        }
        double growth = estimate.rows() - 1;
        return growth <= 0 ? growth / estimate.cost() : growth / (growth + 2);
    }

    /**
     * What narrows the rows for free goes before a look-up. A local pattern that shares no known variable might list the
     * whole store, so it goes after.
     */
    private int rankOnWeb(Node node) {
        boolean looksUp = node.shape().is(Shape.Trait.WEB);
        if (node instanceof Node.Dependent) {
            return node instanceof Node.Optional ? 7 : looksUp ? 3 : 0;
        } else if (node instanceof Node.Values) {
            return 1;
        } else if (known.certain().meets(node.shape().certain())) {
            return looksUp ? 4 : 2;
        }
        return looksUp ? 5 : 6;
    }

    private boolean isAwaited(int index) {
        SlotSet bound = members.get(index).node().shape().possible();
        return IntStream.range(index + 1, members.size())
                .anyMatch(later -> members.get(later).node().shape().mentioned().meets(bound));
    }

    /** Prefers a refusal that would remain if all the other members had run. */
    private Unsafe rootCause() {
        return refusals.entrySet().stream()
                .filter(refusal -> refusals.keySet().stream()
                        .noneMatch(other -> !other.equals(refusal.getKey())
                                && members.get(other)
                                        .node()
                                        .shape()
                                        .certain()
                                        .meets(refusal.getValue().missing())))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseGet(() -> refusals.values().iterator().next());
    }
}

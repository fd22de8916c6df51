package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.PatternPlanner;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.plan.SubPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The plans for the pattern of an {@code EXISTS} or a {@code MINUS}. What it means depends on which of its variables a row
 * binds, so the plan for each such set is made when a row first needs it. Any thread may ask.
 */
public final class PatternPlan {
    final SubPattern pattern;
    private final boolean mustShare;
    private final PatternPlanner planner;
    private final SlotSet usual;
    private final Map<SlotSet, Variant> variants = new ConcurrentHashMap<>(2);
    private volatile @Nullable Search listing;

    /** One reading of the pattern, and its plan. */
    record Search(SubPattern.Instance instance, PhysicalPlan plan) {}

    /**
     * For the rows that bind one set of slots.
     *
     * @param searches a row matches if any of them has a solution
     * @param isCostly whether a search takes longer than to look up its last answer
     * @param mayList whether the rows may as well be looked up among all the pattern's solutions
     */
    record Variant(SlotSet bound, List<Search> searches, boolean isCostly, boolean mayList) {}

    /**
     * It is planned at once for the known slots, so that a pattern that is not safe on the Web is refused before any row.
     *
     * @param mustShare whether a solution counts only if it has a variable in common with the row
     */
    public PatternPlan(Frame frame, SubPattern pattern, boolean mustShare, SlotSet known, PatternPlanner planner) {
        this.pattern = pattern;
        this.mustShare = mustShare;
        this.planner = planner;
        this.usual = SlotSet.of(pattern.linkedSlots()).and(known.plus(frame.slots.parameters()));
        variant(usual, frame.execution);
    }

    /** A new test of the frame's rows. */
    public PatternTest test(Frame frame) {
        return new SemiJoins(frame, this, usual);
    }

    Variant variant(SlotSet bound, Execution execution) {
        Variant known = variants.get(bound);
        if (known == null) {
            known = plan(bound, execution);
            variants.putIfAbsent(bound, known);
        }
        return known;
    }

    /** The pattern with no value from outside. */
    SubPattern.Instance whole() {
        return pattern.read(link -> false, null);
    }

    double cost(Frame frame, Node root) {
        return planner.cost(frame, root);
    }

    /** The plan that lists the values which the solutions have for the links. */
    Search listing(Execution execution) {
        Search known = listing;
        if (known == null) {
            SubPattern.Instance instance = whole();
            Frame frame = new Frame(execution, instance.slots());
            SlotSet wanted = SlotSet.of(instance.places());
            known = new Search(instance, planner.plan(frame, instance.root(), SlotSet.EMPTY, wanted));
            listing = known;
        }
        return known;
    }

    private Variant plan(SlotSet bound, Execution execution) {
        Predicate<SubPattern.Link> isBound = link -> bound.has(link.slot());
        SubPattern.Instance instance = pattern.read(isBound, null);
        List<Search> searches = new ArrayList<>();
        if (!mustShare
                || joinedPlaces(instance, bound).meets(instance.root().shape().certain())) {
            searches.add(search(instance, bound, execution));
        } else {
            pattern.links().stream()
                    .filter(link -> isBound.test(link) && !link.isSubstituted())
                    .forEach(link -> searches.add(search(pattern.read(isBound, link), bound, execution)));
            if (searches.isEmpty() && pattern.shape().is(Shape.Trait.WEB)) {
                // It is never evaluated, but must be safe.
                search(instance, bound, execution);
            }
        }
        boolean isCostly = execution.reading.rewrites()
                && !pattern.shape().is(Shape.Trait.VOLATILE)
                && !(instance.root() instanceof Node.Triple);
        boolean mayList = isCostly
                && pattern.shape().isPlain()
                && pattern.graph() == Slots.NONE
                && !bound.isEmpty()
                && !searches.isEmpty()
                && (mustShare
                        ? pattern.links().stream().noneMatch(link -> isBound.test(link) && link.isSubstituted())
                        : pattern.substitutesLikeJoin());
        return new Variant(bound, List.copyOf(searches), isCostly, mayList);
    }

    private Search search(SubPattern.Instance instance, SlotSet bound, Execution execution) {
        Frame frame = new Frame(execution, instance.slots());
        return new Search(instance, planner.plan(frame, instance.root(), joinedPlaces(instance, bound), SlotSet.EMPTY));
    }

    private SlotSet joinedPlaces(SubPattern.Instance instance, SlotSet bound) {
        int[] places = instance.places().clone();
        for (int i = 0; i < places.length; i++) {
            SubPattern.Link link = pattern.links().get(i);
            places[i] = bound.has(link.slot()) && !link.isSubstituted() ? places[i] : Slots.NONE;
        }
        return SlotSet.of(places);
    }
}

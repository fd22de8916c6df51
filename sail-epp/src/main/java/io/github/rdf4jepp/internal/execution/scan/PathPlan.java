package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.PatternPlanner;
import io.github.rdf4jepp.internal.execution.expression.ExpressionPlan;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.plan.CostGroup;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.PathTests;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the stages of one path have in common.
 *
 * @param lookedUp the ends that a search on the Web starts from
 * @param listsAll whether every origin comes from {@link PathOrigins}, and so need not be asked about
 * @param tests the SPARQL in the path's tests
 */
public record PathPlan(
        Node.PathMatch path,
        boolean repeatsMatter,
        SlotSet lookedUp,
        boolean listsAll,
        Map<TripleTest.Embedded, ExpressionPlan> tests,
        @Nullable CostPlan cost) {
    /** Plans the path's tests and its cost, so that any that is not safe on the Web is refused before any row. */
    public static PathPlan of(
            Frame frame,
            Node.PathMatch path,
            boolean repeatsMatter,
            SlotSet lookedUp,
            boolean listsAll,
            PatternPlanner planner) {
        PathTests written = path.tests();
        if (written.conditions().isEmpty() && written.cost() == null) {
            return new PathPlan(path, repeatsMatter, lookedUp, listsAll, Map.of(), null);
        }
        Frame own = new Frame(frame.execution.unordered(), written.slots());
        Map<TripleTest.Embedded, ExpressionPlan> tests = new HashMap<>();
        written.conditions()
                .forEach((test, condition) ->
                        tests.put(test, ExpressionPlan.of(own, condition, own.slots.parameters(), planner)));
        CostGroup cost = written.cost();
        return new PathPlan(
                path,
                repeatsMatter,
                lookedUp,
                listsAll,
                tests,
                cost == null ? null : new CostPlan(cost, own.execution, planner));
    }

    /** The slots whose values make a path another one: its graph, its variables and what its tests read. */
    public static SlotSet settings(Node.PathMatch path) {
        SlotSet slots = SlotSet.of(path.place().graph());
        for (int slot : path.variables().values()) {
            slots = slots.plus(SlotSet.of(slot));
        }
        for (int slot : path.tests().inputs().values()) {
            slots = slots.plus(SlotSet.of(slot));
        }
        return slots;
    }
}

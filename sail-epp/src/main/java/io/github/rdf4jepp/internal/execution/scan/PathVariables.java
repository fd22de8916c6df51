package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.engine.VariableRange;
import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.Map;
import java.util.Objects;
import org.eclipse.rdf4j.query.QueryEvaluationException;

/** Chooses each combination of values for a path's variables. */
public final class PathVariables extends Cursor {
    private static final long MOST_COMBINATIONS = 100_000;

    private final Programs programs;
    private final int[] slots;
    private final VariableRange[] ranges;

    /** For each variable up to the current one: its value at the opening, its choices, and how many were taken. */
    private final int[] before;

    private final int[][] choices;
    private final int[] taken;
    private int current = -1;

    /** The choice for a path that has variables. */
    public PathVariables(Frame frame, PathPlan plan) {
        super(frame);
        PathSpec spec = plan.path().spec();
        Map<String, Position> positions = spec.grammar().variables(spec.path());
        programs = new Programs(frame, plan);
        slots = Slots.of(plan.path().variables());
        ranges = plan.path().variables().keySet().stream()
                .map(name -> new VariableRange(
                        name, Objects.requireNonNull(positions.get(name)), spec.path(), spec.grammar()))
                .toArray(VariableRange[]::new);
        before = new int[slots.length];
        choices = new int[slots.length][];
        taken = new int[slots.length];
    }

    @Override
    public void open() {
        enterNext();
    }

    @Override
    public boolean next() {
        while (current >= 0) {
            guard.tick();
            if (taken[current] == choices[current].length) {
                leave();
                continue;
            }
            row[slots[current]] = choices[current][taken[current]++];
            if (current + 1 == slots.length) {
                return true;
            }
            enterNext();
        }
        return false;
    }

    @Override
    public void close() {
        while (current >= 0) {
            leave();
        }
    }

    private void leave() {
        row[slots[current]] = before[current];
        current--;
    }

    private void enterNext() {
        Node.PathMatch path = programs.path;
        int known = row[slots[++current]];
        before[current] = known;
        taken[current] = 0;
        if (known == Graph.ANY) {
            choices[current] = ranges[current].values(programs.graph(), row[path.start()], row[path.end()], guard);
        } else {
            choices[current] = ranges[current].contains(programs.graph(), known) ? new int[] {known} : Choice.NOTHING;
        }
        double combinations = 1;
        for (int i = 0; i <= current; i++) {
            combinations *= choices[i].length;
        }
        if (current > 0 && combinations > MOST_COMBINATIONS) {
            throw new QueryEvaluationException("the combinations of values for the path variables "
                    + path.spec().outputs() + " are beyond the limit of " + MOST_COMBINATIONS
                    + "; bind some of them first");
        }
    }
}

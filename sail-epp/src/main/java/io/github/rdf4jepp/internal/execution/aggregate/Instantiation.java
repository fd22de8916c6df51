package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.Subquery;
import io.github.rdf4jepp.internal.execution.Watch;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.List;

/** Gives several rows for each of its input's, with values copied to other slots, as {@code CONSTRUCT} does. */
public final class Instantiation extends Cursor {
    private final Frame frame;
    private final Cursor input;
    private final int[] targets;
    private final List<int[]> sources;
    private final List<Watch> lastValues;
    private int next;

    /** It fills in the template. Unless repeats matter, a line that gives the row it gave last is left out. */
    public Instantiation(Frame frame, PhysicalPlan input, Node.Template template, boolean repeatsMatter) {
        super(frame);
        this.input = new Subquery(frame, input);
        this.frame = frame;
        this.targets = template.targets();
        this.sources = template.sources();
        this.lastValues = repeatsMatter
                ? List.of()
                : sources.stream()
                        .map(line -> new Watch(frame, SlotSet.of(line)))
                        .toList();
    }

    @Override
    public void open() {
        lastValues.forEach(Watch::reset);
        next = sources.size();
        input.open();
    }

    @Override
    public boolean next() {
        unbind();
        while (next < sources.size() || input.next()) {
            next = next < sources.size() ? next : 0;
            boolean fits = lastValues.isEmpty() || lastValues.get(next).hasChanged();
            int[] from = sources.get(next++);
            for (int i = 0; fits && i < targets.length; i++) {
                fits = bind(targets[i], frame.at(from[i]));
            }
            if (fits) {
                count = input.count;
                return true;
            }
            unbind();
        }
        return false;
    }

    @Override
    public void close() {
        unbind();
        input.close();
    }

    @Override
    public void announce() {
        input.announce();
    }
}

package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.engine.PathProgram;
import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Integers;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Searches a {@code SHORTEST} path of which at least one end is bound, and gives its length and its steps. */
public final class WalkScan extends Operator {
    private static final int TERMS_PER_TRIPLE = 3;
    private static final int[] NO_WALK = {};

    private final Programs programs;
    private final Node.PathMatch path;
    private final Integers integers;
    private final boolean isAnchored;

    private Ends ends = Ends.none();
    private @Nullable PathProgram program;
    private int target;
    private int[] walk = NO_WALK;
    private int step;

    /** A scan, with the arguments of a {@link PathScan}. */
    public WalkScan(Frame frame, Programs programs, boolean isAnchored) {
        super(frame);
        this.programs = programs;
        this.path = programs.path;
        this.integers = frame.execution.integers;
        this.isAnchored = isAnchored;
    }

    @Override
    public void open() {
        PathProgram current = programs.current();
        int start = row[path.start()];
        int end = row[path.end()];
        boolean backward = start == Graph.ANY;
        program = current;
        walk = NO_WALK;
        if (!isAnchored && !programs.admits(current, backward ? end : start)) {
            ends = Ends.none();
        } else if (backward || end == Graph.ANY) {
            target = backward ? path.start() : path.end();
            ends = current.from(backward ? end : start, backward);
        } else {
            target = Slots.NONE;
            ends = current.shortest(start, end);
        }
    }

    @Override
    public boolean next() {
        while (true) {
            unbind();
            guard.tick();
            if (step * TERMS_PER_TRIPLE < walk.length) {
                if (bindStep(step++) && bindPair()) {
                    return true;
                }
            } else if (!ends.next()) {
                close();
                return false;
            } else {
                step = 0;
                walk = path.steps().length == 0
                        ? NO_WALK
                        : Objects.requireNonNull(program).walk(ends);
                if (walk.length == 0 && bindPair()) {
                    return true;
                }
            }
        }
    }

    @Override
    public void close() {
        unbind();
        ends.close();
        ends = Ends.none();
    }

    @Override
    public void announce() {
        programs.announce();
    }

    private boolean bindPair() {
        return (target == Slots.NONE || bind(target, ends.end))
                && (path.length() == Slots.NONE || bind(path.length(), integers.id(ends.length())));
    }

    private boolean bindStep(int index) {
        int[] slots = path.steps();
        boolean fits = bind(slots[0], integers.id(index + 1L));
        for (int i = 0; fits && i < TERMS_PER_TRIPLE; i++) {
            fits = bind(slots[i + 1], walk[index * TERMS_PER_TRIPLE + i]);
        }
        return fits;
    }
}

package io.github.rdf4jepp.internal.planner.safety;

import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.engine.Walkability;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.Optional;
import java.util.function.IntPredicate;

/** Whether one path pattern is Web-safe, and if not, which step is at fault and what would mend it. */
public final class PathSafety {
    private final Node.PathMatch match;
    private final PathSpec spec;
    private final int start;
    private final int end;
    private final Path path;
    private final Path inverse;
    private final Walkability walkability;
    private final Wording wording;

    /** The check of a path in the Web service. */
    public PathSafety(Node.PathMatch match, Slots slots) {
        this.match = match;
        spec = match.spec();
        start = match.start();
        end = match.end();
        path = Paths.normalize(spec.path());
        inverse = Paths.invert(spec.path());
        walkability = new Walkability(spec.grammar());
        wording = new Wording(slots, spec.prefixes());
    }

    /** The ends that the search starts from, given the known variables. Throws if it cannot start. */
    public int[] origins(IntPredicate isKnown) {
        boolean knowsStart = isKnown.test(start);
        boolean knowsEnd = isKnown.test(end);
        if (!isSafe(knowsStart, knowsEnd)) {
            throw Unsafe.step(
                    wording.path(culprit(knowsStart, knowsEnd)),
                    wording.pattern(match),
                    wording,
                    remedy(knowsStart, knowsEnd));
        }
        match.variables().forEach((name, slot) -> {
            if (!isKnown.test(slot) && !FindableVariables.include(name, spec)) {
                throw Unsafe.variable(name, slot, wording.pattern(match));
            }
        });
        if (knowsStart && canSearch(path)) {
            return new int[] {start};
        } else if (knowsEnd && canSearch(inverse)) {
            return new int[] {end};
        }
        return knowsStart && knowsEnd ? new int[] {start, end} : new int[0];
    }

    private boolean isSafe(boolean knowsStart, boolean knowsEnd) {
        if ((knowsStart && canSearch(path)) || (knowsEnd && canSearch(inverse))) {
            return true;
        } else if (knowsStart && knowsEnd) {
            return spec.walks() == null && walkability.obstacleBetween(path).isEmpty();
        }
        // An end may turn out to be bound, and then the engine searches from it.
        return walkability.findsItsOwnStarts(path) && canSearch(path) && canSearch(inverse);
    }

    private boolean canSearch(Path directed) {
        return obstacle(directed).isEmpty();
    }

    private Optional<Path.Step> obstacle(Path directed) {
        return spec.walks() == null ? walkability.obstacle(directed) : walkability.obstacleToWalks(directed);
    }

    private Path culprit(boolean knowsStart, boolean knowsEnd) {
        for (TripleTest test : spec.grammar().tests(path)) {
            Optional<Path.Step> inTest = walkability.obstacle(new Path.Self(test));
            if (inTest.isPresent()) {
                return inTest.get();
            }
        }
        if (knowsStart) {
            return (knowsEnd ? walkability.obstacleBetween(path).or(() -> obstacle(path)) : obstacle(path))
                    .orElseThrow();
        } else if (knowsEnd) {
            return Paths.invert(obstacle(inverse).orElseThrow());
        }
        Path first = path;
        while (!first.operands().isEmpty()) {
            first = first.operands().get(0);
        }
        return first;
    }

    /** The fewest ends that would have to be bound; none if no binding helps. */
    private int[] remedy(boolean knowsStart, boolean knowsEnd) {
        if (isSafe(true, knowsEnd)) {
            return new int[] {start};
        } else if (isSafe(knowsStart, true)) {
            return new int[] {end};
        }
        return isSafe(true, true) ? new int[] {start, end} : new int[0];
    }
}

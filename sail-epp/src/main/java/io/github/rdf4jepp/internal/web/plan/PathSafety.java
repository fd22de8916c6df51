package io.github.rdf4jepp.internal.web.plan;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.engine.Walkability;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.Var;

/** Whether one path pattern is Web-safe, and if not, which step is at fault and what would mend it. */
final class PathSafety {
    private final PathSpec spec;
    private final Var start;
    private final Var end;
    private final Path path;
    private final Path inverse;
    private final Walkability walkability;
    private final Wording wording;

    PathSafety(PathPattern pattern) {
        spec = pattern.spec();
        start = pattern.ends().getSubjectVar();
        end = pattern.ends().getObjectVar();
        path = Paths.normalize(spec.path());
        inverse = Paths.invert(spec.path());
        walkability = new Walkability(spec.grammar());
        wording = new Wording(spec.prefixes());
    }

    /** The ends that the search starts from, given the known variables. Throws if it cannot start. */
    List<Var> origins(Set<String> known) {
        boolean knowsStart = Variables.isKnown(start, known);
        boolean knowsEnd = Variables.isKnown(end, known);
        if (!isSafe(knowsStart, knowsEnd)) {
            throw Unsafe.step(wording.path(culprit(knowsStart, knowsEnd)), text(), remedy(knowsStart, knowsEnd));
        }
        for (String variable : spec.grammar().variables(path).keySet()) {
            if (!known.contains(variable) && !PathVariables.canBeFound(variable, spec)) {
                throw Unsafe.variable(variable, text());
            }
        }
        if (knowsStart && canSearch(path)) {
            return List.of(start);
        } else if (knowsEnd && canSearch(inverse)) {
            return List.of(end);
        }
        return knowsStart && knowsEnd ? List.of(start, end) : List.of();
    }

    String text() {
        String pattern = wording.term(start) + " " + wording.path(spec.path()) + " " + wording.term(end);
        return spec.shortest() == null ? pattern : "SHORTEST { " + pattern + " }";
    }

    private boolean isSafe(boolean knowsStart, boolean knowsEnd) {
        if ((knowsStart && canSearch(path)) || (knowsEnd && canSearch(inverse))) {
            return true;
        } else if (knowsStart && knowsEnd) {
            return spec.shortest() == null && walkability.obstacleBetween(path).isEmpty();
        }
        // An end may turn out to be bound, and then the engine searches from it.
        return walkability.findsItsOwnStarts(path) && canSearch(path) && canSearch(inverse);
    }

    private boolean canSearch(Path directed) {
        return obstacle(directed).isEmpty();
    }

    private Optional<Path.Step> obstacle(Path directed) {
        return spec.shortest() == null ? walkability.obstacle(directed) : walkability.obstacleToWalks(directed);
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
    private List<Var> remedy(boolean knowsStart, boolean knowsEnd) {
        if (isSafe(true, knowsEnd)) {
            return List.of(start);
        } else if (isSafe(knowsStart, true)) {
            return List.of(end);
        }
        return isSafe(true, true) ? List.of(start, end) : List.of();
    }
}

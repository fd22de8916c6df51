package io.github.rdf4jepp.internal.engine;

import io.github.rdf4jepp.internal.engine.automaton.AutomatonBuilder;
import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What the engine can do on a forward-only graph, where it must know the subject of each triple before reading it.
 * Each question is about a normalized path, and is answered with a step that stands in the way, if one does.
 */
public final class Walkability {
    private final Grammar grammar;
    private final Map<Path, Path.Step> blockedNames = new HashMap<>();
    private final Map<Part, Optional<Path.Step>> fromStart = new HashMap<>();
    private final Map<Path, Optional<Path.Step>> betweenEnds = new HashMap<>();

    /** A path, and the recursive names whose definitions it is part of. */
    private record Part(Path path, Set<String> cycle) {}

    /** The answers for paths that use these names. */
    public Walkability(Grammar grammar) {
        this.grammar = grammar;
        // A name is walkable each way until its definition shows otherwise.
        for (int known = -1; known < blockedNames.size(); ) {
            known = blockedNames.size();
            fromStart.clear();
            betweenEnds.clear();
            for (String name : grammar.definitions().keySet()) {
                Path reference = new Path.Reference(name);
                for (Path use : List.of(reference, new Path.Inverse(reference))) {
                    obstacle(definitionOf(use).orElseThrow(), grammar.cycleOf(name))
                            .ifPresent(step -> blockedNames.putIfAbsent(use, step));
                }
            }
        }
    }

    /** What stops a search from a known start. */
    public Optional<Path.Step> obstacle(Path path) {
        return obstacle(path, Set.of());
    }

    /** What stops a search from a known start for shortest walks, which must follow the left side of each {@code &}. */
    public Optional<Path.Step> obstacleToWalks(Path path) {
        return obstacleToWalks(path, new HashSet<>());
    }

    /** What stops deciding a pair whose ends are both known. {@link KnownEndsRelation} follows the same cases. */
    public Optional<Path.Step> obstacleBetween(Path path) {
        Optional<Path.Step> known = betweenEnds.get(path);
        if (known == null) {
            known = allows(path) || allows(Paths.invert(path)) ? Optional.empty() : obstacleInParts(path);
            betweenEnds.put(path, known);
        }
        return known;
    }

    /** Whether every walk begins in the triples of a constant, so that no end need be known. */
    public boolean findsItsOwnStarts(Path path) {
        return !grammar.mayBeEmpty(path)
                && Starts.firstSteps(path, grammar).stream().allMatch(Walkability::namesSubject);
    }

    /** Whether a search from a known start meets no obstacle. */
    public boolean allows(Path path) {
        return obstacle(path).isEmpty();
    }

    Optional<Path> definitionOf(Path path) {
        return Optional.ofNullable(AutomatonBuilder.definitionOf(path, grammar));
    }

    static Path slice(Path sequence, int from, int to) {
        List<Path> operands = sequence.operands().subList(from, to);
        return operands.size() == 1 ? operands.get(0) : new Path.Sequence(operands);
    }

    private Optional<Path.Step> obstacle(Path path, Set<String> cycle) {
        Part part = new Part(path, cycle);
        Optional<Path.Step> known = fromStart.get(part);
        if (known == null) {
            known = findObstacle(path, cycle);
            fromStart.put(part, known);
        }
        return known;
    }

    private Optional<Path.Step> findObstacle(Path path, Set<String> cycle) {
        if (path instanceof Path.Step step) {
            return step.from() == Position.SUBJECT || namesSubject(step)
                    ? obstacleInTest(step.test(), cycle)
                    : Optional.of(step);
        } else if (path instanceof Path.Self self) {
            return obstacleInTest(self.test(), cycle);
        } else if (path instanceof Path.Reference || path instanceof Path.Inverse) {
            return Optional.ofNullable(blockedNames.get(path));
        } else if (path instanceof Path.Difference difference) {
            return obstacle(difference.left(), cycle).or(() -> obstacleBetween(difference.right()));
        } else if (path instanceof Path.Intersection both) {
            boolean leftLeads = leads(both.left(), both.right(), cycle);
            Path leader = leftLeads ? both.left() : both.right();
            Path other = leftLeads ? both.right() : both.left();
            return obstacle(leader, cycle)
                    .or(() -> recurses(other, cycle) ? obstacle(other, cycle) : obstacleBetween(other));
        }
        return path.operands().stream()
                .flatMap(operand -> obstacle(operand, cycle).stream())
                .findFirst();
    }

    /** Whether a search follows this side of an {@code &} and looks the other up. A fixpoint follows what recurses. */
    private boolean leads(Path side, Path other, Set<String> cycle) {
        return recurses(side, cycle)
                || (!recurses(other, cycle) && obstacle(side, cycle).isEmpty());
    }

    private Optional<Path.Step> obstacleInTest(TripleTest test, Set<String> cycle) {
        if (test instanceof TripleTest.Reaches reaches) {
            return obstacle(Paths.normalize(reaches.path()), cycle);
        }
        return test.operands().stream()
                .flatMap(operand -> obstacleInTest(operand, cycle).stream())
                .findFirst();
    }

    private Optional<Path.Step> obstacleInParts(Path path) {
        int size = path.operands().size();
        Optional<Path> definition = definitionOf(path);
        if (definition.isPresent()) {
            return grammar.isRecursive(AutomatonBuilder.nameOf(path))
                    ? obstacle(path)
                    : obstacleBetween(definition.get());
        } else if (path instanceof Path.Sequence && allows(slice(path, 0, 1))) {
            return obstacleBetween(slice(path, 1, size));
        } else if (path instanceof Path.Sequence) {
            return allows(Paths.invert(slice(path, size - 1, size)))
                    ? obstacleBetween(slice(path, 0, size - 1))
                    : obstacle(path);
        } else if (size == 0
                || (path instanceof Path.Repeat repeat
                        && repeat.bounds().upper().orElse(2) > 1)) {
            return obstacle(path);
        }
        return path.operands().stream()
                .flatMap(operand -> obstacleBetween(operand).stream())
                .findFirst();
    }

    private Optional<Path.Step> obstacleToWalks(Path path, Set<Path> seen) {
        if (!seen.add(path)) {
            return Optional.empty();
        }
        boolean leftOnly = path instanceof Path.Intersection || path instanceof Path.Difference;
        List<Path> walked = definitionOf(path)
                .map(List::of)
                .orElse(leftOnly ? path.operands().subList(0, 1) : path.operands());
        return obstacle(path)
                .or(() -> walked.stream()
                        .flatMap(part -> obstacleToWalks(part, seen).stream())
                        .findFirst());
    }

    private static boolean recurses(Path path, Set<String> cycle) {
        return !cycle.isEmpty() && !Collections.disjoint(Paths.references(path), cycle);
    }

    private static boolean namesSubject(Path.Step step) {
        return step.test() instanceof TripleTest.Is is && is.position() == Position.SUBJECT;
    }
}

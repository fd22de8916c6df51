package io.github.rdf4jepp.internal.path;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Walks and rewrites over one path tree. None follows a reference; {@link Grammar} does that. */
public final class Paths {
    private Paths() {}

    /** The same pairs, with {@code ^} pushed down until it stands only before references. */
    public static Path normalize(Path path) {
        return orient(path, false);
    }

    /** The swapped pairs, in the form that {@link #normalize} gives. */
    public static Path invert(Path path) {
        return orient(path, true);
    }

    /** Gives the path and each path below it to the action, without entering tests. */
    public static void forEachOutsideTests(Path path, Consumer<Path> action) {
        action.accept(path);
        for (Path operand : path.operands()) {
            forEachOutsideTests(operand, action);
        }
    }

    /** Gives every path and every test in the tree to the actions, at any depth. */
    public static void forEach(Path path, Consumer<Path> onPath, Consumer<TripleTest> onTest) {
        forEachOutsideTests(path, part -> {
            onPath.accept(part);
            TripleTest test = testOf(part);
            if (test != null) {
                forEach(test, onPath, onTest);
            }
        });
    }

    /** Gives the test, and every path and test below it, to the actions. */
    public static void forEach(TripleTest test, Consumer<Path> onPath, Consumer<TripleTest> onTest) {
        onTest.accept(test);
        if (test instanceof TripleTest.Reaches reaches) {
            forEach(reaches.path(), onPath, onTest);
        }
        for (TripleTest operand : test.operands()) {
            forEach(operand, onPath, onTest);
        }
    }

    /** The test of a step or of {@code self}; null for any other path. */
    public static @Nullable TripleTest testOf(Path path) {
        if (path instanceof Path.Step step) {
            return step.test();
        }
        return path instanceof Path.Self self ? self.test() : null;
    }

    /** The names that the path uses directly, in its tests too. */
    public static Set<String> references(Path path) {
        Set<String> names = new LinkedHashSet<>();
        forEach(
                path,
                part -> {
                    if (part instanceof Path.Reference reference) {
                        names.add(reference.name());
                    }
                },
                test -> {
                    if (test instanceof TripleTest.Embedded embedded) {
                        names.addAll(embedded.references());
                    }
                });
        return names;
    }

    /** The height of the tree, tests included. */
    public static int depth(Path path) {
        TripleTest test = testOf(path);
        int below = test == null ? 0 : depth(test);
        for (Path operand : path.operands()) {
            below = Math.max(below, depth(operand));
        }
        return below + 1;
    }

    private static int depth(TripleTest test) {
        int below = test instanceof TripleTest.Reaches reaches ? depth(reaches.path()) : 0;
        for (TripleTest operand : test.operands()) {
            below = Math.max(below, depth(operand) + 1);
        }
        return below;
    }

    private static Path orient(Path path, boolean inverted) {
        if (path instanceof Path.Step step) {
            return inverted ? new Path.Step(step.to(), step.test(), step.from()) : step;
        } else if (path instanceof Path.Inverse inverse) {
            return orient(inverse.body(), !inverted);
        } else if (path instanceof Path.Reference) {
            return inverted ? new Path.Inverse(path) : path;
        } else if (path instanceof Path.Self) {
            return path;
        }
        List<Path> operands = new ArrayList<>();
        for (Path operand : path.operands()) {
            operands.add(orient(operand, inverted));
        }
        if (path instanceof Path.Repeat repeat) {
            return new Path.Repeat(operands.get(0), repeat.bounds(), repeat.countsWalks());
        } else if (path instanceof Path.Intersection) {
            return new Path.Intersection(operands.get(0), operands.get(1));
        } else if (path instanceof Path.Difference) {
            return new Path.Difference(operands.get(0), operands.get(1));
        } else if (path instanceof Path.Alternative) {
            return new Path.Alternative(List.copyOf(operands));
        }
        if (inverted) {
            Collections.reverse(operands);
        }
        return new Path.Sequence(List.copyOf(operands));
    }
}

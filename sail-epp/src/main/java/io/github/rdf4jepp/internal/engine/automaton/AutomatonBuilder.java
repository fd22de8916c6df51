package io.github.rdf4jepp.internal.engine.automaton;

import io.github.rdf4jepp.internal.path.Bounds;
import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Builds an {@link Automaton}, with few states, since a search keeps a set of terms for each. */
public final class AutomatonBuilder {
    private final Grammar grammar;
    private final UnaryOperator<Path> unfold;
    private final int largestExpansion;
    private final List<Automaton.Edge> edges = new ArrayList<>();
    private int states = 1;

    private AutomatonBuilder(Grammar grammar, UnaryOperator<Path> unfold, int largestExpansion) {
        this.grammar = grammar;
        this.unfold = unfold;
        this.largestExpansion = largestExpansion;
    }

    /**
     * The automaton of a normalized path. A repetition or a name at the top is always taken apart, so it is never its
     * own label.
     *
     * @param unfold gives a cheaper path with the same pairs as a step, or the step itself
     * @param largestExpansion how many labels a repetition or a name may become before it stays one label
     */
    public static Automaton build(Path path, Grammar grammar, UnaryOperator<Path> unfold, int largestExpansion) {
        AutomatonBuilder builder = new AutomatonBuilder(grammar, unfold, largestExpansion);
        Path body = definitionOf(path, grammar);
        int accepting = body == null && path instanceof Path.Repeat repeat && !builder.expands(repeat)
                ? builder.halves(repeat)
                : builder.add(body == null ? path : body, 0);
        return new Automaton(builder.states, 0, accepting, List.copyOf(builder.edges));
    }

    /** The normalized body of {@code @name} or {@code ^@name}; null for any other path. */
    public static @Nullable Path definitionOf(Path path, Grammar grammar) {
        if (path instanceof Path.Reference reference) {
            return Paths.normalize(grammar.definition(reference.name()));
        }
        return path instanceof Path.Inverse ? Paths.invert(grammar.definition(nameOf(path))) : null;
    }

    /** The name in {@code @name} or {@code ^@name}. */
    public static String nameOf(Path path) {
        return ((Path.Reference) (path instanceof Path.Inverse inverse ? inverse.body() : path)).name();
    }

    /** Adds the path's edges, none of them into {@code from}, and gives the new state where it ends. */
    private int add(Path written, int from) {
        Path path = spelledOut(written);
        if (path instanceof Path.Sequence) {
            int state = from;
            for (Path operand : path.operands()) {
                state = add(operand, state);
            }
            return state;
        } else if (path instanceof Path.Repeat repeat && expands(repeat)) {
            return repeat(repeat, from);
        }
        int to = states++;
        for (Path branch : path instanceof Path.Alternative ? path.operands() : List.of(path)) {
            if (!(path instanceof Path.Alternative) || isLabel(spelledOut(branch))) {
                edges.add(new Automaton.Edge(from, spelledOut(branch), to));
            } else {
                edges.add(new Automaton.Edge(add(branch, from), null, to));
            }
        }
        return to;
    }

    private int repeat(Path.Repeat repeat, int from) {
        Bounds bounds = repeat.bounds();
        int state = from;
        int required = bounds.upper().isEmpty() ? bounds.lower() - 1 : bounds.lower();
        for (int i = 0; i < required; i++) {
            state = add(repeat.body(), state);
        }
        if (bounds.upper().isEmpty()) {
            return closure(repeat.body(), state, bounds.lower() == 0);
        } else if (bounds.lower() > 0 && bounds.lower() == bounds.upper().getAsInt()) {
            return state;
        }
        int to = states++;
        edges.add(new Automaton.Edge(state, null, to));
        for (int i = bounds.lower(); i < bounds.upper().getAsInt(); i++) {
            state = add(repeat.body(), state);
            edges.add(new Automaton.Edge(state, null, to));
        }
        return to;
    }

    private int closure(Path body, int from, boolean mayBeEmpty) {
        int loop = states++;
        Set<Path> labels = new LinkedHashSet<>();
        boolean flat = collectLabels(body, labels);
        if (mayBeEmpty || !flat) {
            edges.add(new Automaton.Edge(from, null, loop));
        }
        if (!flat) {
            int end = add(body, loop);
            edges.add(new Automaton.Edge(end, null, loop));
            return mayBeEmpty ? loop : end;
        }
        for (Path label : labels) {
            edges.add(new Automaton.Edge(loop, label, loop));
            if (!mayBeEmpty) {
                edges.add(new Automaton.Edge(from, label, loop));
            }
        }
        return loop;
    }

    /** Whether repeating the body is the same as repeating a choice of single labels, which it then collects. */
    private boolean collectLabels(Path body, Set<Path> labels) {
        Path path = spelledOut(body);
        if (path instanceof Path.Alternative
                || (path instanceof Path.Repeat repeat && repeat.bounds().equals(Bounds.PLUS))) {
            for (Path operand : path.operands()) {
                if (!collectLabels(operand, labels)) {
                    return false;
                }
            }
            return true;
        }
        labels.add(path);
        return isLabel(path);
    }

    /** Splits a long repetition in two labels, so that it takes a logarithmic number of automata. */
    private int halves(Path.Repeat repeat) {
        Bounds bounds = repeat.bounds();
        int lower = bounds.lower();
        int upper = bounds.upper().orElse(lower);
        int middle = add(new Path.Repeat(repeat.body(), Bounds.between(lower / 2, upper / 2), false), 0);
        int end = add(
                new Path.Repeat(repeat.body(), Bounds.between(lower - lower / 2, upper - upper / 2), false), middle);
        return bounds.upper().isEmpty() ? closure(repeat.body(), end, true) : end;
    }

    private Path spelledOut(Path written) {
        Path path = written;
        while (isName(path) && size(path, largestExpansion) <= largestExpansion && !grammar.isRecursive(nameOf(path))) {
            path = Objects.requireNonNull(definitionOf(path, grammar));
        }
        return path instanceof Path.Step ? unfold.apply(path) : path;
    }

    private boolean isLabel(Path path) {
        return !(path instanceof Path.Sequence
                || path instanceof Path.Alternative
                || (path instanceof Path.Repeat repeat && expands(repeat)));
    }

    private boolean expands(Path.Repeat repeat) {
        return repeat.bounds().copies() == 1 || size(repeat, largestExpansion) <= largestExpansion;
    }

    private static boolean isName(Path path) {
        return path instanceof Path.Reference || path instanceof Path.Inverse;
    }

    /** How many labels the path would become. It stops counting above the limit. */
    private long size(Path path, long limit) {
        if (isName(path)) {
            return grammar.isRecursive(nameOf(path)) ? 1 : sizeOfWritten(grammar.definition(nameOf(path)), limit);
        } else if (path instanceof Path.Repeat repeat) {
            int copies = repeat.bounds().copies();
            return copies > limit
                    ? limit + 1
                    : Math.min(limit + 1, copies * sizeOfWritten(repeat.body(), limit / copies));
        }
        long size = path.operands().isEmpty() ? 1 : 0;
        for (Path operand : path.operands()) {
            size += sizeOfWritten(operand, limit - size);
            if (size > limit) {
                break;
            }
        }
        return size;
    }

    private long sizeOfWritten(Path path, long limit) {
        return path instanceof Path.Inverse inverse ? sizeOfWritten(inverse.body(), limit) : size(path, limit);
    }
}

package io.github.rdf4jepp.internal.path;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The named paths in scope at some place of a query, and what follows from them for a path there. */
public final class Grammar implements Serializable {
    public static final Grammar EMPTY = new Grammar(Map.of());

    private static final long serialVersionUID = 1L;

    private final Map<String, Path> definitions;
    private final Map<String, Set<String>> reachable = new HashMap<>();

    private final Set<String> emptyNames = new HashSet<>();

    /** A grammar of the given definitions. */
    public Grammar(Map<String, Path> definitions) {
        this.definitions = Collections.unmodifiableMap(new LinkedHashMap<>(definitions));
        Map<String, Set<String>> direct = new HashMap<>();
        definitions.forEach((name, body) -> direct.put(name, Paths.references(body)));
        for (String name : definitions.keySet()) {
            Set<String> found = new LinkedHashSet<>();
            Deque<String> pending = new ArrayDeque<>(direct.getOrDefault(name, Set.of()));
            while (!pending.isEmpty()) {
                String next = pending.poll();
                if (direct.containsKey(next) && found.add(next)) {
                    pending.addAll(direct.get(next));
                }
            }
            reachable.put(name, found);
        }
        boolean grew = true;
        while (grew) {
            grew = false;
            for (Map.Entry<String, Path> definition : definitions.entrySet()) {
                grew |= mayBeEmpty(definition.getValue()) && emptyNames.add(definition.getKey());
            }
        }
    }

    /** The definitions, by name. */
    public Map<String, Path> definitions() {
        return definitions;
    }

    /** The body that a name stands for. */
    public Path definition(String name) {
        return Objects.requireNonNull(definitions.get(name), name);
    }

    /** The names that this one uses and that use it; empty unless its definition is recursive. */
    public Set<String> cycleOf(String name) {
        Set<String> cycle = new HashSet<>();
        for (String other : reachableFrom(name)) {
            if (reachableFrom(other).contains(name)) {
                cycle.add(other);
            }
        }
        return cycle;
    }

    /** Whether the definition of the name leads back to it. */
    public boolean isRecursive(String name) {
        return reachableFrom(name).contains(name);
    }

    /** The path, and then the body of each name that it uses, directly or not. */
    public List<Path> withDefinitions(Path path) {
        if (definitions.isEmpty()) {
            return List.of(path);
        }
        Set<String> names = new LinkedHashSet<>();
        for (String name : Paths.references(path)) {
            if (definitions.containsKey(name)) {
                names.add(name);
                names.addAll(reachableFrom(name));
            }
        }
        return Stream.concat(Stream.of(path), names.stream().map(this::definition))
                .toList();
    }

    /** Every test in the path and in the definitions that it uses. */
    public List<TripleTest> tests(Path path) {
        List<TripleTest> tests = new ArrayList<>();
        for (Path body : withDefinitions(path)) {
            Paths.forEach(body, part -> {}, tests::add);
        }
        return tests;
    }

    /** The path variables, each with the position whose terms it ranges over. */
    public Map<String, Position> variables(Path path) {
        Map<String, Position> variables = new LinkedHashMap<>();
        for (TripleTest test : tests(path)) {
            if (test instanceof TripleTest.Variable variable) {
                variables.put(variable.name(), variable.position());
            } else if (test instanceof TripleTest.Constraint constraint && constraint.exported()) {
                variables.putIfAbsent(constraint.variable(), constraint.position());
            }
        }
        return variables;
    }

    /** Whether a step outside the tests starts or ends at a predicate, so that walks may start from predicates. */
    public boolean visitsPredicates(Path path) {
        Set<String> seen = new HashSet<>();
        Deque<Path> pending = new ArrayDeque<>(List.of(path));
        while (!pending.isEmpty()) {
            Path part = pending.pop();
            if (part instanceof Path.Step step
                    && (step.from() == Position.PREDICATE || step.to() == Position.PREDICATE)) {
                return true;
            } else if (part instanceof Path.Reference reference && seen.add(reference.name())) {
                pending.push(definition(reference.name()));
            }
            pending.addAll(part.operands());
        }
        return false;
    }

    /** Whether the path might match without crossing a triple. It errs towards true. */
    public boolean mayBeEmpty(Path path) {
        if (path instanceof Path.Step) {
            return false;
        } else if (path instanceof Path.Reference reference) {
            return emptyNames.contains(reference.name());
        } else if (path instanceof Path.Repeat repeat && repeat.bounds().lower() == 0) {
            return true;
        } else if (path instanceof Path.Difference difference) {
            return mayBeEmpty(difference.left());
        }
        boolean oneSuffices = path instanceof Path.Alternative;
        for (Path operand : path.operands()) {
            if (mayBeEmpty(operand) == oneSuffices) {
                return oneSuffices;
            }
        }
        return !oneSuffices;
    }

    /** Whether the definition uses itself where more pairs could mean fewer, so that it has no least fixpoint. */
    public boolean recursesThroughNegation(String name) {
        Set<String> cycle = cycleOf(name);
        Set<String> negated = new HashSet<>();
        Paths.forEach(
                definition(name),
                part -> {
                    if (part instanceof Path.Difference difference) {
                        negated.addAll(Paths.references(difference.right()));
                    }
                },
                test -> {
                    if (test instanceof TripleTest.Not || test instanceof TripleTest.Embedded) {
                        negated.addAll(Paths.references(new Path.Self(test)));
                    }
                });
        return !Collections.disjoint(cycle, negated);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Grammar that && definitions.equals(that.definitions);
    }

    @Override
    public int hashCode() {
        return definitions.hashCode();
    }

    private Set<String> reachableFrom(String name) {
        return reachable.getOrDefault(name, Set.of());
    }
}

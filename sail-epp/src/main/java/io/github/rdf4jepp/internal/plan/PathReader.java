package io.github.rdf4jepp.internal.plan;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.host.Vars;
import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.Predicates;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.path.Walks;
import io.github.rdf4jepp.internal.tuning.Planning;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.rdf4j.query.algebra.Coalesce;
import org.eclipse.rdf4j.query.algebra.Exists;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/**
 * Reads a path. Where it can, it makes the path's outer steps into patterns of their own, so that they take part in the
 * order of the join: {@code ?x :type/:sub* :C} may start from either end or from the middle.
 */
final class PathReader {
    private final PathPattern pattern;
    private final PathSpec spec;
    private final NameScope scope;
    private final Slots slots;

    private PathReader(PathPattern pattern, NameScope scope) {
        this.pattern = pattern;
        this.spec = pattern.spec();
        this.scope = scope;
        this.slots = scope.slots;
    }

    static Node read(PathPattern pattern, NameScope scope) {
        PathReader reader = new PathReader(pattern, scope);
        int start = scope.slot(pattern.ends().getSubjectVar());
        int end = scope.slot(pattern.ends().getObjectVar());
        PathSpec spec = pattern.spec();
        if (reader.maySplit()) {
            return reader.split(Paths.normalize(spec.path()), start, end);
        }
        // Nothing can show that the Web lacks a term.
        boolean isAnchored =
                !scope.slots.isVariable(start) || !scope.slots.isVariable(end) || scope.place.web() != null;
        return reader.whole(spec, start, end, isAnchored);
    }

    /** Copies the block's variables that tests in the next pattern read, and gives the scope in which they do. */
    static NameScope supplyTests(TupleExpr next, BlockBuilder block, NameScope scope) {
        Map<String, Integer> copies = new HashMap<>();
        SlotSet bound = block.shape().possible();
        for (PathPattern path :
                next instanceof StatementPattern ? List.<PathPattern>of() : Trees.find(next, PathPattern.class)) {
            for (Var input : path.inputs().values()) {
                String name = input.getName();
                if (bound.has(scope.find(name)) && !copies.containsKey(name)) {
                    int copy = scope.slots.parameter(name);
                    copies.put(name, copy);
                    ValueExpr source = scope.testInputs.containsKey(name)
                            ? new Coalesce(List.of(Vars.of(name), Vars.of(name + " outside")))
                            : Vars.of(name);
                    Map<String, Integer> sources = new HashMap<>(Map.of(name, scope.find(name)));
                    sources.compute(name + " outside", (key, absent) -> scope.testInputs.get(name));
                    Shape read = Shape.NONE.reading(
                            scope.slots.binding(scope.find(name), scope.testInputs.getOrDefault(name, Slots.NONE)));
                    block.add(new Node.Bind(
                            read.binding(SlotSet.of(copy), SlotSet.EMPTY),
                            copy,
                            new Expression(read, source, sources, Map.of())));
                }
            }
        }
        return copies.isEmpty() ? scope : scope.withTestInputs(copies);
    }

    /** The ends of a path that crosses a triple are in the graph, so its parts need not ask. */
    private boolean maySplit() {
        Grammar grammar = spec.grammar();
        return scope.reading.rewrites()
                && scope.place.web() == null
                && spec.walks() == null
                && (pattern.outputs().isEmpty() || spec.conditions().isEmpty())
                && !grammar.mayBeEmpty(spec.path())
                && !grammar.visitsPredicates(spec.path());
    }

    private Node split(Path path, int start, int end) {
        if (path instanceof Path.Step step && step.from() != step.to()) {
            Node triples = step.from() == Position.SUBJECT
                    ? triples(step.test(), start, end)
                    : triples(step.test(), end, start);
            if (triples != null) {
                return triples;
            }
        }
        List<Path> operands = path.operands();
        boolean isSmall = operands.size() <= Planning.MOST_OPERANDS_TO_SPLIT
                && !spec.grammar().mayBeEmpty(path);
        // A branch without a variable of the whole path must still be taken once for each of its values.
        if (isSmall && path instanceof Path.Alternative && pattern.outputs().isEmpty()) {
            return PatternReader.union(
                    operands.stream().map(operand -> split(operand, start, end)).toList());
        }
        List<Path> parts = isSmall && path instanceof Path.Sequence ? partsOf(path) : List.of();
        if (parts.size() < 2) {
            return whole(spec.withPath(path), start, end, true);
        }
        BlockBuilder block = new BlockBuilder(scope);
        int from = start;
        for (int i = 0; i < parts.size(); i++) {
            int to = i == parts.size() - 1 ? end : slots.variable("");
            block.add(split(parts.get(i), from, to));
            from = to;
        }
        return block.build();
    }

    /**
     * Each operand alone, unless several repeat: a join of those would follow the same terms again and again. Even then a
     * variable step stands alone, since the engine would try each combination of predicates.
     */
    private static List<Path> partsOf(Path sequence) {
        List<Path> operands = new ArrayList<>();
        Deque<Path> pending = new ArrayDeque<>(sequence.operands());
        while (!pending.isEmpty()) {
            Path next = pending.pop();
            if (next instanceof Path.Sequence) {
                for (int i = next.operands().size() - 1; i >= 0; i--) {
                    pending.push(next.operands().get(i));
                }
            } else {
                operands.add(next);
            }
        }
        if (operands.size() <= Planning.MOST_OPERANDS_TO_SPLIT
                && operands.stream().filter(PathReader::repeats).count() <= 1) {
            return operands;
        }
        List<Path> parts = new ArrayList<>();
        int runStart = 0;
        for (int i = 0; i <= operands.size(); i++) {
            if (i == operands.size() || Paths.testOf(operands.get(i)) instanceof TripleTest.Variable) {
                List<Path> run = List.copyOf(operands.subList(runStart, i));
                parts.addAll(run.size() < 2 ? run : List.of(new Path.Sequence(run)));
                parts.addAll(operands.subList(i, Math.min(i + 1, operands.size())));
                runStart = i + 1;
            }
        }
        return parts;
    }

    private static boolean repeats(Path path) {
        return path instanceof Path.Repeat
                || path instanceof Path.Reference
                || path.operands().stream().anyMatch(PathReader::repeats);
    }

    private @Nullable Node triples(TripleTest test, int subject, int object) {
        if (test instanceof TripleTest.Variable variable && variable.position() == Position.PREDICATE) {
            return PatternReader.triple(subject, output(variable.name()), object, scope);
        }
        Predicates predicates = Predicates.of(test);
        if (predicates == null || predicates.allBut() || predicates.listed().isEmpty()) {
            return null;
        }
        List<Node> branches = new ArrayList<>();
        predicates
                .listed()
                .forEach(term -> branches.add(PatternReader.triple(subject, slots.constant(term), object, scope)));
        return PatternReader.union(branches);
    }

    private Node whole(PathSpec part, int start, int end, boolean isAnchored) {
        Map<String, Integer> variables = new LinkedHashMap<>();
        Shape shape = slots.binding(start, end, scope.place.graph());
        if (!pattern.outputs().isEmpty()) {
            for (String name : part.grammar().variables(part.path()).keySet()) {
                variables.put(name, output(name));
                shape = shape.joined(slots.binding(output(name)));
            }
        }
        WalkSlots walks = part.walks() == null ? null : WalkSlots.of(part.walks(), this::output);
        shape = walks == null ? shape : shape.joined(walks.shape(slots));
        PathTests tests = tests(variables);
        for (int input : tests.inputs().values()) {
            shape = shape.reading(slots.binding(input));
        }
        boolean usesWeb = scope.place.web() != null || tests.usesWeb();
        return new Node.PathMatch(
                shape.with(Shape.Trait.WEB, usesWeb).with(Shape.Trait.HOST, !tests.areShareable()),
                part,
                start,
                end,
                scope.place,
                isAnchored,
                variables,
                walks,
                tests);
    }

    private int output(String name) {
        return scope.slot(Objects.requireNonNull(pattern.outputs().get(name)));
    }

    private PathTests tests(Map<String, Integer> variables) {
        if (spec.conditions().isEmpty()) {
            return PathTests.NONE;
        }
        Slots own = new Slots();
        Map<Integer, Integer> inputs = new LinkedHashMap<>();
        Map<String, Integer> values = new HashMap<>();
        inputs(variables).forEach((name, slot) -> {
            int copy = own.parameter(name);
            values.put(name, copy);
            inputs.put(copy, slot);
        });
        int[] positions = new int[Position.values().length];
        for (Position position : Position.values()) {
            positions[position.ordinal()] = own.parameter(position.keyword());
            values.put(spec.markers().position(position), positions[position.ordinal()]);
        }
        Location place = scope.place;
        if (place.graph() != Slots.NONE) {
            place = new Location(own.parameter(""), place.isNamed(), place.web());
            inputs.put(place.graph(), scope.place.graph());
        }
        Map<TripleTest.Embedded, Expression> conditions = new HashMap<>();
        Walks.Cost cost = spec.walks() == null ? null : spec.walks().cost();
        CostGroup costGroup = null;
        for (Map.Entry<TripleTest.Embedded, ValueExpr> test : spec.conditions().entrySet()) {
            NameScope inside = new NameScope(scope.reading.withNothingGiven(), own).at(place);
            inside.fixed.putAll(
                    test.getKey() instanceof TripleTest.Constraint constraint
                            ? Map.of(
                                    constraint.variable(),
                                    positions[constraint.position().ordinal()])
                            : values);
            if (cost != null && cost.group().equals(test.getKey())) {
                costGroup = CostGroup.read(cost, (Exists) test.getValue(), inside, spec.markers());
            } else {
                conditions.put(
                        test.getKey(), ExpressionReader.read(test.getValue(), inside, SlotSet.EMPTY, SlotSet.EMPTY));
            }
        }
        return new PathTests(own, conditions, costGroup, positions, inputs);
    }

    /** The slot of each name that the tests can read. */
    private Map<String, Integer> inputs(Map<String, Integer> variables) {
        Map<String, Integer> inputs = new LinkedHashMap<>(variables);
        pattern.inputs().forEach((name, term) -> {
            int slot = term.hasValue() ? scope.slot(term) : scope.findFixed(term.getName());
            if (slot == Slots.NONE) {
                slot = scope.testInputs.getOrDefault(
                        term.getName(), scope.defaultInputs.getOrDefault(term.getName(), Slots.NONE));
            }
            if (slot != Slots.NONE) {
                inputs.put(name, slot);
            } else if (spec.required().containsKey(name)) {
                throw spec.unbound(name);
            }
        });
        return inputs;
    }
}

package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.engine.Environment;
import io.github.rdf4jepp.internal.engine.FirstSteps;
import io.github.rdf4jepp.internal.engine.Pairs;
import io.github.rdf4jepp.internal.engine.PathProgram;
import io.github.rdf4jepp.internal.engine.VariableRange;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.Shortest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.jspecify.annotations.Nullable;

/** One path node during one query: chooses its graphs and the values of its variables, and keeps what it compiled. */
final class PathMatcher {
    private static final int MOST_PROGRAMS = 64;
    private static final long MOST_COMBINATIONS = 100_000;

    final Slots slots;
    final Guard guard;
    final int startSlot;
    final int endSlot;
    final int lengthSlot;
    final int[] stepSlots;

    private final PathPattern pattern;
    private final PathSpec spec;
    private final Conditions conditions;
    private final ActiveGraphs graphs;
    private final PathProgram.Answer answer;
    private final int graphSlot;
    /** How many ways there are to give values to the first so many variables. */
    private final long[] combinations;

    private final Map<String, Integer> valueSlots = new LinkedHashMap<>();
    private final List<Integer> variableSlots = new ArrayList<>();
    private final List<VariableRange> ranges = new ArrayList<>();
    private final Map<List<@Nullable Value>, Compiled> programs = new LinkedHashMap<>(4, 0.75f, true);

    /** A program, and the dictionary of its graph. */
    record Compiled(PathProgram program, Terms terms) {}

    PathMatcher(PathPattern pattern, QueryScope scope, QueryEvaluationContext context, Conditions conditions) {
        this.pattern = pattern;
        this.spec = pattern.spec();
        this.conditions = conditions;
        this.guard = scope.guard();
        this.slots = new Slots(context);
        StatementPattern ends = pattern.ends();
        graphs = new ActiveGraphs(scope, context.getDataset(), ends.getContextVar() != null);
        startSlot = slots.output(ends.getSubjectVar());
        endSlot = slots.output(ends.getObjectVar());
        graphSlot = ends.getContextVar() == null ? -1 : slots.output(ends.getContextVar());
        spec.grammar().variables(spec.path()).forEach((name, position) -> {
            variableSlots.add(outputSlot(name));
            valueSlots.put(name, outputSlot(name));
            ranges.add(new VariableRange(name, position, spec.path(), spec.grammar()));
        });
        combinations = new long[ranges.size() + 1];
        combinations[0] = 1;
        Shortest shortest = spec.shortest();
        String length = shortest == null ? null : shortest.length();
        lengthSlot = length == null ? -1 : outputSlot(length);
        stepSlots = shortest == null
                ? new int[0]
                : shortest.steps().stream().mapToInt(this::outputSlot).toArray();
        pattern.inputs().forEach((name, variable) -> valueSlots.put(name, slots.input(variable)));
        if (shortest != null) {
            answer = stepSlots.length > 0 ? PathProgram.Answer.WALKS : PathProgram.Answer.LENGTHS;
        } else {
            answer = pattern.countsMatter() ? PathProgram.Answer.COUNTS : PathProgram.Answer.PAIRS;
        }
    }

    /** How many choices come before a search: that of the graph, and one for each path variable. */
    int choices() {
        return ranges.size() + (graphSlot < 0 ? 0 : 1);
    }

    /** The rows that follow from making one more choice. */
    Iterator<@Nullable Value[]> choose(int choice, @Nullable Value[] row) {
        int variable = graphSlot < 0 ? choice : choice - 1;
        int slot = variable < 0 ? graphSlot : variableSlots.get(variable);
        List<Value> values = variable < 0 ? graphNames(row) : values(ranges.get(variable), row[slot], row);
        if (variable >= 0) {
            combinations[variable + 1] = combinations[variable] * values.size();
            if (variable > 0 && combinations[variable + 1] > MOST_COMBINATIONS) {
                throw new QueryEvaluationException("the combinations of values for the path variables " + spec.outputs()
                        + " are beyond the limit of " + MOST_COMBINATIONS + "; bind some of them first");
            }
        }
        return values.stream()
                .map(value -> {
                    @Nullable Value[] chosen = row.clone();
                    chosen[slot] = value;
                    return chosen;
                })
                .iterator();
    }

    /** The program for a row in which every choice is made. */
    Compiled compiled(@Nullable Value[] row) {
        List<@Nullable Value> key = graphSlot < 0 && valueSlots.isEmpty() ? List.of() : keyOf(row);
        Compiled compiled = programs.get(key);
        if (compiled == null) {
            if (programs.size() == MOST_PROGRAMS || guard.available() < guard.limit() / 2) {
                programs.values().forEach(old -> old.program.release());
                programs.clear();
            }
            Map<String, Value> values = new HashMap<>();
            valueSlots.forEach(
                    (name, slot) -> Optional.ofNullable(row[slot]).ifPresent(value -> values.put(name, value)));
            Graph graph = graphs.graph(graphName(row));
            Environment environment = conditions.environment(values, graphName(row));
            compiled = new Compiled(
                    new PathProgram(spec.path(), spec.grammar(), answer, graph, environment, guard), graph.terms());
            programs.put(key, compiled);
        }
        return compiled;
    }

    Pairs pairs(Compiled compiled, @Nullable Value[] row) {
        if (startSlot == endSlot && row[startSlot] == null) {
            return compiled.program.loops();
        }
        return compiled.program.pairs(
                compiled.terms.idOrAny(row[startSlot]), compiled.terms.idOrAny(row[endSlot]), isAnchored(row));
    }

    private boolean isAnchored(@Nullable Value[] row) {
        return (row[startSlot] != null && pattern.isAnchored(Position.SUBJECT))
                || (row[endSlot] != null && pattern.isAnchored(Position.OBJECT));
    }

    private List<@Nullable Value> keyOf(@Nullable Value[] row) {
        List<@Nullable Value> key = new ArrayList<>();
        key.add(graphName(row));
        valueSlots.values().forEach(slot -> key.add(row[slot]));
        return key;
    }

    private @Nullable Value graphName(@Nullable Value[] row) {
        return graphSlot < 0 ? null : row[graphSlot];
    }

    private List<Value> graphNames(@Nullable Value[] row) {
        boolean mayBeEmpty = spec.grammar().mayBeEmpty(spec.path());
        Value given = row[graphSlot];
        if (given != null) {
            return graphs.has(given, mayBeEmpty) ? List.of(given) : List.of();
        } else if (mayBeEmpty || spec.grammar().visitsPredicates(spec.path())) {
            return graphs.names(null, false, false);
        }
        boolean fromStart = row[startSlot] != null;
        Set<Position> origins = FirstSteps.origins(
                fromStart ? Paths.normalize(spec.path()) : Paths.invert(spec.path()), spec.grammar());
        return graphs.names(
                row[fromStart ? startSlot : endSlot],
                origins.contains(Position.SUBJECT),
                origins.contains(Position.OBJECT));
    }

    private List<Value> values(VariableRange range, @Nullable Value given, @Nullable Value[] row) {
        Graph graph = graphs.graph(graphName(row));
        Terms terms = graph.terms();
        if (given != null) {
            return range.contains(graph, terms.id(given)) ? List.of(given) : List.of();
        }
        int[] values = range.values(graph, terms.idOrAny(row[startSlot]), terms.idOrAny(row[endSlot]), guard);
        return Arrays.stream(values).mapToObj(terms::value).toList();
    }

    private int outputSlot(String name) {
        return slots.output(Objects.requireNonNull(pattern.outputs().get(name)));
    }
}

package io.github.rdf4jepp.internal.answers;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.path.Selection;
import io.github.rdf4jepp.internal.path.Walks;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.Difference;
import org.eclipse.rdf4j.query.algebra.Distinct;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.Order;
import org.eclipse.rdf4j.query.algebra.Reduced;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/**
 * Puts the rows of {@code STEPS} or {@code NODES} together again into walks. A query may leave out the columns that tell
 * walks apart, and sort or drop rows, so this gives up wherever the rows allow more than one reading.
 */
final class WalkReader {
    private static final Pattern SIGN = Pattern.compile("(?i)STEPS|NODES");

    private final Var start;
    private final Var end;
    private final Walks clauses;
    private final String index;

    /** One column for {@code NODES}, and three for {@code STEPS}. */
    private final List<String> columns;

    private final boolean keepsOrder;
    private final boolean keepsRows;
    private final List<Slice> slices;

    private WalkReader(PathPattern pattern, Walks clauses, List<String> variables, TupleExpr query) {
        this.start = pattern.ends().getSubjectVar();
        this.end = pattern.ends().getObjectVar();
        this.clauses = clauses;
        this.index = variables.get(0);
        this.columns = variables.subList(1, variables.size());
        this.keepsOrder = hasNone(query, List.of(Order.class, Distinct.class, Reduced.class, Group.class));
        this.keepsRows = hasNone(query, List.of(Filter.class, Join.class, Difference.class, Group.class));
        this.slices = Trees.find(query, Slice.class);
    }

    /** A reader for the query's first such clause whose terms are among the result's columns. */
    static Optional<WalkReader> of(TypedQuery query, List<String> selected) {
        return query.algebraIfItHas(SIGN).flatMap(tree -> {
            for (PathPattern pattern : Trees.find(tree, PathPattern.class)) {
                Walks clauses = pattern.spec().walks();
                for (List<String> variables :
                        clauses == null ? List.<List<String>>of() : List.of(clauses.steps(), clauses.nodes())) {
                    if (!variables.isEmpty()
                            && selected.contains(variables.get(1))
                            && selected.contains(variables.get(variables.size() - 1))) {
                        return Optional.of(new WalkReader(pattern, Objects.requireNonNull(clauses), variables, tree));
                    }
                }
            }
            return Optional.empty();
        });
    }

    /** The triples of the rows, with no claim about walks. {@code NODES} has none. */
    List<Edge> steps(List<BindingSet> rows) {
        return columns.size() == 1
                ? List.of()
                : rows.stream().filter(this::hasTerms).map(this::edgeOf).toList();
    }

    /**
     * The walks, or none if the rows do not show them for certain.
     *
     * @param isCutShort whether more rows follow, in which case the walks that lack some are left out
     */
    List<Walk> read(List<BindingSet> rows, boolean isCutShort) {
        Map<List<Optional<Value>>, List<BindingSet>> groups = new LinkedHashMap<>();
        rows.stream()
                .filter(this::hasTerms)
                .forEach(row -> groups.computeIfAbsent(keyOf(row), any -> new ArrayList<>())
                        .add(row));
        boolean lacksStart = slices.stream().anyMatch(slice -> slice.getOffset() > 0);
        boolean lacksEnd =
                isCutShort || slices.stream().anyMatch(slice -> slice.hasLimit() && rows.size() >= slice.getLimit());
        Set<Walk> walks = new LinkedHashSet<>();
        for (List<BindingSet> group : groups.values()) {
            for (List<BindingSet> parts : separate(group)) {
                boolean mayBeCut =
                        lacksStart || (lacksEnd && (!keepsOrder || parts.contains(rows.get(rows.size() - 1))));
                Optional<Walk> walk = join(parts, mayBeCut);
                if (walk.isEmpty() && !isCutShort) {
                    return List.of();
                }
                walk.ifPresent(walks::add);
            }
        }
        return List.copyOf(walks);
    }

    /** What stays the same along a walk: its ends, number, length and cost. */
    private List<Optional<Value>> keyOf(BindingSet row) {
        return Stream.of(start.getName(), end.getName(), clauses.number(), clauses.length(), clauses.total())
                .map(name -> Optional.ofNullable(name).map(row::getValue))
                .toList();
    }

    /** The rows of each walk, in its order. An empty list stands for rows that cannot be told apart. */
    private List<List<BindingSet>> separate(List<BindingSet> group) {
        BindingSet first = group.get(0);
        if (first.getValue(index) != null) {
            return byIndex(group);
        }
        Value from = valueOf(start, first);
        Value to = valueOf(end, first);
        if (from == null || to == null) {
            return List.of(List.of());
        }
        boolean isOneWalk = clauses.selection().isSingle()
                || (clauses.number() != null && first.getValue(clauses.number()) != null);
        if (isOneWalk && columns.size() > 1 && !keepsOrder) {
            return List.of(chained(group, from));
        }
        return keepsOrder ? inSequence(group, from, to, isOneWalk) : List.of(List.of());
    }

    /** A join may repeat a row. If an index comes with other terms too, the walks must follow each other. */
    private List<List<BindingSet>> byIndex(List<BindingSet> group) {
        SortedMap<Integer, BindingSet> alone = new TreeMap<>();
        if (group.stream().allMatch(row -> hasSameTerms(alone.computeIfAbsent(positionOf(row), any -> row), row))) {
            return List.of(List.copyOf(alone.values()));
        }
        List<List<BindingSet>> walks = new ArrayList<>();
        BindingSet previous = null;
        for (BindingSet row : group) {
            boolean isRepeated =
                    previous != null && positionOf(previous) == positionOf(row) && hasSameTerms(previous, row);
            if (!isRepeated) {
                if (previous == null || positionOf(row) <= positionOf(previous)) {
                    walks.add(new ArrayList<>());
                }
                walks.get(walks.size() - 1).add(row);
            }
            previous = row;
        }
        return keepsOrder ? walks : List.of(List.of());
    }

    /** A walk may pass its end and go on, so the next begins only where this one cannot. */
    private List<List<BindingSet>> inSequence(List<BindingSet> group, Value from, Value to, boolean isOneWalk) {
        List<List<BindingSet>> walks = new ArrayList<>(List.of(new ArrayList<>()));
        Value at = from;
        BindingSet previous = null;
        for (BindingSet row : group) {
            Edge step = edgeOf(row);
            boolean mayBegin = previous != null && !isOneWalk && at.equals(to) && step.touches(from);
            boolean mayGoOn =
                    columns.size() > 1 ? step.touches(at) : clauses.selection().mode() != Selection.Mode.ACYCLIC;
            if ((mayBegin && mayGoOn) || (previous != null && hasSameTerms(previous, row))) {
                return List.of(List.of());
            } else if (mayBegin) {
                walks.add(new ArrayList<>());
                at = from;
            }
            walks.get(walks.size() - 1).add(row);
            at = step.otherEnd(at);
            previous = row;
        }
        return walks;
    }

    /** The steps of one walk in their order, if just one goes on from each term. */
    private List<BindingSet> chained(List<BindingSet> group, Value from) {
        List<BindingSet> left = new ArrayList<>(group);
        List<BindingSet> chain = new ArrayList<>();
        Value at = from;
        while (!left.isEmpty()) {
            Value here = at;
            List<BindingSet> next =
                    left.stream().filter(row -> edgeOf(row).touches(here)).toList();
            if (next.size() != 1) {
                return List.of();
            }
            left.remove(next.get(0));
            chain.add(next.get(0));
            at = edgeOf(next.get(0)).otherEnd(here);
        }
        return chain;
    }

    /** The walk that the rows are, if they are a whole one and it has only one direction. */
    private Optional<Walk> join(List<BindingSet> parts, boolean mayBeCut) {
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        BindingSet first = parts.get(0);
        int firstIndex = columns.size() == 1 ? 0 : 1;
        Value from = valueOf(start, first);
        Value to = valueOf(end, first);
        Value length = clauses.length() == null ? null : first.getValue(clauses.length());
        boolean hasGap = first.getValue(index) != null
                && (positionOf(first) != firstIndex
                        || positionOf(parts.get(parts.size() - 1)) != firstIndex + parts.size() - 1);
        // A part of a walk can have the same ends as the whole, unless no term comes twice.
        boolean endsShowIt = from != null && to != null && clauses.selection().mode() == Selection.Mode.ACYCLIC;
        if (hasGap || (length == null && (mayBeCut ? !endsShowIt : to == null && !keepsRows))) {
            return Optional.empty();
        }
        List<Walk> readings = Stream.of(edgeOf(first).subject(), edgeOf(first).object())
                .distinct()
                .filter(term -> from == null || from.equals(term))
                .flatMap(term -> walkFrom(term, parts).stream())
                .filter(walk ->
                        to == null || to.equals(walk.terms().get(walk.edges().size())))
                .filter(walk -> length == null
                        || length.stringValue()
                                .equals(String.valueOf(walk.edges().size())))
                .toList();
        return readings.size() == 1 ? Optional.of(readings.get(0)) : Optional.empty();
    }

    private Optional<Walk> walkFrom(Value from, List<BindingSet> parts) {
        List<Value> terms = new ArrayList<>(List.of(from));
        List<Edge> edges = new ArrayList<>();
        for (BindingSet row : columns.size() == 1 ? parts.subList(1, parts.size()) : parts) {
            Value at = terms.get(terms.size() - 1);
            Edge edge = columns.size() == 1 ? new Edge(at, null, edgeOf(row).object()) : edgeOf(row);
            if (!edge.touches(at)) {
                return Optional.empty();
            }
            edges.add(edge);
            terms.add(edge.otherEnd(at));
        }
        return Optional.of(new Walk(terms, edges));
    }

    /** For {@code NODES}, a loop at the row's term. */
    private Edge edgeOf(BindingSet row) {
        return new Edge(
                row.getValue(columns.get(0)),
                columns.size() == 1 ? null : row.getValue(columns.get(1)),
                row.getValue(columns.get(columns.size() - 1)));
    }

    private boolean hasTerms(BindingSet row) {
        return row.getValue(columns.get(0)) != null && row.getValue(columns.get(columns.size() - 1)) != null;
    }

    private boolean hasSameTerms(BindingSet one, BindingSet other) {
        return edgeOf(one).equals(edgeOf(other));
    }

    private int positionOf(BindingSet row) {
        return row.getValue(index) instanceof Literal number
                        && number.getLabel().matches("\\d{1,9}")
                ? number.intValue()
                : -1;
    }

    private static @Nullable Value valueOf(Var end, BindingSet row) {
        return end.hasValue() ? end.getValue() : row.getValue(end.getName());
    }

    private static boolean hasNone(TupleExpr query, List<Class<?>> types) {
        return types.stream().allMatch(type -> Trees.find(query, type).isEmpty());
    }
}

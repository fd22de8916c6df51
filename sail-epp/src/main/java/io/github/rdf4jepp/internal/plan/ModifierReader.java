package io.github.rdf4jepp.internal.plan;

import io.github.rdf4jepp.internal.algebra.Trees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.AggregateOperator;
import org.eclipse.rdf4j.query.algebra.Count;
import org.eclipse.rdf4j.query.algebra.Distinct;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.GroupElem;
import org.eclipse.rdf4j.query.algebra.MultiProjection;
import org.eclipse.rdf4j.query.algebra.Order;
import org.eclipse.rdf4j.query.algebra.OrderElem;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.ProjectionElem;
import org.eclipse.rdf4j.query.algebra.ProjectionElemList;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Reduced;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.UnaryValueOperator;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.jspecify.annotations.Nullable;

/** Reads what works on whole tables of rows: projection, grouping, order, duplicates and limits. */
final class ModifierReader {
    private ModifierReader() {}

    /** The node, or null if the operator is of another kind. */
    static @Nullable Node read(TupleExpr operator, NameScope scope) {
        if (operator instanceof Projection projection) {
            ProjectionElemList list = projection.getProjectionElemList();
            return renames(list)
                    ? template(projection.getArg(), List.of(list), scope)
                    : PatternReader.read(projection.getArg(), scope.inner(list.getProjectedNames()));
        } else if (operator instanceof MultiProjection projections) {
            return template(projections.getArg(), projections.getProjections(), scope);
        } else if (operator instanceof Distinct || operator instanceof Reduced) {
            return unique((UnaryTupleOperator) operator, scope);
        } else if (operator instanceof Slice slice) {
            Node input = PatternReader.read(slice.getArg(), scope);
            // The host's parser puts the limit of an ASK below its grouping and its final VALUES.
            return isOfAsk(slice) && slice.getParentNode() != null && !(slice.getParentNode() instanceof QueryRoot)
                    ? input
                    : new Node.Window(
                            sealed(input, SlotSet.EMPTY),
                            input,
                            slice.hasOffset() ? slice.getOffset() : 0,
                            slice.hasLimit() ? slice.getLimit() : Long.MAX_VALUE,
                            !isOfAsk(slice));
        } else if (operator instanceof Order order) {
            Node input = PatternReader.read(order.getArg(), scope);
            List<Node.Sort.Key> keys = new ArrayList<>();
            for (OrderElem element : order.getElements()) {
                keys.add(new Node.Sort.Key(expression(element.getExpr(), input, scope), element.isAscending()));
            }
            return sort(input, keys);
        }
        return operator instanceof Group group ? grouping(group, scope) : null;
    }

    private static boolean isOfAsk(Slice slice) {
        TupleExpr below = slice.getArg();
        return slice.getOffset() == 0
                && slice.getLimit() == 1
                && !(below instanceof Projection || below instanceof Distinct || below instanceof Reduced)
                && !Trees.isWithin(slice, Projection.class)
                && !Trees.isWithin(slice, MultiProjection.class);
    }

    private static boolean renames(ProjectionElemList list) {
        return list.getElements().stream()
                .anyMatch(element ->
                        !element.getProjectionAlias().orElse(element.getName()).equals(element.getName()));
    }

    private static Node template(TupleExpr pattern, List<ProjectionElemList> lists, NameScope scope) {
        NameScope inner = scope.inner(List.of());
        Node input = PatternReader.read(pattern, inner);
        Set<String> distinctNames = new LinkedHashSet<>();
        lists.forEach(list -> distinctNames.addAll(list.getProjectedNames()));
        List<String> names = List.copyOf(distinctNames);
        List<int[]> sources = new ArrayList<>();
        for (ProjectionElemList list : lists) {
            int[] row = new int[names.size()];
            Arrays.fill(row, Slots.NONE);
            for (ProjectionElem element : list.getElements()) {
                row[names.indexOf(element.getProjectionAlias().orElse(element.getName()))] =
                        inner.find(element.getName());
            }
            sources.add(row);
        }
        int[] targets = names.stream().mapToInt(scope::output).toArray();
        Shape shape = Shape.NONE.reading(input.shape()).binding(SlotSet.of(targets), SlotSet.EMPTY);
        return new Node.Template(shape, input, targets, sources);
    }

    private static Node unique(UnaryTupleOperator operator, NameScope scope) {
        Node input = PatternReader.read(operator.getArg(), scope);
        SlotSet columns = SlotSet.of(Slots.of(scope.variablesAmong(input.shape().possible())));
        boolean onlyAdjacent = operator instanceof Reduced;
        // Dropping the duplicates first leaves less to sort, and lets a limit reach the sort.
        if (scope.reading.rewrites()
                && !onlyAdjacent
                && input instanceof Node.Sort sort
                && sort.keys().stream()
                        .map(key -> key.value().shape())
                        .allMatch(key -> !key.is(Shape.Trait.VOLATILE) && columns.hasAll(key.mentioned()))) {
            return sort(unique(sort.input(), columns, false), sort.keys());
        }
        return unique(input, columns, onlyAdjacent);
    }

    private static Node unique(Node input, SlotSet columns, boolean onlyAdjacent) {
        SlotSet certain = input.shape().certain().and(columns);
        Shape shape = sealed(input, certain);
        return new Node.Unique(onlyAdjacent ? shape : shape.binding(columns, certain), input, columns, onlyAdjacent);
    }

    private static Node sort(Node input, List<Node.Sort.Key> keys) {
        Shape shape = sealed(input, SlotSet.EMPTY).with(Shape.Trait.SORTED, true);
        for (Node.Sort.Key key : keys) {
            shape = shape.reading(key.value().shape());
        }
        return new Node.Sort(shape, input, keys);
    }

    private static Node grouping(Group group, NameScope scope) {
        NameScope inner = scope.inner(group.getGroupBindingNames());
        Node input = PatternReader.read(group.getArg(), inner);
        Shape shape = input.shape();
        int[] keys = group.getGroupBindingNames().stream().mapToInt(scope::slot).toArray();
        SlotSet bound = SlotSet.of(keys).and(shape.possible());
        SlotSet certain = bound.and(shape.certain());
        shape = shape.hiding(SlotSet.of(keys).minus(certain).minus(fixedAmong(keys, scope.slots)));
        List<Node.Grouping.Aggregate> aggregates = new ArrayList<>();
        for (GroupElem element : group.getGroupElements()) {
            Node.Grouping.Aggregate aggregate =
                    aggregate(scope.slot(element.getName()), element.getOperator(), input, inner);
            aggregates.add(aggregate);
            Shape target = scope.slots
                    .binding(aggregate.target())
                    .with(Shape.Trait.HOST, aggregate.argument() == null && !(element.getOperator() instanceof Count));
            bound = bound.plus(target.possible());
            certain = element.getOperator() instanceof Count ? certain.plus(target.certain()) : certain;
            shape = shape.reading(target).reading(scope.slots.binding(Slots.of(aggregate.variables())));
            if (aggregate.argument() != null) {
                shape = shape.reading(aggregate.argument().shape());
            }
        }
        return new Node.Grouping(shape.binding(bound, certain), input, keys, aggregates);
    }

    private static Node.Grouping.Aggregate aggregate(
            int target, AggregateOperator operator, Node input, NameScope scope) {
        SlotSet bound = input.shape().possible();
        Map<String, Integer> variables = new LinkedHashMap<>();
        if (!Trees.isStandard(operator)) {
            Mentions.of(operator).forEach(name -> variables.put(name, scope.findAmong(name, bound)));
            variables.values().removeIf(slot -> slot == Slots.NONE);
            return new Node.Grouping.Aggregate(target, operator, null, variables);
        }
        ValueExpr tree = ((UnaryValueOperator) operator).getArg();
        Expression argument = tree == null ? null : expression(tree, input, scope);
        if (argument == null && operator.isDistinct()) {
            variables.putAll(scope.variablesAmong(bound));
            variables.values().removeIf(slot -> scope.slots.name(slot).isEmpty());
        }
        boolean countsRows = operator instanceof Count
                && !operator.isDistinct()
                && argument != null
                && input.shape().certain().has(argument.slot());
        return new Node.Grouping.Aggregate(target, operator, countsRows ? null : argument, variables);
    }

    private static Expression expression(ValueExpr tree, Node input, NameScope scope) {
        return ExpressionReader.read(
                tree, scope, input.shape().possible(), input.shape().possible());
    }

    /** The input's shape, for an operator whose rows would change if the input saw any but the given variables. */
    private static Shape sealed(Node input, SlotSet open) {
        return input.shape().hiding(input.shape().possible().minus(open));
    }

    private static SlotSet fixedAmong(int[] keys, Slots slots) {
        return SlotSet.of(
                Arrays.stream(keys).filter(key -> !slots.isVariable(key)).toArray());
    }
}

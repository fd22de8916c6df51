package io.github.rdf4jepp.internal.plan;

import io.github.rdf4jepp.internal.algebra.InGraph;
import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.Services;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.host.Vars;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.algebra.AggregateOperator;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Difference;
import org.eclipse.rdf4j.query.algebra.EmptySet;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.ExtensionElem;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TripleRef;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/** Reads the graph patterns of RDF4J's algebra, with the standard's bottom-up meaning. */
final class PatternReader {
    private PatternReader() {}

    static Node read(TupleExpr pattern, NameScope scope) {
        return block(pattern, scope).build();
    }

    /** The pattern as the beginning of a block. */
    static BlockBuilder block(TupleExpr pattern, NameScope scope) {
        if (pattern instanceof Join join) {
            BlockBuilder block = block(join.getLeftArg(), scope);
            return block.add(read(join.getRightArg(), PathReader.supplyTests(join.getRightArg(), block, scope)));
        } else if (pattern instanceof LeftJoin optional) {
            return optional(optional, scope);
        } else if (pattern instanceof Difference minus) {
            BlockBuilder block = block(minus.getLeftArg(), scope);
            SubPattern right = SubPattern.subtracted(
                    minus.getRightArg(), scope, block.shape().possible());
            return block.add(new Node.Minus(right.shape(), right));
        } else if (pattern instanceof Filter filter) {
            BlockBuilder block = block(filter.getArg(), scope);
            FilterReader.read(filter.getCondition(), scope, block.shape()).forEach(block::add);
            return block;
        } else if (pattern instanceof Extension extension) {
            return extension(extension, scope);
        } else if (pattern instanceof QueryRoot root) {
            return block(root.getArg(), scope);
        } else if (pattern instanceof Service service && Services.isWeb(service)) {
            return block(service.getArg(), scope.at(new Location(scope.place.graph(), scope.place.isNamed(), service)));
        } else if (pattern instanceof InGraph inGraph) {
            return GraphReader.read(inGraph, scope);
        } else if (pattern instanceof StatementPattern || pattern instanceof PathPattern) {
            return GraphReader.readAlone(pattern, scope);
        }
        BlockBuilder block = new BlockBuilder(scope);
        return pattern instanceof SingletonSet ? block : block.add(operand(pattern, scope));
    }

    static Node triple(int subject, int predicate, int object, NameScope scope) {
        Shape shape = scope.slots.binding(subject, predicate, object, scope.place.graph());
        return new Node.Triple(
                shape.with(Shape.Trait.WEB, scope.place.web() != null), subject, predicate, object, scope.place);
    }

    static Node table(int[] columns, List<@Nullable Value[]> rows, Slots slots) {
        int[] filled = columns.clone();
        for (@Nullable Value[] row : rows) {
            for (int column = 0; column < filled.length; column++) {
                filled[column] = row[column] == null ? Slots.NONE : filled[column];
            }
        }
        Shape all = slots.binding(columns);
        return new Node.Values(all.binding(all.possible(), slots.binding(filled).certain()), columns, rows);
    }

    static Node union(List<Node> branches) {
        if (branches.size() == 1) {
            return branches.get(0);
        }
        Shape shape = Shape.NONE;
        SlotSet certain = branches.get(0).shape().certain();
        List<Node> flat = new ArrayList<>();
        for (Node branch : branches) {
            flat.addAll(branch instanceof Node.Alternatives inner ? inner.branches() : List.of(branch));
            shape = shape.joined(branch.shape());
            certain = certain.and(branch.shape().certain());
        }
        return new Node.Alternatives(shape.binding(shape.possible(), certain), flat);
    }

    static Node bind(int target, Expression value, SlotSet certain, Slots slots) {
        SlotSet bound = SlotSet.of(slots.isVariable(target) ? target : Slots.NONE);
        int source = value.slot();
        boolean neverFails =
                Expression.constantOf(value.tree()) != null || certain.has(source) || slots.constantAt(source) != null;
        Shape shape = value.shape().reading(slots.binding(target));
        return new Node.Bind(shape.binding(bound, neverFails ? bound : SlotSet.EMPTY), target, value);
    }

    private static Node operand(TupleExpr pattern, NameScope scope) {
        if (pattern instanceof Union) {
            List<Node> branches = new ArrayList<>();
            Deque<TupleExpr> pending = new ArrayDeque<>(List.of(pattern));
            while (!pending.isEmpty()) {
                TupleExpr next = pending.pop();
                if (next instanceof Union union) {
                    pending.push(union.getRightArg());
                    pending.push(union.getLeftArg());
                } else {
                    branches.add(read(next, scope));
                }
            }
            return union(branches);
        } else if (pattern instanceof BindingSetAssignment values) {
            return values(values, scope);
        } else if (pattern instanceof TripleRef triple) {
            return tripleTerm(triple, scope);
        } else if (pattern instanceof Service service) {
            return ServiceReader.read(service, scope);
        } else if (pattern instanceof EmptySet) {
            return table(new int[0], List.of(), scope.slots);
        }
        Node modified = ModifierReader.read(pattern, scope);
        return modified == null ? foreign(pattern, scope) : modified;
    }

    private static BlockBuilder optional(LeftJoin optional, NameScope scope) {
        BlockBuilder block = block(optional.getLeftArg(), scope);
        Node right = read(optional.getRightArg(), PathReader.supplyTests(optional.getRightArg(), block, scope));
        if (optional.hasCondition()) {
            BlockBuilder both = new BlockBuilder(scope, block.shape()).add(right);
            FilterReader.read(optional.getCondition(), scope, both.visible()).forEach(both::addCorrelated);
            right = both.build();
        }
        Shape shape = right.shape();
        return block.add(
                new Node.Optional(shape.binding(shape.possible(), SlotSet.EMPTY).hiding(SlotSet.EMPTY), right));
    }

    private static BlockBuilder extension(Extension extension, NameScope scope) {
        BlockBuilder block = block(extension.getArg(), scope);
        SlotSet solution = block.shape().possible();
        for (ExtensionElem element : extension.getElements()) {
            ValueExpr value = element.getExpr();
            // The group below has already bound the aggregates.
            if (!(value instanceof AggregateOperator)) {
                Expression expression =
                        ExpressionReader.read(value, scope, block.shape().possible(), solution);
                int target = scope.slot(element.getName());
                if (expression.slot() != target) {
                    block.add(bind(target, expression, block.shape().certain(), scope.slots));
                }
            }
        }
        return block;
    }

    private static Node values(BindingSetAssignment values, NameScope scope) {
        List<BindingSet> given = new ArrayList<>();
        values.getBindingSets().forEach(given::add);
        Set<String> names = new LinkedHashSet<>(values.getBindingNames());
        given.forEach(row -> names.addAll(row.getBindingNames()));
        List<@Nullable Value[]> rows = new ArrayList<>(given.size());
        for (BindingSet row : given) {
            rows.add(names.stream().map(row::getValue).toArray(Value[]::new));
        }
        return table(names.stream().mapToInt(scope::slot).toArray(), rows, scope.slots);
    }

    private static Node foreign(TupleExpr pattern, NameScope scope) {
        Map<String, Integer> variables = new LinkedHashMap<>();
        for (Var term : Trees.find(pattern, Var.class)) {
            if (!term.isConstant() && !term.hasValue()) {
                variables.put(term.getName(), scope.slot(term));
            }
        }
        Shape shape = scope.slots.binding(Slots.of(variables));
        return new Node.Foreign(
                shape.binding(shape.possible(), SlotSet.EMPTY).with(Shape.Trait.HOST, true), pattern, variables, true);
    }

    /**
     * RDF4J gets only the triple and its parts. A reifier is bound by a triple pattern beside it. A variable that stands
     * twice gets two names for its slot, since RDF4J would let the second match anything.
     */
    private static Node tripleTerm(TripleRef written, NameScope scope) {
        if (scope.place.web() != null) {
            throw new MalformedQueryException("SERVICE <urn:rdf4j-epp:web> cannot match a quoted triple");
        }
        Map<String, Integer> variables = new LinkedHashMap<>();
        UnaryOperator<Var> named = term -> {
            if (term.isConstant() || term.hasValue()) {
                return term.clone();
            }
            boolean isRepeated = variables.containsKey(term.getName());
            Var copy = isRepeated ? Vars.of(term.getName() + " " + variables.size()) : term.clone();
            variables.put(copy.getName(), scope.slot(term));
            return copy;
        };
        TripleRef pattern = new TripleRef();
        pattern.setSubjectVar(named.apply(written.getSubjectVar()));
        pattern.setPredicateVar(named.apply(written.getPredicateVar()));
        pattern.setObjectVar(named.apply(written.getObjectVar()));
        pattern.setExprVar(named.apply(written.getExprVar()));
        Shape shape = scope.slots.binding(Slots.of(variables));
        return new Node.Foreign(shape.with(Shape.Trait.HOST, true), pattern, variables, false);
    }
}

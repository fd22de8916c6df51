package io.github.rdf4jepp.internal.web.plan;

import io.github.rdf4jepp.internal.algebra.Lateral;
import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.Services;
import io.github.rdf4jepp.internal.algebra.Trees;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.algebra.AggregateOperator;
import org.eclipse.rdf4j.query.algebra.BinaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Difference;
import org.eclipse.rdf4j.query.algebra.Exists;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.ExtensionElem;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TripleRef;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractQueryModelVisitor;

/**
 * Replaces each graph pattern that touches the Web by a {@link WebPattern}, or refuses the query. The pattern is taken
 * whole, with its local parts, since those may supply start nodes and the host would order them without regard to that.
 */
public final class WebPlanner {
    private final BiFunction<TupleExpr, Set<String>, TupleExpr> optimizer;
    private final LocalOperands locals;
    /** The Web's services and their patterns, and every node above those. */
    private final Set<QueryModelNode> touching = Collections.newSetFromMap(new IdentityHashMap<>());

    private WebPlanner(BiFunction<TupleExpr, Set<String>, TupleExpr> optimizer) {
        this.optimizer = optimizer;
        this.locals = new LocalOperands(optimizer);
    }

    /**
     * Plans all that is below the root.
     *
     * @param given the variables that have a value from outside
     * @param optimizer gives the host's best form of a local pattern, for some known variables
     * @throws MalformedQueryException if a pattern is not Web-safe
     */
    public static void apply(
            TupleExpr root, Set<String> given, BiFunction<TupleExpr, Set<String>, TupleExpr> optimizer) {
        WebPlanner planner = new WebPlanner(optimizer);
        Trees.forEach(root, node -> {
            if (Services.isWeb(node) || (readsTriples(node) && Services.isWeb(Services.around(node)))) {
                QueryModelNode above = node;
                while (above != null && planner.touching.add(above)) {
                    above = above.getParentNode();
                }
            }
        });
        try {
            planner.planBelow(root, given);
        } catch (Unsafe e) {
            throw new MalformedQueryException(e.getMessage());
        }
    }

    private void planBelow(QueryModelNode node, Set<String> substituted) {
        for (QueryModelNode child : childrenOf(node)) {
            // The expressions of an operator, such as those of ORDER BY, see the rows below it.
            boolean seesRows = !(child instanceof TupleExpr) && node instanceof UnaryTupleOperator;
            Set<String> known = seesRows
                    ? Variables.either(
                            substituted,
                            Variables.of(((UnaryTupleOperator) node).getArg()).certain())
                    : substituted;
            if (touching.contains(child) && child instanceof TupleExpr pattern && isPattern(pattern)) {
                Variables variables = Variables.of(pattern);
                pattern.replaceWith(new WebPattern(operand(pattern, known).order(known), variables));
            } else if (touching.contains(child)) {
                planBelow(child, known);
            }
        }
    }

    private Operand operand(TupleExpr pattern, Set<String> substituted) {
        if (!touching.contains(pattern) || !isPattern(pattern)) {
            planBelow(pattern, substituted);
            return locals.of(pattern, substituted);
        }
        return new Operand(Variables.of(pattern), Operand.Source.WEB, orderer(pattern, substituted));
    }

    private Function<Set<String>, Plan> orderer(TupleExpr pattern, Set<String> substituted) {
        if (pattern instanceof Join
                || pattern instanceof Service
                || (pattern instanceof Filter filter && floats(filter))) {
            return group(pattern, substituted);
        } else if (pattern instanceof Filter filter) {
            return filter(filter, substituted);
        } else if (pattern instanceof Extension extension) {
            return extension(extension, substituted);
        } else if (pattern instanceof Union union) {
            Operand left = operand(union.getLeftArg(), substituted);
            Operand right = operand(union.getRightArg(), substituted);
            return known -> new Alternatives(left.order(known), right.order(known));
        } else if (pattern instanceof BinaryTupleOperator binary) {
            return leftThenRight(binary, substituted);
        }
        return leaf(pattern);
    }

    private static Function<Set<String>, Plan> leaf(TupleExpr pattern) {
        Service service = Objects.requireNonNull(Services.around(pattern));
        if (!((pattern instanceof PathPattern path ? path.ends() : pattern) instanceof StatementPattern triple)) {
            throw new MalformedQueryException("SERVICE <urn:rdf4j-epp:web> cannot match a quoted triple");
        } else if (triple.getContextVar() != null) {
            throw new MalformedQueryException(
                    "SERVICE <urn:rdf4j-epp:web> cannot stand inside GRAPH or hold it: the Web has no named graphs");
        } else if (pattern instanceof PathPattern path) {
            PathSafety safety = new PathSafety(path);
            return known -> new PathSearch(path, safety, safety.origins(known), service.isSilent());
        }
        return known -> TripleLookUp.order(triple, service, known);
    }

    /** One join of all that may be reordered: across nested groups, the service's braces and filters that can move. */
    private Function<Set<String>, Plan> group(TupleExpr pattern, Set<String> substituted) {
        List<TupleExpr> localParts = new ArrayList<>();
        List<Operand> operands = new ArrayList<>();
        List<Condition> conditions = new ArrayList<>();
        Deque<TupleExpr> pending = new ArrayDeque<>(List.of(pattern));
        while (!pending.isEmpty()) {
            TupleExpr part = pending.pop();
            if (part instanceof Join join) {
                pending.push(join.getRightArg());
                pending.push(join.getLeftArg());
            } else if (!touching.contains(part)) {
                localParts.add(part);
            } else if (part instanceof Service service) {
                pending.push(service.getArg());
            } else if (part instanceof Filter filter && floats(filter)) {
                conditions.addAll(0, conditions(filter.getCondition(), Variables.of(filter.getArg()), substituted));
                pending.push(filter.getArg());
            } else {
                operands.add(operand(part, substituted));
            }
        }
        operands.addAll(locals.of(localParts, substituted));
        return known -> {
            Plan plan = Operand.join(operands, known);
            for (Condition condition : conditions) {
                plan = plan.filtered(condition);
            }
            return plan;
        };
    }

    private Function<Set<String>, Plan> filter(Filter filter, Set<String> substituted) {
        Operand input = operand(filter.getArg(), substituted);
        List<Condition> conditions = conditions(filter.getCondition(), input.variables, substituted);
        return known -> {
            Plan plan = input.order(known);
            for (Condition condition : conditions) {
                plan = canMove(condition.reads(), input.variables)
                        ? plan.filtered(condition)
                        : new Filtered(plan, condition);
            }
            return plan;
        };
    }

    private Function<Set<String>, Plan> extension(Extension extension, Set<String> substituted) {
        Operand input = operand(extension.getArg(), substituted);
        // The group below has already bound the aggregates.
        List<ExtensionElem> elements = extension.getElements().stream()
                .filter(element -> !(element.getExpr() instanceof AggregateOperator))
                .toList();
        elements.forEach(
                element -> planExpression(element.getExpr(), Variables.either(substituted, input.variables.certain())));
        return known -> {
            Plan plan = input.order(known);
            for (ExtensionElem element : elements) {
                plan = new Assigned(plan, element.getName(), element.getExpr());
            }
            return plan;
        };
    }

    /** An optional, a difference, or a join whose right side has tests that read the left. */
    private Function<Set<String>, Plan> leftThenRight(BinaryTupleOperator pattern, Set<String> substituted) {
        Operand left = operand(pattern.getLeftArg(), substituted);
        Set<String> inputs = new HashSet<>();
        if (!(pattern instanceof Difference)) {
            Trees.find(pattern.getRightArg(), PathPattern.class)
                    .forEach(path -> inputs.addAll(path.inputs().keySet()));
            inputs.retainAll(left.variables.possible());
        }
        Operand right = operand(
                pattern.getRightArg(), Variables.either(substituted, Variables.both(inputs, left.variables.certain())));
        if (pattern instanceof Lateral) {
            return known -> new Joined(
                    left.order(known), right.order(Variables.either(known, left.variables.certain())), inputs);
        }
        List<Condition> conditions = pattern instanceof LeftJoin optional && optional.hasCondition()
                ? conditions(optional.getCondition(), left.variables.and(right.variables), substituted)
                : List.of();
        Dependent.Kind kind = pattern instanceof LeftJoin ? Dependent.Kind.OPTIONAL : Dependent.Kind.MINUS;
        return known -> {
            Plan first = left.order(known);
            Plan second = right.order(Variables.either(substituted, left.variables.certain()));
            List<Condition> onBoth = new ArrayList<>();
            for (Condition condition : conditions) {
                if (canMove(condition.reads(), right.variables)) {
                    second = second.filtered(condition);
                } else {
                    onBoth.add(condition);
                }
            }
            return new Dependent(kind, first, second, onBoth, inputs);
        };
    }

    private List<Condition> conditions(ValueExpr expression, Variables scope, Set<String> substituted) {
        List<Condition> conditions = new ArrayList<>();
        for (ValueExpr conjunct : Condition.conjuncts(expression)) {
            Set<String> reads = reads(conjunct, scope);
            planExpression(conjunct, Variables.either(substituted, Variables.both(reads, scope.certain())));
            conditions.add(new Condition(conjunct, reads));
        }
        return conditions;
    }

    private void planExpression(ValueExpr expression, Set<String> substituted) {
        if (expression instanceof Exists exists) {
            planBelow(exists, substituted);
            exists.setSubQuery(optimizer.apply(exists.getSubQuery(), substituted));
            return;
        }
        for (QueryModelNode child : childrenOf(expression)) {
            planExpression((ValueExpr) child, substituted);
        }
    }

    private static boolean floats(Filter filter) {
        Variables scope = Variables.of(filter.getArg());
        return Condition.conjuncts(filter.getCondition()).stream()
                .allMatch(conjunct -> canMove(reads(conjunct, scope), scope));
    }

    /** One that reads nothing, such as {@code RAND() < 0.5}, must stay where it judges each row. */
    private static boolean canMove(Set<String> reads, Variables scope) {
        return !reads.isEmpty() && scope.certain().containsAll(reads);
    }

    private static Set<String> reads(ValueExpr expression, Variables scope) {
        Set<String> mentioned = new HashSet<>();
        Trees.find(expression, Var.class).forEach(variable -> mentioned.add(variable.getName()));
        Trees.find(expression, BindingSetAssignment.class)
                .forEach(values -> mentioned.addAll(values.getBindingNames()));
        return Variables.both(scope.possible(), mentioned);
    }

    private static boolean isPattern(TupleExpr node) {
        return node instanceof BinaryTupleOperator
                || node instanceof Filter
                || node instanceof Extension
                || Services.isWeb(node)
                || readsTriples(node);
    }

    private static boolean readsTriples(QueryModelNode node) {
        return node instanceof StatementPattern || node instanceof PathPattern || node instanceof TripleRef;
    }

    private static List<QueryModelNode> childrenOf(QueryModelNode node) {
        List<QueryModelNode> children = new ArrayList<>();
        node.visitChildren(new AbstractQueryModelVisitor<RuntimeException>() {
            @Override
            protected void meetNode(QueryModelNode child) {
                children.add(child);
            }
        });
        return children;
    }
}

package io.github.rdf4jepp.internal.reasoning.shacl;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A node expression of "SHACL Advanced Features": the terms that a triple rule has at one place, for a focus node. */
sealed interface NodeExpression {
    NodeExpression FOCUS = new Focus();

    /** The expression that a node describes. */
    static NodeExpression read(int node, ShapesGraph shapes, int[] compounds) {
        if (node == shapes.sh("this")) {
            return FOCUS;
        } else if (!shapes.terms.value(node).isBNode()) {
            return new Fixed(node);
        } else if (++compounds[0] > Deriving.DEEPEST_SHAPE) {
            throw new Inapplicable(
                    "one of its expressions contains itself, or has more than " + Deriving.DEEPEST_SHAPE + " parts");
        }
        Integer nodes = shapes.optional(node, "nodes");
        NodeExpression input = nodes == null ? FOCUS : read(nodes, shapes, compounds);
        Integer path = shapes.optional(node, "path");
        Integer filter = shapes.optional(node, "filterShape");
        Integer union = shapes.optional(node, "union");
        Integer operands = union == null ? shapes.optional(node, "intersection") : union;
        if (path != null) {
            return new Along(input, ShaclPaths.read(path, shapes));
        } else if (filter != null) {
            return new Filtered(input, new ConstraintReader(shapes).read(filter));
        } else if (operands == null || shapes.list(operands).isEmpty()) {
            throw new Inapplicable(
                    "one of its expressions has none of sh:path, sh:filterShape, sh:union and sh:intersection");
        }
        return new Combined(
                shapes.list(operands).stream()
                        .map(member -> read(member, shapes, compounds))
                        .toList(),
                union != null);
    }

    /** Its terms. */
    Set<Integer> values(int focus, Graph graph, RuleContext context);

    /** Whether more triples can only give it more terms. It adds patterns that cover what it reads. */
    default boolean survey(Terms terms, Collection<Atom> reads) {
        return true;
    }

    /** {@code sh:this}. */
    record Focus() implements NodeExpression {
        @Override
        public Set<Integer> values(int focus, Graph graph, RuleContext context) {
            return Set.of(focus);
        }
    }

    /** A constant. */
    record Fixed(int term) implements NodeExpression {
        @Override
        public Set<Integer> values(int focus, Graph graph, RuleContext context) {
            return Set.of(term);
        }
    }

    /** {@code sh:path}. */
    record Along(NodeExpression input, Path path) implements NodeExpression {
        @Override
        public Set<Integer> values(int focus, Graph graph, RuleContext context) {
            return ShaclPaths.values(path, input.values(focus, graph, context), graph, context.guard);
        }

        @Override
        public boolean survey(Terms terms, Collection<Atom> reads) {
            ShaclPaths.addReads(path, terms, reads);
            return input.survey(terms, reads);
        }
    }

    /** {@code sh:filterShape}. */
    record Filtered(NodeExpression input, Constraint shape) implements NodeExpression {
        @Override
        public Set<Integer> values(int focus, Graph graph, RuleContext context) {
            return input.values(focus, graph, context).stream()
                    .filter(node -> shape.holds(node, graph, context))
                    .collect(Collectors.toSet());
        }

        @Override
        public boolean survey(Terms terms, Collection<Atom> reads) {
            shape.addReads(terms, reads);
            return input.survey(terms, reads) && shape.keeps(true);
        }
    }

    /** {@code sh:union}, or {@code sh:intersection}. */
    record Combined(List<NodeExpression> operands, boolean isUnion) implements NodeExpression {
        @Override
        public Set<Integer> values(int focus, Graph graph, RuleContext context) {
            Set<Integer> found = new LinkedHashSet<>(operands.get(0).values(focus, graph, context));
            for (NodeExpression operand : operands.subList(1, operands.size())) {
                if (isUnion) {
                    found.addAll(operand.values(focus, graph, context));
                } else {
                    found.retainAll(operand.values(focus, graph, context));
                }
            }
            return found;
        }

        @Override
        public boolean survey(Terms terms, Collection<Atom> reads) {
            return operands.stream()
                    .map(operand -> operand.survey(terms, reads))
                    .reduce(true, Boolean::logicalAnd);
        }
    }
}

package io.github.rdf4jepp.internal.reasoning.shacl;

import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One {@code sh:rule} of one shape. It can always run as a query; {@link RuleTranslator} finds a quicker way for most.
 *
 * @param triple the subject, predicate and object of a triple rule; empty for a SPARQL rule
 * @param own the stated triples that describe it, its targets aside
 */
record ShapeRule(
        String name,
        List<ShapeTarget> targets,
        Constraint condition,
        List<NodeExpression> triple,
        @Nullable RuleQuery query,
        BigDecimal order,
        List<Atom> own) {

    /** The rule; or null if it is deactivated. */
    static @Nullable ShapeRule read(int shape, int rule, List<ShapeTarget> targets, ShapesGraph shapes) {
        shapes.note(shape, shapes.sh("rule"), rule);
        if (shapes.isTrue(rule, "deactivated")) {
            return null;
        }
        boolean isUntyped = shapes.peek(rule, shapes.type).isEmpty();
        boolean isSparql = isUntyped
                ? shapes.peek(rule, shapes.sh("predicate")).isEmpty()
                : !shapes.isInstance(rule, Set.of(shapes.sh("TripleRule")));
        if (isSparql
                && !(isUntyped
                        ? !shapes.peek(rule, shapes.sh("construct")).isEmpty()
                        : shapes.isInstance(rule, Set.of(shapes.sh("SPARQLRule"))))) {
            throw new Inapplicable("it is neither a sh:TripleRule nor a sh:SPARQLRule");
        }
        List<NodeExpression> triple = new ArrayList<>(3);
        for (String place : isSparql ? List.<String>of() : RuleQuery.TRIPLE) {
            triple.add(NodeExpression.read(shapes.required(rule, place), shapes, new int[1]));
        }
        if (!isSparql && triple.get(1) instanceof NodeExpression.Fixed predicate) {
            shapes.iri(predicate.term(), "sh:predicate");
        }
        RuleQuery query = isSparql ? RuleQuery.read(rule, "construct", shapes) : null;
        List<Integer> conditions = shapes.all(rule, "condition");
        Constraint condition = conditions.isEmpty()
                ? Constraint.TRUE
                : new Constraint.AllOf(conditions.stream()
                        .flatMap(written -> shapes.isList(written) ? shapes.list(written).stream() : Stream.of(written))
                        .map(new ConstraintReader(shapes)::read)
                        .toList());
        BigDecimal order = shapes.number(rule, "order");
        order = order == null ? shapes.number(shape, "order") : order;
        return new ShapeRule(
                shapes.terms.value(shape).toString(),
                targets,
                condition,
                triple,
                query,
                order == null ? BigDecimal.ZERO : order,
                shapes.takeRead());
    }
}

package io.github.rdf4jepp.internal.reasoning.shacl;

import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.Bounds;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.Predicates;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.Equation;
import io.github.rdf4jepp.internal.reasoning.rule.Premise;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * Writes a monotone rule of a shape as rules of the evaluator, which pass on only what is new and can be taken back. Its
 * focus nodes and its repeated paths become relations of their own.
 */
final class RuleTranslator {
    static final int FOCUS = ShapeTarget.FOCUS;

    /** Each test is a rule with tests of its own, so their number grows with the factorial of this. */
    private static final int MOST_TESTED = 3;

    final Terms terms;
    final String name;

    private final ShapeRule rule;
    private final int[] layers;
    private final int helper;
    private final boolean hasClosedHierarchies;
    private final List<Rule> rules = new ArrayList<>();
    private List<Body> focus = Body.TRUE;
    private int variables = 2;

    private RuleTranslator(ShapeRule rule, ShapesGraph shapes, int[] layers) {
        this.rule = rule;
        this.name = rule.name();
        this.terms = shapes.terms;
        this.helper = shapes.sh("rule");
        this.layers = layers;
        this.hasClosedHierarchies = shapes.hasClosedHierarchies;
    }

    /** The rules; or null if there are none such. {@code layers} holds the next layer that is free. */
    static @Nullable List<Rule> translate(ShapeRule rule, ShapesGraph shapes, int[] layers) {
        RuleTranslator translator = new RuleTranslator(rule, shapes, layers);
        try {
            translator.translate();
            return translator.rules;
        } catch (Body.Untranslatable e) {
            return null;
        }
    }

    int newVariable() {
        return Rule.variable(variables++);
    }

    /** The ways in which a path leads from one term to another. */
    List<Body> path(Path path, int from, int to) {
        if (path instanceof Path.Step step) {
            return step(step, from, to);
        } else if (hasClosedHierarchies && path.equals(ShaclPaths.CLASSES)) {
            return path(path.operands().get(0), from, to);
        } else if (path.equals(ShaclPaths.SELF)) {
            return Body.of(new Equation(from, to, false));
        } else if (path instanceof Path.Alternative) {
            return path.operands().stream()
                    .map(operand -> path(operand, from, to))
                    .reduce(List.of(), Body::either);
        } else if (path instanceof Path.Sequence) {
            List<Body> ways = Body.TRUE;
            int at = from;
            for (int i = 0; i < path.operands().size(); i++) {
                int next = i == path.operands().size() - 1 ? to : newVariable();
                ways = Body.both(ways, path(path.operands().get(i), at, next));
                at = next;
            }
            return ways;
        } else if (path instanceof Path.Intersection both) {
            return Body.both(path(both.left(), from, to), path(both.right(), from, to));
        } else if (path instanceof Path.Repeat repeat
                && (repeat.bounds().isClosure() || repeat.bounds().equals(Bounds.OPTIONAL))) {
            List<Body> some =
                    repeat.bounds().isClosure() ? repeated(repeat.body(), from, to) : path(repeat.body(), from, to);
            return repeat.bounds().lower() == 0 ? Body.either(path(ShaclPaths.SELF, from, to), some) : some;
        }
        throw new Body.Untranslatable();
    }

    private void translate() {
        RuleQuery query = rule.query();
        List<Body> described = List.of(new Body(List.of(), Set.of(), Map.of(), rule.own()));
        focus = rule.condition().equals(Constraint.TRUE)
                ? targets()
                : Body.both(targets(), constraint(rule.condition(), FOCUS));
        if (query == null) {
            int[] head = new int[3];
            List<Body> bodies = Body.both(focus, described);
            for (int i = 0; i < head.length; i++) {
                NodeExpression place = rule.triple().get(i);
                head[i] = place instanceof NodeExpression.Fixed fixed
                        ? fixed.term()
                        : place.equals(NodeExpression.FOCUS) ? FOCUS : newVariable();
                bodies = Rule.isVariable(head[i]) && head[i] != FOCUS
                        ? Body.both(bodies, expression(place, head[i]))
                        : bodies;
            }
            add(new Atom(head[0], head[1], head[2]), bodies, name);
            return;
        } else if (!query.usesThis) {
            Atom any = helperAtom(helper, helper);
            add(any, focus, "");
            focus = Body.of(any);
        }
        new PatternTranslator(this, true)
                .forEachConclusion(
                        query, (head, body) -> add(head, Body.both(Body.both(focus, List.of(body)), described), name));
    }

    private List<Body> targets() {
        List<Body> ways = new ArrayList<>();
        for (ShapeTarget target : rule.targets()) {
            List<Body> own = target.query() != null
                    ? new PatternTranslator(this, false).focusNodes(target.query())
                    : Body.of(target.pattern() != null ? target.pattern() : new Equation(target.node(), FOCUS, false));
            own.forEach(body -> ways.add(new Body(body.premises(), Set.of(), Map.of(), target.description())));
        }
        if (ways.size() == 1 && rule.targets().get(0).query() == null) {
            return ways;
        }
        Atom any = helperAtom(FOCUS, helper);
        add(any, ways, "");
        return Body.of(any);
    }

    private List<Body> constraint(Constraint constraint, int node) {
        if (constraint instanceof Constraint.AllOf all) {
            return all.parts().stream().map(part -> constraint(part, node)).reduce(Body.TRUE, Body::both);
        } else if (constraint instanceof Constraint.AnyOf any && !any.isExclusive()) {
            return any.parts().stream().map(part -> constraint(part, node)).reduce(List.of(), Body::either);
        } else if (constraint instanceof Constraint.Instance instance) {
            return Body.of(new Atom(node, terms.id(RDF.TYPE), instance.type()));
        } else if (constraint instanceof Constraint.Among among) {
            return among.terms().stream()
                    .map(term -> Body.of(new Equation(term, node, false)))
                    .reduce(List.of(), Body::either);
        } else if (constraint instanceof Constraint.Counted count
                && count.least() == 1
                && count.most() >= Constraint.Counted.UNBOUNDED) {
            if (count.each() instanceof Constraint.Among among && among.terms().size() == 1) {
                return path(count.path(), node, among.terms().iterator().next());
            }
            int value = newVariable();
            return Body.both(path(count.path(), node, value), constraint(count.each(), value));
        }
        throw new Body.Untranslatable();
    }

    /** The ways in which an expression gives a term. */
    private List<Body> expression(NodeExpression expression, int term) {
        if (expression instanceof NodeExpression.Along along) {
            int from = along.input().equals(NodeExpression.FOCUS) ? FOCUS : newVariable();
            return Body.both(expression(along.input(), from), path(along.path(), from, term));
        } else if (expression instanceof NodeExpression.Filtered filtered) {
            return Body.both(expression(filtered.input(), term), constraint(filtered.shape(), term));
        } else if (expression instanceof NodeExpression.Combined combined) {
            Stream<List<Body>> operands = combined.operands().stream().map(operand -> expression(operand, term));
            return combined.isUnion()
                    ? operands.reduce(List.of(), Body::either)
                    : operands.reduce(Body.TRUE, Body::both);
        }
        int own = expression instanceof NodeExpression.Fixed fixed ? fixed.term() : FOCUS;
        return own == term ? Body.TRUE : Body.of(new Equation(own, term, false));
    }

    private List<Body> step(Path.Step step, int from, int to) {
        Predicates predicates = Predicates.of(step.test());
        if (predicates == null
                || predicates.allBut()
                || step.from() == step.to()
                || step.from() == Position.PREDICATE
                || step.to() == Position.PREDICATE) {
            throw new Body.Untranslatable();
        }
        boolean forward = step.from() == Position.SUBJECT;
        return predicates.listed().stream()
                .map(predicate -> Body.of(new Atom(forward ? from : to, terms.id(predicate), forward ? to : from)))
                .reduce(List.of(), Body::either);
    }

    /** One or more times. The relation begins at a constant or at the focus nodes if it can, since all pairs may be many. */
    private List<Body> repeated(Path body, int from, int to) {
        if (hasClosedHierarchies && ShaclPaths.HIERARCHIES.contains(body)) {
            return path(body, from, to);
        } else if (Rule.isVariable(from) && from != FOCUS && (to == FOCUS || !Rule.isVariable(to))) {
            return repeated(Paths.invert(body), to, from);
        }
        int start = Rule.isVariable(from) && from != FOCUS ? newVariable() : from;
        int between = newVariable();
        int end = newVariable();
        Atom reached = helperAtom(start, end);
        add(reached, Body.both(from == FOCUS ? focus : Body.TRUE, path(body, start, end)), "");
        add(
                reached,
                Body.both(Body.of(reached.with(term -> term == end ? between : term)), path(body, between, end)),
                "");
        return Body.of(new Atom(from, helper, to, reached.layer(), false));
    }

    private Atom helperAtom(int subject, int object) {
        return new Atom(subject, helper, object, layers[0]++, false);
    }

    private void add(Atom head, List<Body> bodies, String shownAs) {
        for (Body body : bodies) {
            List<Atom> tests = new ArrayList<>(0);
            for (Premise premise : body.premises()) {
                if (isOpen(premise)) {
                    addTest((Atom) premise, body, tests);
                }
            }
            rules.add(body.giving(head, shownAs, tests));
        }
    }

    private static boolean isOpen(Premise premise) {
        return premise instanceof Atom atom && Rule.isVariable(atom.predicate());
    }

    /** Every fact matches a variable predicate. So the terms that the rest of the body allows there get a relation. */
    private void addTest(Atom pattern, Body body, List<Atom> tests) {
        for (int variable : List.of(pattern.predicate(), pattern.subject(), pattern.object())) {
            Body rest = body.premises().stream().filter(RuleTranslator::isOpen).count() > MOST_TESTED
                    ? null
                    : body.narrowing(pattern, variable);
            if (rest != null) {
                Atom test = helperAtom(variable, helper);
                add(test, List.of(rest), "");
                tests.add(test);
                return;
            }
        }
    }
}

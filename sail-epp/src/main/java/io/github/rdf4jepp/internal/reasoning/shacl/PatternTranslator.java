package io.github.rdf4jepp.internal.reasoning.shacl;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.BuiltIn;
import io.github.rdf4jepp.internal.reasoning.rule.Call;
import io.github.rdf4jepp.internal.reasoning.rule.Equation;
import io.github.rdf4jepp.internal.reasoning.rule.Premise;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.algebra.Distinct;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.ExtensionElem;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.MultiProjection;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Reduced;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/** Writes the pattern of a rule's query as bodies: triples, paths, unions, filters and assignments. */
final class PatternTranslator {
    private final RuleTranslator rule;
    private final boolean isFocusBound;
    private final Map<String, Integer> variables = new HashMap<>(Map.of(RuleQuery.THIS, RuleTranslator.FOCUS));

    /** For each variable, the one that ranges over its names. */
    private final Map<String, Integer> names = new HashMap<>();

    /** {@code isFocusBound} tells whether {@code $this} has a value in all parts of the query. */
    PatternTranslator(RuleTranslator rule, boolean isFocusBound) {
        this.rule = rule;
        this.isFocusBound = isFocusBound;
    }

    /** Gives each triple of the template with each body that binds it. */
    void forEachConclusion(RuleQuery query, BiConsumer<Atom, Body> action) {
        for (Body body : pattern(belowProjection(query.tree))) {
            for (List<String> triple : query.template) {
                List<Premise> copies = new ArrayList<>();
                int[] head = triple.stream()
                        .mapToInt(name -> inHead(name, body, copies))
                        .toArray();
                if (Arrays.stream(head).noneMatch(term -> term == Graph.ANY)) {
                    action.accept(
                            new Atom(head[0], head[1], head[2]),
                            body.and(Body.of(copies.toArray(new Premise[0])).get(0)));
                }
            }
        }
    }

    /** The bodies that bind the focus nodes of a target. */
    List<Body> focusNodes(RuleQuery target) {
        List<Body> bodies = pattern(belowProjection(target.tree));
        if (!bodies.stream().allMatch(body -> body.matched().contains(RuleQuery.THIS))) {
            throw new Body.Untranslatable();
        }
        return bodies;
    }

    private static TupleExpr belowProjection(TupleExpr tree) {
        if (tree instanceof QueryRoot || tree instanceof Reduced || tree instanceof Distinct) {
            return belowProjection(((UnaryTupleOperator) tree).getArg());
        } else if (tree instanceof Projection || tree instanceof MultiProjection) {
            return ((UnaryTupleOperator) tree).getArg();
        }
        throw new Body.Untranslatable();
    }

    private int inHead(String name, Body body, List<Premise> copies) {
        Integer assigned = body.assigned().get(name);
        if (assigned != null && Rule.isVariable(assigned)) {
            copies.add(new Call(BuiltIn.COPY, List.of(assigned), variable(name)));
            return variable(name);
        }
        return assigned != null ? assigned : isBound(name, body) ? variable(name) : Graph.ANY;
    }

    private List<Body> pattern(TupleExpr pattern) {
        if (pattern instanceof StatementPattern triple) {
            return binding(
                    Body.of(new Atom(
                            term(triple.getSubjectVar()), term(triple.getPredicateVar()), term(triple.getObjectVar()))),
                    triple);
        } else if (pattern instanceof PathPattern path && path.spec().walks() == null) {
            StatementPattern ends = path.ends();
            return binding(
                    rule.path(
                            Paths.normalize(path.spec().path()), term(ends.getSubjectVar()), term(ends.getObjectVar())),
                    ends);
        } else if (pattern instanceof Join join) {
            return Body.both(pattern(join.getLeftArg()), pattern(join.getRightArg()));
        } else if (pattern instanceof Union union) {
            return Body.either(pattern(union.getLeftArg()), pattern(union.getRightArg()));
        } else if (pattern instanceof Filter filter) {
            return pattern(filter.getArg()).stream()
                    .map(body -> call(body, filter.getCondition(), null))
                    .toList();
        } else if (pattern instanceof Extension extension) {
            List<Body> bodies = pattern(extension.getArg());
            for (ExtensionElem element : extension.getElements()) {
                bodies = bodies.stream()
                        .map(body -> call(body, element.getExpr(), element.getName()))
                        .toList();
            }
            return bodies;
        } else if (pattern instanceof SingletonSet) {
            return Body.TRUE;
        }
        throw new Body.Untranslatable();
    }

    /** The body with a filter, or with an assignment to a variable. */
    private Body call(Body body, ValueExpr expression, @Nullable String target) {
        if (expression instanceof Var same
                ? same.getName().equals(target)
                : target == null && expression.equals(new ValueConstant(Values.literal(true)))) {
            return body;
        } else if (!QuerySurvey.isPure(expression) || RuleQuery.THIS.equals(target)) {
            throw new Body.Untranslatable();
        } else if (target != null && expression instanceof ValueConstant constant) {
            return body.and(
                    new Body(List.of(), Set.of(), Map.of(target, rule.terms.id(constant.getValue())), List.of()));
        }
        List<String> read = Trees.find(expression, Var.class).stream()
                .map(Var::getName)
                .filter(name -> isBound(name, body) || body.assigned().containsKey(name))
                .distinct()
                .toList();
        List<Premise> premises = new ArrayList<>();
        List<Integer> inputs = new ArrayList<>();
        for (String name : read) {
            Integer input = body.assigned().get(name);
            if (input == null) {
                input = names.computeIfAbsent(name, absent -> rule.newVariable());
                premises.add(new Equation(variable(name), input, true));
            }
            inputs.add(input);
        }
        int output = target == null ? Graph.ANY : rule.newVariable();
        premises.add(new Call(new SparqlFunction(expression, read, target == null ? null : rule.name), inputs, output));
        return body.and(new Body(premises, Set.of(), target == null ? Map.of() : Map.of(target, output), List.of()));
    }

    private static List<Body> binding(List<Body> bodies, StatementPattern triple) {
        Set<String> bound = triple.getVarList().stream()
                .filter(term -> !term.hasValue())
                .map(Var::getName)
                .collect(Collectors.toSet());
        return bodies.stream()
                .map(body -> new Body(body.premises(), bound, Map.of(), List.of()))
                .toList();
    }

    private boolean isBound(String name, Body body) {
        return body.matched().contains(name) || (isFocusBound && name.equals(RuleQuery.THIS));
    }

    private int term(Var term) {
        return term.hasValue() ? rule.terms.id(term.getValue()) : variable(term.getName());
    }

    private int variable(String name) {
        return variables.computeIfAbsent(name, absent -> rule.newVariable());
    }
}

package io.github.rdf4jepp.internal.reasoning.shacl;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.forward.QueryRule;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A rule of a shape, run for each focus node on the whole closure. */
final class ShapeQueryRule implements QueryRule {
    private final ShapeRule rule;
    private final Set<Atom> reads = new LinkedHashSet<>();
    private final List<Atom> gives = new ArrayList<>();
    private boolean isMonotone;

    ShapeQueryRule(ShapeRule rule, Terms terms) {
        this.rule = rule;
        isMonotone = rule.condition().keeps(true);
        rule.condition().addReads(terms, reads);
        rule.triple().forEach(place -> isMonotone &= place.survey(terms, reads));
        for (ShapeTarget target : rule.targets()) {
            survey(target.query(), terms);
            if (target.pattern() != null) {
                reads.add(target.pattern().with(term -> Math.max(term, Graph.ANY)));
            }
        }
        RuleQuery query = rule.query();
        survey(query, terms);
        if (query == null) {
            gives.add(new Atom(
                    Graph.ANY,
                    constantOf(rule.triple().get(1)),
                    constantOf(rule.triple().get(2))));
        } else {
            query.template.forEach(names -> gives.add(new Atom(
                    Graph.ANY,
                    terms.idOrAny(query.constants.get(names.get(1))),
                    terms.idOrAny(query.constants.get(names.get(2))))));
        }
    }

    @Override
    public String name() {
        return rule.name();
    }

    @Override
    public boolean isMonotone() {
        return isMonotone;
    }

    @Override
    public boolean makesTerms() {
        return rule.query() != null && QuerySurvey.makesTerms(rule.query().tree);
    }

    @Override
    public BigDecimal order() {
        return rule.order();
    }

    @Override
    public List<Atom> reads() {
        return List.copyOf(reads);
    }

    @Override
    public List<Atom> gives() {
        return gives;
    }

    @Override
    public List<Atom> description(Graph graph, int focus, RuleContext context) {
        List<Atom> triples = new ArrayList<>(rule.own());
        for (ShapeTarget target : rule.targets()) {
            target.forEach(focus, graph, context, node -> triples.addAll(target.description()));
        }
        return triples;
    }

    @Override
    public int[] focusNodes(Graph graph, int only, RuleContext context) {
        IdSet nodes = new IdSet(context.guard);
        rule.targets().forEach(target -> target.forEach(only, graph, context, nodes::add));
        nodes.release();
        boolean oneSuffices = rule.query() != null && !rule.query().usesThis;
        return Arrays.stream(nodes.toArray())
                .filter(node -> rule.condition().holds(node, graph, context))
                .limit(oneSuffices ? 1 : Long.MAX_VALUE)
                .toArray();
    }

    @Override
    public void apply(Graph graph, int focus, RuleContext context, Consumer<Atom> conclusions) {
        Consumer<int[]> checked = ids -> {
            context.guard.tick();
            if (Math.min(ids[0], Math.min(ids[1], ids[2])) >= 0
                    && context.terms.isResource(ids[0])
                    && context.terms.value(ids[1]).isIRI()) {
                conclusions.accept(new Atom(ids[0], ids[1], ids[2]));
            }
        };
        if (rule.query() != null) {
            rule.query().run(graph, focus, context, RuleQuery.TRIPLE, checked);
            return;
        }
        List<Set<Integer>> places = rule.triple().stream()
                .map(place -> place.values(focus, graph, context))
                .toList();
        for (int subject : places.get(0)) {
            for (int predicate : places.get(1)) {
                places.get(2).forEach(object -> checked.accept(new int[] {subject, predicate, object}));
            }
        }
    }

    private void survey(@Nullable RuleQuery query, Terms terms) {
        if (query != null) {
            isMonotone &= QuerySurvey.isMonotone(query.tree);
            QuerySurvey.addReads(query.tree, terms, reads);
        }
    }

    private static int constantOf(NodeExpression place) {
        return place instanceof NodeExpression.Fixed fixed ? fixed.term() : Graph.ANY;
    }
}

package io.github.rdf4jepp.internal.reasoning.shacl;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.reasoning.forward.QueryRule;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.rdf4j.model.Value;

/**
 * The rules that a schema states with {@code sh:rule}.
 *
 * @param skipped those that cannot be applied
 * @param triples those that the others were read from
 */
public record ShaclRules(List<Rule> rules, List<QueryRule> queryRules, List<Skipped> skipped, List<Atom> triples) {
    /** No rules. */
    public static final ShaclRules NONE = new ShaclRules(List.of(), List.of(), List.of(), List.of());

    /** A rule that cannot be applied, by its shape and the reason. */
    public record Skipped(Value shape, String reason) {}

    /** Reads the rules from the graph that holds the schema. */
    public static ShaclRules read(Settings settings, Graph graph, Guard guard) {
        Guard memory = guard.child();
        ShapesGraph shapes = new ShapesGraph(
                graph,
                settings.get(Settings.SCHEMA_GRAPHS).isEmpty() && settings.get(Settings.RULES) != Rules.RDFS,
                memory);
        ShaclRules read = new ShaclRules(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        int[] layers = {Layers.FIRST_OF_USERS};
        for (int shape : shapes.subjects(shapes.sh("rule"), Graph.ANY)) {
            shapes.takeRead();
            try {
                List<ShapeTarget> targets =
                        shapes.isTrue(shape, "deactivated") ? null : ShapeTarget.read(shape, shapes);
                for (int node : targets == null ? List.<Integer>of() : shapes.peek(shape, shapes.sh("rule"))) {
                    read.add(shape, node, Objects.requireNonNull(targets), shapes, layers);
                }
            } catch (Inapplicable e) {
                shapes.peek(shape, shapes.sh("rule")).forEach(node -> read.skip(shape, e, shapes));
            }
        }
        memory.releaseAll();
        return read;
    }

    /** Whether none can be applied. */
    public boolean isEmpty() {
        return rules.isEmpty() && queryRules.isEmpty();
    }

    private void add(int shape, int node, List<ShapeTarget> targets, ShapesGraph shapes, int[] layers) {
        shapes.takeRead();
        try {
            ShapeRule rule = ShapeRule.read(shape, node, targets, shapes);
            if (rule != null && targets.isEmpty()) {
                throw new Inapplicable("its shape has no target, and is no class");
            } else if (rule != null) {
                List<Rule> translated = RuleTranslator.translate(rule, shapes, layers);
                if (translated == null) {
                    queryRules.add(new ShapeQueryRule(rule, shapes.terms));
                } else {
                    rules.addAll(translated);
                }
                triples.addAll(rule.own());
                targets.forEach(target -> triples.addAll(target.description()));
            }
        } catch (Inapplicable e) {
            skip(shape, e, shapes);
        }
    }

    private void skip(int shape, Inapplicable cause, ShapesGraph shapes) {
        skipped.add(new Skipped(shapes.terms.value(shape), Objects.requireNonNull(cause.getMessage())));
    }
}

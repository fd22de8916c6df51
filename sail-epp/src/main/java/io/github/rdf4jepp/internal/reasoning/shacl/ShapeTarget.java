package io.github.rdf4jepp.internal.reasoning.shacl;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.reasoning.rule.RuleContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a shape gets its focus nodes.
 *
 * @param pattern has {@link #FOCUS} in their place; null for a query, and for one node
 * @param node that one node, or {@link Graph#ANY}
 * @param description the stated triples that say so
 */
record ShapeTarget(
        @Nullable Atom pattern, int node, @Nullable RuleQuery query, List<Atom> description) {
    static final int FOCUS = Rule.variable(0);
    static final int OTHER = Rule.variable(1);

    /** The targets of a shape. */
    static List<ShapeTarget> read(int shape, ShapesGraph shapes) {
        Terms terms = shapes.terms;
        int type = terms.id(RDF.TYPE);
        List<ShapeTarget> targets = new ArrayList<>();
        if (shapes.isInstance(shape, Set.of(terms.id(RDFS.CLASS), terms.id(OWL.CLASS), shapes.sh("ShapeClass")))) {
            targets.add(new ShapeTarget(new Atom(FOCUS, type, shape), Graph.ANY, null, shapes.takeRead()));
        }
        for (String kind : List.of("targetClass", "targetSubjectsOf", "targetObjectsOf", "targetNode", "target")) {
            for (int value : shapes.peek(shape, shapes.sh(kind))) {
                shapes.note(shape, shapes.sh(kind), value);
                Atom pattern = switch (kind) {
                    case "targetClass" -> new Atom(FOCUS, type, value);
                    case "targetSubjectsOf" -> new Atom(FOCUS, value, OTHER);
                    case "targetObjectsOf" -> new Atom(OTHER, value, FOCUS);
                    default -> null;
                };
                RuleQuery query = kind.equals("target") ? RuleQuery.read(value, "select", shapes) : null;
                targets.add(new ShapeTarget(
                        pattern, kind.equals("targetNode") ? value : Graph.ANY, query, shapes.takeRead()));
            }
        }
        return targets;
    }

    /** Gives its nodes; or of those only the wanted one, unless that is {@link Graph#ANY}. */
    void forEach(int wanted, Graph graph, RuleContext context, IntConsumer action) {
        IntConsumer filtered = found -> {
            if (found >= 0 && (wanted == Graph.ANY || found == wanted)) {
                action.accept(found);
            }
        };
        if (query != null) {
            query.run(graph, Graph.ANY, context, List.of(RuleQuery.THIS), row -> filtered.accept(row[0]));
        } else if (pattern != null) {
            Atom open = pattern.with(term -> term == FOCUS ? wanted : Rule.isVariable(term) ? Graph.ANY : term);
            Position position = pattern.subject() == FOCUS ? Position.SUBJECT : Position.OBJECT;
            graph.links(open.predicate())
                    .sample(open.subject(), open.object(), position)
                    .forEach(triple -> filtered.accept(triple.at(position)));
        } else {
            filtered.accept(node);
        }
    }
}

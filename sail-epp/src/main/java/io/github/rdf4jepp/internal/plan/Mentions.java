package io.github.rdf4jepp.internal.plan;

import io.github.rdf4jepp.internal.algebra.InGraph;
import io.github.rdf4jepp.internal.algebra.Trees;
import java.util.LinkedHashSet;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.ExtensionElem;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.ProjectionElem;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.Var;

/** Finds the names of variables in a part of RDF4J's algebra. */
final class Mentions {
    private Mentions() {}

    /** All names, except where a pattern only repeats that of the {@code GRAPH} around it. */
    static Set<String> of(QueryModelNode root) {
        Set<String> names = new LinkedHashSet<>();
        Trees.forEach(root, node -> {
            if (node instanceof Var term && !term.hasValue() && !repeatsGraph(term)) {
                names.add(term.getName());
            } else if (node instanceof BindingSetAssignment values) {
                names.addAll(values.getBindingNames());
            } else if (node instanceof ExtensionElem element) {
                names.add(element.getName());
            } else if (node instanceof ProjectionElem element) {
                names.add(element.getName());
            } else if (node instanceof Group group) {
                names.addAll(group.getGroupBindingNames());
            }
        });
        return names;
    }

    private static boolean repeatsGraph(Var term) {
        return term.getParentNode() instanceof StatementPattern triple
                && triple.getContextVar() != null
                && Trees.same(triple.getContextVar(), term)
                && Trees.isWithin(triple, InGraph.class);
    }
}

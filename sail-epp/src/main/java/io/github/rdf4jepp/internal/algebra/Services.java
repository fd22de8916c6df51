package io.github.rdf4jepp.internal.algebra;

import io.github.rdf4jepp.internal.syntax.LiftedQuery;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.Service;
import org.jspecify.annotations.Nullable;

/** Tells the Web service, whose pattern this SAIL evaluates, from remote ones, which get theirs as text. */
public final class Services {
    private Services() {}

    /** Whether the node is {@code SERVICE <urn:rdf4j-epp:web>}. */
    public static boolean isWeb(@Nullable QueryModelNode node) {
        return node instanceof Service service
                && service.getServiceRef().getValue() instanceof IRI iri
                && iri.stringValue().equals(LiftedQuery.WEB_SERVICE);
    }

    /** The query that asks a remote service for its pattern, joined with a {@code VALUES} block unless that is empty. */
    public static String queryFor(Service service, String values) {
        StringBuilder query = new StringBuilder();
        if (service.getPrefixDeclarations() != null) {
            service.getPrefixDeclarations()
                    .forEach((prefix, namespace) -> query.append("PREFIX " + prefix + ": <" + namespace + ">\n"));
        }
        // The pattern may end in a comment.
        String group = "{\n" + service.getServiceExpressionString() + "\n}";
        return query + "SELECT * WHERE " + (values.isEmpty() ? group : "{\n" + values + "\n" + group + "\n}");
    }

    /** The nearest service above the node. */
    public static @Nullable Service around(QueryModelNode node) {
        QueryModelNode parent = node.getParentNode();
        while (parent != null && !(parent instanceof Service)) {
            parent = parent.getParentNode();
        }
        return (Service) parent;
    }

    /** Whether the tree has the Web service, be it only in a test of a path. */
    public static boolean usesWeb(QueryModelNode root) {
        boolean[] found = {false};
        Trees.forEach(
                root,
                node -> found[0] |= isWeb(node)
                        || (node instanceof PathPattern pattern
                                && pattern.spec().conditions().values().stream().anyMatch(Services::usesWeb)));
        return found[0];
    }
}

package io.github.rdf4jepp.internal.plan;

import io.github.rdf4jepp.internal.algebra.Services;
import io.github.rdf4jepp.internal.algebra.StandardRoot;
import io.github.rdf4jepp.internal.algebra.Trees;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.parser.QueryParserUtil;
import org.jspecify.annotations.Nullable;

/** Reads a remote {@code SERVICE}. */
final class ServiceReader {
    private ServiceReader() {}

    static Node read(Service service, NameScope scope) {
        Projection query = parse(service);
        Map<String, Integer> variables = new LinkedHashMap<>();
        Map<String, Integer> sendable = new LinkedHashMap<>();
        for (String name : new TreeSet<>(query == null ? service.getServiceVars() : query.getBindingNames())) {
            variables.put(name, scope.slot(name));
            if (query != null && new SendableVariable(name).isIn(query.getArg())) {
                sendable.put(name, scope.slot(name));
            }
        }
        Map<String, Integer> substituted = new TreeMap<>();
        for (String name : query == null ? service.getServiceVars() : Mentions.of(query)) {
            int slot = scope.find(name);
            if (slot != Slots.NONE && !scope.slots.isVariable(slot) && !sendable.containsKey(name)) {
                substituted.put(name, slot);
            }
        }
        int endpoint = scope.slot(service.getServiceRef());
        Shape shape = scope.slots
                .binding(Slots.of(variables))
                .joined(scope.slots.binding(endpoint))
                .reading(scope.slots.binding(Slots.of(substituted)));
        // The Web's safety check takes a service's word for what it binds. A look-up fails if that was wrong.
        boolean bindsAll = scope.reading.usesWeb() && !service.isSilent();
        return new Node.Remote(
                shape.binding(shape.possible(), bindsAll ? shape.possible() : SlotSet.EMPTY)
                        .with(Shape.Trait.SERVICE, true),
                service,
                endpoint,
                variables,
                sendable,
                substituted);
    }

    /** The variables that stand for the address of a service in the node, and that the node does not bind for sure. */
    static SlotSet endpointsIn(Node node) {
        if (!node.shape().is(Shape.Trait.SERVICE)) {
            return SlotSet.EMPTY;
        } else if (node instanceof Node.Remote remote) {
            return SlotSet.of(remote.endpoint()).and(node.shape().possible());
        }
        SlotSet endpoints = SlotSet.EMPTY;
        for (Node part : node.parts()) {
            endpoints = endpoints.plus(endpointsIn(part));
        }
        return endpoints.minus(node.shape().certain());
    }

    /**
     * The pattern as a query of its own, or null if it is none. The algebra in the node will not do: its scopes are not
     * restored, and that of a pattern with extended paths only names the variables.
     */
    private static @Nullable Projection parse(Service service) {
        try {
            TupleExpr query = StandardRoot.resolve(QueryParserUtil.parseQuery(
                            QueryLanguage.SPARQL, Services.queryFor(service, ""), service.getBaseURI())
                    .getTupleExpr());
            return Trees.find(query, Projection.class).get(0);
        } catch (MalformedQueryException onlyForTheService) {
            return null;
        }
    }
}

package io.github.rdf4jepp.internal.execution.federation;

import io.github.rdf4jepp.internal.algebra.Services;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.translation.SparqlText;
import io.github.rdf4jepp.internal.value.Numbers;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedService;
import org.eclipse.rdf4j.repository.sparql.federation.RepositoryFederatedService;
import org.eclipse.rdf4j.repository.sparql.federation.SPARQLFederatedService;
import org.jspecify.annotations.Nullable;

/**
 * Asks one service. A key is the values of the node's sendable variables in their order, with null for one that is
 * unbound.
 */
final class ServiceCall {
    /** A service's blank nodes are its own, so it has nothing that joins with one of ours. */
    private static final String IN_PLACE_OF_BLANK_NODE = "<urn:rdf4j-epp:blank-node>";

    private final Node.Remote node;
    private final FederatedService client;
    private final BindingSet substituted;
    private final List<String> sendable;

    /** The variable that tells which key a solution is for. */
    private final String index;

    /** A call for the endpoint and the substituted values that the frame's row has. */
    ServiceCall(Frame frame, Node.Remote node) {
        Terms terms = frame.execution.terms;
        Value address = terms.valueOrNull(frame.row[node.endpoint()]);
        if (address == null) {
            String name = "?" + node.service().getServiceRef().getName();
            throw new QueryEvaluationException("SERVICE " + name + " has no address, since " + name
                    + " is unbound there; bind it in the group of the SERVICE or in one around it");
        }
        QueryBindingSet values = new QueryBindingSet();
        node.substituted().forEach((name, slot) -> {
            if (frame.row[slot] != Graph.ANY) {
                values.setBinding(name, terms.value(frame.row[slot]));
            }
        });
        String unused = "_row";
        while (node.service().getServiceVars().contains(unused)) {
            unused += "_";
        }
        this.node = node;
        this.client = frame.execution.host.getService(address.stringValue());
        this.substituted = values;
        this.sendable = List.copyOf(node.sendable().keySet());
        this.index = unused;
    }

    /** Whether the key can go into a {@code VALUES} block with others. An application's own client takes one at a time. */
    boolean takesInBatch(List<@Nullable Value> key) {
        return client instanceof RepositoryFederatedService
                && key.stream().allMatch(term -> term == null || cell(term) != null);
    }

    /** At least the solutions that agree with the keys, which all bind the same variables. */
    CloseableIteration<BindingSet> solutions(List<List<@Nullable Value>> keys) {
        Service service = node.service();
        QueryBindingSet bindings = new QueryBindingSet(substituted);
        List<@Nullable Value> first = keys.get(0);
        boolean isText = client instanceof SPARQLFederatedService || takesInBatch(first);
        String values = isText ? valuesBlock(keys) : "";
        // Another client may write the values into the text, and that would break a subquery's SELECT.
        if (!isText && Trees.find(service, Projection.class).isEmpty()) {
            for (int i = 0; i < sendable.size(); i++) {
                if (first.get(i) != null) {
                    bindings.setBinding(sendable.get(i), first.get(i));
                }
            }
        }
        Set<String> wanted = new LinkedHashSet<>(node.variables().keySet());
        wanted.removeAll(bindings.getBindingNames());
        Request request = new Request(service, Services.queryFor(service, values));
        if (!isText && wanted.isEmpty()) {
            // As in RDF4J, which a client may count on.
            List<BindingSet> rows = client.ask(request, bindings, service.getBaseURI()) ? List.of(bindings) : List.of();
            return new CloseableIteratorIteration<>(rows.iterator());
        }
        return client.select(request, wanted, bindings, service.getBaseURI());
    }

    /** Which of the keys a solution is for. */
    int keyOf(BindingSet solution, int keys) {
        if (keys == 1) {
            return 0;
        } else if (solution.getValue(index) instanceof Literal literal
                && Numbers.of(literal) instanceof Long number
                && number >= 0
                && number < keys) {
            return number.intValue();
        }
        throw new QueryEvaluationException("a SERVICE gave a row without the values that it was sent");
    }

    /** A term that cannot be written is left out. The caller compares each solution with its row anyway. */
    private String valuesBlock(List<List<@Nullable Value>> keys) {
        int[] bound = IntStream.range(0, sendable.size())
                .filter(i -> cell(keys.get(0).get(i)) != null)
                .toArray();
        if (bound.length == 0) {
            return "";
        }
        StringBuilder block = new StringBuilder("VALUES (?").append(index);
        for (int column : bound) {
            block.append(" ?").append(sendable.get(column));
        }
        block.append(") {");
        for (int number = 0; number < keys.size(); number++) {
            block.append(" (").append(number);
            for (int column : bound) {
                block.append(' ').append(cell(keys.get(number).get(column)));
            }
            block.append(')');
        }
        return block.append(" }").toString();
    }

    /** The term's text, if it can be sent. */
    private @Nullable String cell(@Nullable Value term) {
        if (term == null || !SparqlText.canWrite(term)) {
            return term != null && term.isBNode() && client instanceof SPARQLFederatedService
                    ? IN_PLACE_OF_BLANK_NODE
                    : null;
        }
        String text = SparqlText.of(term);
        // RDF4J's client substitutes inside strings and IRIs too.
        return substituted.getBindingNames().stream()
                        .anyMatch(name -> text.contains("?" + name) || text.contains("$" + name))
                ? null
                : text;
    }

    /** A service whose query is settled. It is never silent, since a failure must not pass for the end of the answer. */
    @SuppressWarnings("serial") // it lives for one request
    private static final class Request extends Service {
        private final String query;

        Request(Service written, String query) {
            super(
                    written.getServiceRef().clone(),
                    written.getServiceExpr().clone(),
                    "SERVICE ?service {" + written.getServiceExpressionString() + "}",
                    written.getPrefixDeclarations(),
                    written.getBaseURI(),
                    false);
            this.query = query;
        }

        @Override
        public String getSelectQueryString(Set<String> wanted) {
            return query;
        }
    }
}

package io.github.rdf4jepp.internal.plan;

import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.algebra.Distinct;
import org.eclipse.rdf4j.query.algebra.MultiProjection;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Reduced;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;

/**
 * A whole query's plan.
 *
 * @param columns the slot of each variable of the result
 */
public record QueryPlan(Slots slots, Node root, Map<String, Integer> columns) {
    /** A binding of this name, which no query can write, says that the caller cuts a page out of the result. */
    public static final String PAGED = "epp paged";

    /**
     * Reads a query. The tree is left as it is.
     *
     * @throws MalformedQueryException if a path's test reads a variable that nothing binds
     */
    public static QueryPlan of(TupleExpr query, Reading reading) {
        NameScope scope = new NameScope(reading, new Slots());
        Node root = PatternReader.read(query, scope);
        if (reading.given().hasBinding(PAGED) && !(root instanceof Node.Window)) {
            root = new Node.Window(root.shape(), root, 0, Long.MAX_VALUE, true);
        }
        TupleExpr top = query;
        while (top instanceof QueryRoot || top instanceof Slice || top instanceof Distinct || top instanceof Reduced) {
            top = ((UnaryTupleOperator) top).getArg();
        }
        Map<String, Integer> columns = new LinkedHashMap<>();
        if (top instanceof Projection || top instanceof MultiProjection) {
            top.getBindingNames().forEach(name -> columns.put(name, scope.slot(name)));
        } else {
            columns.putAll(scope.fixed);
            columns.putAll(scope.variablesAmong(root.shape().possible()));
        }
        return new QueryPlan(scope.slots, root, columns);
    }
}

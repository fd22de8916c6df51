package io.github.rdf4jepp.internal.endpoint;

import io.github.rdf4jepp.internal.algebra.Trees;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.ExtensionElem;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.Var;

/** The terms that a query may match against triples. Those in its conditions are compared by value instead. */
final class QueryConstants {
    private QueryConstants() {}

    static void forEach(TupleExpr query, BindingSet bindings, Consumer<Value> action) {
        forEach(bindings, action);
        Trees.forEach(query, node -> {
            if (node instanceof Var variable && variable.hasValue()) {
                action.accept(variable.getValue());
            } else if (node instanceof ValueConstant constant && node.getParentNode() instanceof ExtensionElem) {
                action.accept(constant.getValue());
            } else if (node instanceof BindingSetAssignment values) {
                values.getBindingSets().forEach(row -> forEach(row, action));
            }
        });
    }

    private static void forEach(BindingSet row, Consumer<Value> action) {
        row.getBindingNames().stream()
                .map(row::getValue)
                .filter(Objects::nonNull)
                .forEach(action);
    }
}

package io.github.rdf4jepp.internal.endpoint;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.datatypes.XMLDatatypeUtil;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.ExtensionElem;
import org.eclipse.rdf4j.query.algebra.ListMemberOperator;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.SameTerm;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.Var;

/** The terms of a query that must be known again in an answer, however the endpoint spells them. */
final class QueryConstants {
    private QueryConstants() {}

    static void forEach(QueryModelNode query, BindingSet bindings, Consumer<Value> action) {
        forEach(bindings, action);
        forEach(query, action);
    }

    private static void forEach(QueryModelNode root, Consumer<Value> action) {
        Trees.forEach(root, node -> {
            if (node instanceof Var variable && variable.hasValue()) {
                action.accept(variable.getValue());
            } else if (node instanceof ValueConstant constant && isMatched(constant)) {
                action.accept(constant.getValue());
            } else if (node instanceof BindingSetAssignment values) {
                values.getBindingSets().forEach(row -> forEach(row, action));
            } else if (node instanceof PathPattern path) {
                forEach(path.spec(), action);
            }
        });
    }

    private static void forEach(PathSpec spec, Consumer<Value> action) {
        for (TripleTest test : spec.grammar().tests(spec.path())) {
            if (test instanceof TripleTest.Is label) {
                action.accept(label.term());
            }
        }
        spec.conditions().values().forEach(condition -> forEach(condition, action));
    }

    private static void forEach(BindingSet row, Consumer<Value> action) {
        row.getBindingNames().stream()
                .map(row::getValue)
                .filter(Objects::nonNull)
                .forEach(action);
    }

    /** Equal values stay equal in another spelling, but Virtuoso rounds doubles and gives durations as numbers. */
    private static boolean isMatched(ValueConstant constant) {
        QueryModelNode use = constant.getParentNode();
        if (use instanceof ExtensionElem || use instanceof SameTerm) {
            return true;
        }
        boolean equates = use instanceof ListMemberOperator
                || (use instanceof Compare compare
                        && (compare.getOperator() == Compare.CompareOp.EQ
                                || compare.getOperator() == Compare.CompareOp.NE));
        return equates
                && constant.getValue() instanceof Literal literal
                && (XMLDatatypeUtil.isFloatingPointDatatype(literal.getDatatype())
                        || XMLDatatypeUtil.isDurationDatatype(literal.getDatatype()));
    }
}

package io.github.rdf4jepp.internal.parser;

import java.util.LinkedHashMap;
import java.util.function.UnaryOperator;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UpdateExpr;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.eclipse.rdf4j.query.parser.ParsedBooleanQuery;
import org.eclipse.rdf4j.query.parser.ParsedDescribeQuery;
import org.eclipse.rdf4j.query.parser.ParsedGraphQuery;
import org.eclipse.rdf4j.query.parser.ParsedOperation;
import org.eclipse.rdf4j.query.parser.ParsedQuery;
import org.eclipse.rdf4j.query.parser.ParsedTupleQuery;
import org.eclipse.rdf4j.query.parser.ParsedUpdate;

/** Treats a parsed query and a parsed update alike, as holders of algebra trees. */
final class Operations {
    private Operations() {}

    /** Replaces the query's tree, or the WHERE clause of each operation of the update. */
    static <T extends ParsedOperation> T map(T operation, UnaryOperator<TupleExpr> function) {
        if (operation instanceof ParsedQuery query) {
            query.setTupleExpr(function.apply(query.getTupleExpr()));
            return operation;
        }
        for (UpdateExpr update : ((ParsedUpdate) operation).getUpdateExprs()) {
            if (update instanceof Modify modify && modify.getWhereExpr() != null) {
                modify.setWhereExpr(function.apply(modify.getWhereExpr()));
            }
        }
        return operation;
    }

    /** The operation with the user's text as its source, in place of the rewritten one. */
    @SuppressWarnings("unchecked") // each branch makes the class that it was given
    static <T extends ParsedOperation> T withSource(T operation, String text) {
        if (operation instanceof ParsedUpdate update) {
            ParsedUpdate copy = new ParsedUpdate(text, update.getNamespaces());
            for (UpdateExpr expr : update.getUpdateExprs()) {
                copy.addUpdateExpr(expr);
                copy.map(expr, update.getDatasetMapping().get(expr));
            }
            return (T) copy;
        }
        ParsedQuery query = (ParsedQuery) operation;
        return (T) copy(query, query.getTupleExpr(), text);
    }

    /** A query like the given one, with which it shares nothing that can be changed, for another tree and text. */
    static ParsedQuery copy(ParsedQuery query, TupleExpr tree, String text) {
        ParsedQuery copy;
        if (query instanceof ParsedDescribeQuery describe) {
            copy = new ParsedDescribeQuery(text, tree, new LinkedHashMap<>(describe.getQueryNamespaces()));
        } else if (query instanceof ParsedGraphQuery graph) {
            copy = new ParsedGraphQuery(text, tree, new LinkedHashMap<>(graph.getQueryNamespaces()));
        } else if (query instanceof ParsedBooleanQuery) {
            copy = new ParsedBooleanQuery(text, tree);
        } else {
            copy = new ParsedTupleQuery(text, tree);
        }
        Dataset dataset = query.getDataset();
        if (dataset != null) {
            SimpleDataset own = new SimpleDataset();
            dataset.getDefaultGraphs().forEach(own::addDefaultGraph);
            dataset.getNamedGraphs().forEach(own::addNamedGraph);
            copy.setDataset(own);
        }
        return copy;
    }
}

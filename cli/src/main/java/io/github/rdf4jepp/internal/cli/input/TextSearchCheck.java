package io.github.rdf4jepp.internal.cli.input;

import io.github.rdf4jepp.internal.sail.TextSearches;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.parser.QueryParserUtil;

/** Notices a text search, which without a text index is a pattern like any other, and matches nothing. */
public final class TextSearchCheck {
    private TextSearchCheck() {}

    /** Whether the query or update has one. {@code text} is its text with all prefixes declared. */
    public static boolean isIn(String text, QueryText query) {
        if (!text.contains("lucenesail#")) {
            return false;
        } else if (!query.isUpdate()) {
            return TextSearches.areIn(QueryParserUtil.parseQuery(QueryLanguage.SPARQL, text, query.baseIri())
                    .getTupleExpr());
        }
        return QueryParserUtil.parseUpdate(QueryLanguage.SPARQL, text, query.baseIri()).getUpdateExprs().stream()
                .anyMatch(operation -> operation instanceof Modify modify && TextSearches.areIn(modify.getWhereExpr()));
    }

    /** What to tell the user. Whether an endpoint has an index cannot be seen from here. */
    public static String warning(boolean isOfEndpoint) {
        return "the query has a text search, which finds nothing "
                + (isOfEndpoint
                        ? "unless the endpoint has a text index"
                        : "here, since files and stores have no text index")
                + ". A repository from the template epp-lucene has one.";
    }
}

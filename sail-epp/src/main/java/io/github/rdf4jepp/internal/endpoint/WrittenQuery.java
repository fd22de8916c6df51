package io.github.rdf4jepp.internal.endpoint;

import io.github.rdf4jepp.internal.algebra.StandardRoot;
import io.github.rdf4jepp.internal.parser.EppParser;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.parser.ParsedBooleanQuery;
import org.eclipse.rdf4j.query.parser.ParsedQuery;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;
import org.jspecify.annotations.Nullable;

/** The root of a query's algebra, with the text that it was parsed from. RDF4J gives a SAIL only the algebra. */
final class WrittenQuery extends QueryRoot {
    private static final long serialVersionUID = 1L;

    final String text;
    final @Nullable String base;
    final boolean isAsk;

    /** What {@code FROM} says, which RDF4J drops when a SAIL prepares the query. */
    final @Nullable Dataset dataset;

    private WrittenQuery(TupleExpr tree, String text, @Nullable String base, ParsedQuery parsed) {
        super(tree instanceof QueryRoot root ? root.getArg() : tree);
        this.text = text;
        this.base = base;
        this.isAsk = parsed instanceof ParsedBooleanQuery;
        this.dataset = parsed.getDataset();
    }

    static ParsedQuery parse(String text, @Nullable String base) {
        return new EppParser(new SPARQLParser()).parseQuery(text, base);
    }

    static WrittenQuery of(ParsedQuery parsed, String text, @Nullable String base) {
        return new WrittenQuery(StandardRoot.resolve(parsed.getTupleExpr()).clone(), text, base, parsed);
    }
}

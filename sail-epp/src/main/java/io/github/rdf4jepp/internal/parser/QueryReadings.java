package io.github.rdf4jepp.internal.parser;

import io.github.rdf4jepp.internal.algebra.HostRefusal;
import io.github.rdf4jepp.internal.algebra.StandardRoot;
import io.github.rdf4jepp.internal.syntax.LiftedQuery;
import java.util.function.Function;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.parser.ParsedQuery;

/** A query's two readings lie under a {@link StandardRoot}. */
record QueryReadings(String text, Function<String, ParsedQuery> hostParser) implements Readings<ParsedQuery> {
    @Override
    public ParsedQuery parse(LiftedQuery lifted) {
        return HostErrors.restated(lifted.rewrite(), hostParser);
    }

    @Override
    public ParsedQuery shared(ParsedQuery parsed, LiftedQuery lifted) {
        return parsed;
    }

    @Override
    public ParsedQuery apart(ParsedQuery own, LiftedQuery lifted) {
        TupleExpr tree = own.getTupleExpr();
        own.setTupleExpr(new StandardRoot(() -> tree, () -> hostsReading(tree), lifted.corrected()));
        return own;
    }

    @Override
    public ParsedQuery refused(ParsedQuery hosts, MalformedQueryException ours) {
        return Operations.map(hosts, tree -> StandardRoot.refused(tree, ours));
    }

    private TupleExpr hostsReading(TupleExpr own) {
        try {
            return hostParser.apply(text).getTupleExpr();
        } catch (MalformedQueryException refusal) {
            return new HostRefusal(own, refusal);
        }
    }
}

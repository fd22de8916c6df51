package io.github.rdf4jepp.endpoints;

import io.github.rdf4jepp.testing.Rows;
import io.github.rdf4jepp.testing.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;

/** Jena's own engine, held to SPARQL 1.1. */
final class Jena {
    private Jena() {}

    static DatasetGraph dataset(String trig) {
        return RDFParser.fromString(Terms.PREFIXES + trig, Lang.TRIG).toDatasetGraph();
    }

    static List<List<String>> select(DatasetGraph data, String query, boolean optimized) {
        try (QueryExec execution = QueryExec.dataset(data)
                .query(QueryFactory.create(query, Syntax.syntaxSPARQL_11))
                .set(ARQ.optimization, optimized)
                .timeout(60, TimeUnit.SECONDS)
                .build()) {
            RowSet solutions = execution.select();
            List<List<String>> rows = new ArrayList<>();
            solutions.forEachRemaining(row -> rows.add(solutions.getResultVars().stream()
                    .map(column -> print(row.get(column)))
                    .toList()));
            return Rows.sorted(rows);
        }
    }

    private static String print(Node term) {
        return Terms.print(
                term == null
                        ? null
                        : NTriplesUtil.parseValue(NodeFmtLib.strNT(term), SimpleValueFactory.getInstance()));
    }
}

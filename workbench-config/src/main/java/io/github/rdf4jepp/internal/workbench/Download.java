package io.github.rdf4jepp.internal.workbench;

import io.github.rdf4jepp.internal.hosting.Downloads;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.eclipse.rdf4j.common.lang.FileFormat;
import org.eclipse.rdf4j.query.GraphQuery;
import org.eclipse.rdf4j.query.GraphQueryResult;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.resultio.QueryResultFormat;
import org.eclipse.rdf4j.query.resultio.QueryResultIO;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;

/**
 * Streams the whole result of a query as a file. Workbench 4.1 writes only the page that is shown, and writes the
 * header twice, which breaks every format but XML.
 */
final class Download {
    private static final String FORMAT = "Accept";

    private Download() {}

    /** Answers the visit if it is the form that downloads rows or a graph, and returns whether it did. */
    static boolean answer(Visit visit) throws IOException {
        String mediaType = visit.parameters().get(FORMAT);
        if (mediaType == null
                || !visit.isPost()
                || !"exec".equals(visit.parameters().get("action"))) {
            return false;
        }
        try (RepositoryConnection connection = new PageRepository(visit.repository(), true).getConnection()) {
            Query query = connection.prepareQuery(visit.parameter("query"));
            query.setIncludeInferred(visit.includesInferred());
            Optional<QueryResultFormat> rowFormat = QueryResultIO.getWriterFormatForMIMEType(mediaType);
            if (query instanceof TupleQuery select && rowFormat.isPresent()) {
                try (TupleQueryResult rows = select.evaluate()) {
                    QueryResults.report(
                            rows, QueryResultIO.createTupleWriter(rowFormat.get(), attach(visit, rowFormat.get())));
                }
                return true;
            }
            Optional<RDFFormat> graphFormat = Rio.getWriterFormatForMIMEType(mediaType);
            if (query instanceof GraphQuery construct && graphFormat.isPresent()) {
                try (GraphQueryResult graph = construct.evaluate()) {
                    QueryResults.report(graph, Rio.createWriter(graphFormat.get(), attach(visit, graphFormat.get())));
                }
                return true;
            }
            return false;
        }
    }

    private static OutputStream attach(Visit visit, FileFormat format) throws IOException {
        Downloads.describe(visit.response(), format, "query");
        return visit.response().getOutputStream();
    }
}

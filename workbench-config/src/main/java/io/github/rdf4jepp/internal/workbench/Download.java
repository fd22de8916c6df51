package io.github.rdf4jepp.internal.workbench;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletResponse;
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
    static boolean answer(Visit visit) throws IOException, ServletException {
        String mediaType = visit.parameters().get(FORMAT);
        if (mediaType == null
                || !visit.isPost()
                || !"exec".equals(visit.parameters().get("action"))) {
            return false;
        }
        Optional<ServerAccess> access = ServerAccess.open(visit);
        if (access.isEmpty()) {
            return false;
        }
        try (ServerAccess server = access.get();
                RepositoryConnection connection = server.repository().getConnection()) {
            Query query = connection.prepareQuery(visit.queryText());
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
        HttpServletResponse response = visit.response();
        response.setContentType(format.getDefaultMIMEType());
        response.setCharacterEncoding(format.hasCharset() ? format.getCharset().name() : null);
        response.setHeader("Cache-Control", "no-store");
        response.setHeader("Content-Disposition", "attachment; filename=query." + format.getDefaultFileExtension());
        return response.getOutputStream();
    }
}

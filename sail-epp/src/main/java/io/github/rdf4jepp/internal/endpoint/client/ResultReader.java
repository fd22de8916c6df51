package io.github.rdf4jepp.internal.endpoint.client;

import io.github.rdf4jepp.internal.graph.Guard;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eclipse.rdf4j.query.AbstractTupleQueryResultHandler;
import org.eclipse.rdf4j.query.Binding;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.eclipse.rdf4j.query.resultio.QueryResultParseException;
import org.eclipse.rdf4j.query.resultio.QueryResultParser;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;
import org.eclipse.rdf4j.query.resultio.sparqljson.SPARQLResultsJSONParser;
import org.eclipse.rdf4j.query.resultio.sparqlxml.SPARQLResultsXMLParser;

/** Reads a response in one of the two formats that show where they end. CSV and TSV can stop after any line. */
final class ResultReader extends AbstractTupleQueryResultHandler {
    static final String ACCEPT = "application/sparql-results+json, application/sparql-results+xml;q=0.8";

    private static final int BYTES_PER_ROW = 64;
    private static final int BYTES_PER_TERM = 96;

    private final Guard memory;
    private final List<BindingSet> rows = new ArrayList<>();
    private long bytes;

    ResultReader(Guard guard) {
        this.memory = guard.child();
    }

    /** False if the media type is neither format. */
    boolean read(String contentType, InputStream body) throws IOException {
        String type = contentType.replaceFirst(";.*", "").strip().toLowerCase(Locale.ROOT);
        boolean isJson = TupleQueryResultFormat.JSON.hasMIMEType(type);
        if (!isJson && !TupleQueryResultFormat.SPARQL.hasMIMEType(type)) {
            return false;
        }
        QueryResultParser parser = isJson ? new SPARQLResultsJSONParser() : new SPARQLResultsXMLParser();
        Tail tail = new Tail(body);
        try {
            parser.setQueryResultHandler(this).parseQueryResult(tail);
        } catch (IllegalArgumentException e) {
            throw new QueryResultParseException(e);
        } finally {
            memory.releaseAll();
        }
        // Fuseki closes the document properly when a query fails late, and then appends its complaint.
        tail.transferTo(OutputStream.nullOutputStream());
        if (tail.last != (isJson ? '}' : '>')) {
            throw new QueryResultParseException("there is more text after the results");
        }
        return true;
    }

    List<BindingSet> rows() {
        return rows;
    }

    long bytes() {
        return bytes;
    }

    @Override
    public void handleBoolean(boolean value) {
        if (value) {
            rows.add(EmptyBindingSet.getInstance());
        }
    }

    @Override
    public void handleSolution(BindingSet row) {
        long size = BYTES_PER_ROW;
        for (Binding binding : row) {
            size += BYTES_PER_TERM + binding.getValue().stringValue().length();
        }
        memory.charge(size);
        bytes += size;
        rows.add(row);
    }

    /** Remembers the last byte that is not white space, and stays open when a parser closes it. */
    private static final class Tail extends InputStream {
        private final InputStream body;
        private int last;

        Tail(InputStream body) {
            this.body = body;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = body.read(buffer, offset, length);
            for (int i = offset + count - 1; i >= offset; i--) {
                if ((buffer[i] & 0xFF) > ' ') {
                    last = buffer[i];
                    break;
                }
            }
            return count;
        }
    }
}

package io.github.rdf4jepp.internal.endpoint.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;
import org.jspecify.annotations.Nullable;

/** A body in one of the two formats that show where they end. CSV and TSV can stop after any line. */
final class ResultBody extends InputStream {
    static final String ACCEPT = "application/sparql-results+json, application/sparql-results+xml;q=0.8";

    private static final int KEPT_START = 8 << 10;

    private final InputStream body;
    private final ByteArrayOutputStream start = new ByteArrayOutputStream();
    private @Nullable IOException broken;

    ResultBody(InputStream body) {
        this.body = body;
    }

    static boolean isReadable(String mediaType) {
        return TupleQueryResultFormat.JSON.hasMIMEType(mediaType)
                || TupleQueryResultFormat.SPARQL.hasMIMEType(mediaType);
    }

    /**
     * Reads to the end.
     *
     * @throws IOException if the connection fails
     * @throws NotAResult if the text does
     */
    void read(String mediaType, ResultRows rows) throws IOException {
        try {
            if (TupleQueryResultFormat.JSON.hasMIMEType(mediaType)) {
                JsonResult.read(this, rows);
            } else {
                XmlResult.read(this, rows);
            }
        } catch (NotAResult e) {
            // Parsers take a failed connection for a fault of the text.
            if (broken != null) {
                throw broken;
            }
            throw e;
        } finally {
            rows.end();
        }
    }

    /** The first of the text that was read. */
    String start() {
        return start.toString(UTF_8);
    }

    @Override
    public int read() throws IOException {
        return readOne(this);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        try {
            int count = body.read(buffer, offset, length);
            start.write(buffer, offset, Math.max(0, Math.min(count, KEPT_START - start.size())));
            return count;
        } catch (IOException e) {
            broken = e;
            throw e;
        }
    }

    static int readOne(InputStream blocks) throws IOException {
        byte[] one = new byte[1];
        return blocks.readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
    }
}

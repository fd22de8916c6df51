package io.github.rdf4jepp.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpEntity;
import org.jspecify.annotations.Nullable;

/** A response whose body is still to be read. Closing it hangs up on whatever is left. */
public final class HttpReply implements AutoCloseable {
    private static final int SMALL_BODY = 8 << 10;

    private final HttpCall call;
    private final int status;
    private final HttpFields fields;
    private final @Nullable HttpEntity entity;

    HttpReply(HttpCall call, ClassicHttpResponse response) {
        this.call = call;
        status = response.getCode();
        entity = response.getEntity();
        fields = new HttpFields(Arrays.stream(response.getHeaders())
                .map(header -> Map.entry(header.getName(), Objects.requireNonNullElse(header.getValue(), "")))
                .toList());
    }

    /** The status code. */
    public int status() {
        return status;
    }

    /** Whether the status is one of the two by which a server asks to be left for a while. */
    public boolean isBusy() {
        return status == 429 || status == 503;
    }

    /** The headers. */
    public HttpFields fields() {
        return fields;
    }

    /** The body, decompressed. Reading it to its end frees the connection for another request; closing does nothing. */
    public InputStream body() throws IOException {
        return entity == null ? InputStream.nullInputStream() : new BodyStream(entity.getContent());
    }

    /** The start of the body as text, for a message. Empty if it cannot be read. */
    public String startOfBody() {
        try {
            byte[] start = body().readNBytes(SMALL_BODY);
            String text = new String(start, fields.mediaType().knownCharset().orElse(UTF_8));
            // Half of a secret would not be recognized.
            return start.length < SMALL_BODY ? text : text.replaceFirst("(?<=\\s)\\S*+$", "");
        } catch (IOException e) {
            return "";
        }
    }

    /** Reading a small body to its end keeps the connection. A large one is cheaper to hang up on. */
    public void discardBody() throws IOException {
        if (entity != null && entity.getContentLength() >= 0 && entity.getContentLength() <= SMALL_BODY) {
            body().transferTo(OutputStream.nullOutputStream());
        }
    }

    @Override
    public void close() {
        call.abort();
    }

    /** Closing the library's stream would download the rest, so that is done only at the end. */
    private static final class BodyStream extends FilterInputStream {
        private boolean ended;

        BodyStream(InputStream content) {
            super(content);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = ended ? -1 : in.read(buffer, offset, length);
            if (count < 0 && !ended) {
                ended = true;
                in.close();
            }
            return count;
        }

        @Override
        public int available() {
            return 0;
        }

        @Override
        public void close() {}
    }
}

package io.github.rdf4jepp.internal.endpoint.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;

/**
 * Watches a JSON object go by for what RDF4J's parser passes over: a member that reports an error, a boolean that is
 * none, and text after the end. A query that fails late has sent its status already, so endpoints complain there.
 */
final class JsonOutline extends InputStream {
    private static final int KEPT = 8 << 10;
    private static final Pattern COMPLAINT =
            Pattern.compile("(?is)\\s*+(\"(errors?|exception)\"\\s*+:\\s*+(?!null|false|\"\"|\\[\\s*]).*"
                    + "|\"boolean\"\\s*+:\\s*+(?!\"?(true|false)\"?\\s*$).*)");

    private final InputStream body;

    /** The start of the top-level member that is being read, or of what follows the object. */
    private final byte[] part = new byte[KEPT];

    private int kept;
    private String complaint = "";
    private int depth = 1;
    private boolean inString;
    private boolean escaped;

    JsonOutline(InputStream body) {
        this.body = body;
    }

    /** Passes over white space and a byte order mark too. */
    void skipOpeningBrace() throws IOException {
        int next;
        do {
            next = body.read();
        } while (next >= 0 && " \t\r\n\u00EF\u00BB\u00BF".indexOf(next) >= 0);
        if (next != '{') {
            body.readNBytes(KEPT);
            throw new NotAResult("it is no JSON object");
        }
    }

    void requireNoComplaint() {
        if (!complaint.isEmpty()) {
            throw new NotAResult("it has " + complaint);
        } else if (depth == 0 && !part().isBlank()) {
            throw new NotAResult("there is more text after its end: " + part());
        }
    }

    @Override
    public int read() throws IOException {
        return ResultBody.readOne(this);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = body.read(buffer, offset, length);
        for (int i = offset; i < offset + count; i++) {
            see(buffer[i]);
        }
        return count;
    }

    private String part() {
        return new String(part, 0, kept, UTF_8);
    }

    private void see(byte next) {
        if (depth == 1 && !inString && (next == ',' || next == '}')) {
            String member = part();
            complaint = COMPLAINT.matcher(member).matches() ? member : complaint;
            kept = 0;
            depth = next == ',' ? 1 : 0;
            return;
        }
        if (kept < KEPT && (kept > 0 || (next & 0xFF) > ' ')) {
            part[kept++] = next;
        }
        if (inString) {
            inString = escaped || next != '"';
            escaped = !escaped && next == '\\';
        } else if (depth > 0) {
            inString = next == '"';
            depth += next == '{' || next == '[' ? 1 : next == '}' || next == ']' ? -1 : 0;
        }
    }
}

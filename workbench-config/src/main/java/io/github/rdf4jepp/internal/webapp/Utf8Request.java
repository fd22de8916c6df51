package io.github.rdf4jepp.internal.webapp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.hosting.Hosting;
import io.github.rdf4jepp.internal.hosting.Layers;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.servlet.ReadListener;
import javax.servlet.ServletInputStream;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletRequestWrapper;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text that names no charset as UTF-8, as the SPARQL protocol has it, where the container would take Latin-1.
 * Bytes that are not UTF-8 are still read as Latin-1, so the clients that relied on that lose nothing.
 */
final class Utf8Request extends HttpServletRequestWrapper {
    private final Hosting hosting;
    private @Nullable Map<String, String[]> parameters;

    Utf8Request(HttpServletRequest request, Hosting hosting) {
        super(request);
        this.hosting = hosting;
    }

    @Override
    public BufferedReader getReader() throws IOException {
        return applies() ? new BufferedReader(new StringReader(body())) : super.getReader();
    }

    /** A transaction reads its SPARQL from here, as UTF-8. */
    @Override
    public ServletInputStream getInputStream() throws IOException {
        return applies() && String.valueOf(getContentType()).matches("application/sparql-(query|update).*")
                ? new Bytes(body().getBytes(UTF_8))
                : super.getInputStream();
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        if (!applies()) {
            return super.getParameterMap();
        }
        if (parameters == null) {
            parameters = decodeForm();
        }
        return parameters;
    }

    @Override
    public @Nullable String getParameter(String name) {
        String[] values = getParameterValues(name);
        return values == null ? null : values[0];
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        return getParameterMap().get(name);
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(getParameterMap().keySet());
    }

    /** Asked at each read, because the repository is not known when the request arrives. */
    private boolean applies() {
        return getCharacterEncoding() == null && (hosting.isEppServe() || Layers.usePlugin(this));
    }

    private String body() throws IOException {
        return decode(super.getInputStream().readAllBytes());
    }

    /** The container parses the form, within its own limits, and Latin-1 keeps each byte of it. */
    private Map<String, String[]> decodeForm() {
        List<String> inAddress = namesInAddress();
        Map<String, List<String>> decoded = new LinkedHashMap<>();
        super.getParameterMap().forEach((name, values) -> {
            for (String value : values) {
                // The address's values come first, and were read as UTF-8.
                boolean isDecoded = inAddress.remove(name);
                decoded.computeIfAbsent(isDecoded ? name : decodeAgain(name), any -> new ArrayList<>())
                        .add(isDecoded ? value : decodeAgain(value));
            }
        });
        Map<String, String[]> arrays = new LinkedHashMap<>();
        decoded.forEach((name, values) -> arrays.put(name, values.toArray(String[]::new)));
        return Collections.unmodifiableMap(arrays);
    }

    private List<String> namesInAddress() {
        List<String> names = new ArrayList<>();
        for (String pair : Objects.requireNonNullElse(getQueryString(), "").split("&")) {
            // The container drops a pair with a broken escape.
            if (!pair.matches("(?s).*%(?!\\p{XDigit}{2}).*")) {
                names.add(URLDecoder.decode(pair.split("=", 2)[0], UTF_8));
            }
        }
        return names;
    }

    /** A text beyond Latin-1 comes from a container that reads UTF-8 itself. */
    private static String decodeAgain(String text) {
        return ISO_8859_1.newEncoder().canEncode(text) ? decode(text.getBytes(ISO_8859_1)) : text;
    }

    private static String decode(byte[] bytes) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, ISO_8859_1);
        }
    }

    private static final class Bytes extends ServletInputStream {
        private final ByteArrayInputStream in;

        Bytes(byte[] bytes) {
            in = new ByteArrayInputStream(bytes);
        }

        @Override
        public int read() {
            return in.read();
        }

        @Override
        public int read(byte[] buffer, int offset, int length) {
            return in.read(buffer, offset, length);
        }

        @Override
        public boolean isFinished() {
            return in.available() == 0;
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setReadListener(ReadListener listener) {
            throw new IllegalStateException("the request is not asynchronous");
        }
    }
}

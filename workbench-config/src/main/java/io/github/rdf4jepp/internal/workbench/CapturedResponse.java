package io.github.rdf4jepp.internal.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.Optional;
import javax.servlet.ServletOutputStream;
import javax.servlet.http.Cookie;
import javax.servlet.http.HttpServletResponse;
import javax.servlet.http.HttpServletResponseWrapper;
import org.jspecify.annotations.Nullable;

/** Holds back a body that is meant for a browser's XSLT. Downloads and answers to programs stream through. */
final class CapturedResponse extends HttpServletResponseWrapper {
    /** Rendering takes several times this from a heap that the repositories may share. */
    private static final int MOST_MEBIBYTES = 32;

    private final boolean capturesAll;
    private final Body body = new Body();
    private final ByteArrayOutputStream captured = new ByteArrayOutputStream();
    private @Nullable OutputStream target;

    private CapturedResponse(HttpServletResponse response, boolean capturesAll) {
        super(response);
        this.capturesAll = capturesAll;
    }

    static CapturedResponse ofPages(HttpServletResponse response) {
        return new CapturedResponse(response, false);
    }

    /** For a command whose answer only goes into another's page, and so must set none of that one's headers. */
    static CapturedResponse ofBodyAlone(HttpServletResponse response) {
        return new CapturedResponse(new Headless(response), true);
    }

    /** What was held back, if anything was. */
    Optional<String> text() {
        // A literal may hold characters that XML cannot, and RDF4J writes them all the same.
        return target == captured
                ? Optional.of(
                        captured.toString(UTF_8).replaceAll("[\\x00-\\x1F\\uFFFE\\uFFFF&&[^\\t\\n\\r]]", "\uFFFD"))
                : Optional.empty();
    }

    @Override
    public ServletOutputStream getOutputStream() {
        return body;
    }

    @Override
    public PrintWriter getWriter() throws IOException {
        return capturesAll ? new PrintWriter(body, false, UTF_8) : super.getWriter();
    }

    /** Decided at the first byte, since Workbench asks for the stream before it sets the content type. */
    private OutputStream target() throws IOException {
        if (target == null) {
            // Workbench answers programs with application/sparql-results+xml, and browsers with this.
            boolean isPage = String.valueOf(getContentType()).startsWith("application/xml")
                    && !containsHeader("Content-Disposition");
            target = capturesAll || isPage ? captured : super.getOutputStream();
        }
        return target;
    }

    private static final class Headless extends HttpServletResponseWrapper {
        Headless(HttpServletResponse response) {
            super(response);
        }

        @Override
        public void setContentType(String type) {}

        @Override
        public void setHeader(String name, String value) {}

        @Override
        public void addHeader(String name, String value) {}

        @Override
        public void setDateHeader(String name, long date) {}

        @Override
        public void addCookie(Cookie cookie) {}
    }

    private final class Body extends BlockingBody {

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (target() == captured && captured.size() + length > MOST_MEBIBYTES << 20) {
                throw new Refusal(
                        SC_REQUEST_ENTITY_TOO_LARGE,
                        "This page would have more than " + MOST_MEBIBYTES
                                + " MiB of results. Go back, choose fewer results per page, and download the whole from there.");
            }
            target().write(bytes, offset, length);
        }

        @Override
        public void flush() throws IOException {
            if (target != null) {
                target.flush();
            }
        }
    }
}

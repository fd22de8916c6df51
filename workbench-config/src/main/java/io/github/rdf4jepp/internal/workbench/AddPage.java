package io.github.rdf4jepp.internal.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.hosting.Rights;
import io.github.rdf4jepp.internal.hosting.Role;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.util.List;
import java.util.Objects;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.jspecify.annotations.Nullable;

/** Adds a file, pasted text or what an address holds. */
final class AddPage {
    /** A longer text is loaded as well, but does not come back with a refused form. */
    private static final int MOST_BYTES_KEPT = 8 << 20;

    private static final List<String> FIELDS =
            List.of("baseURI", "useForContext", "context", "Content-Type", "source", "url");

    private AddPage() {}

    static Page add(Visit visit) throws IOException, ServletException {
        StockWorkbench.Upload upload = visit.stock().upload(visit.request());
        for (String name : FIELDS) {
            String[] values = upload.fields().getParameterValues(name);
            if (values != null && values[0] != null) {
                visit.parameters().put(name, values[0].strip());
            }
        }
        InputStream content = upload.content();
        String fileName = upload.fileName();
        if (content != null && fileName == null) {
            content = keptForTheForm(content, visit);
        }
        @Nullable Resource[] contexts = new TypedTerms(visit).contexts();
        String base = visit.parameter("baseURI");
        try (RepositoryConnection connection = visit.repository().getConnection()) {
            if (!visit.parameter("url").isEmpty()) {
                URL address = address(visit);
                connection.add(
                        address,
                        base.isEmpty() ? address.toString() : base,
                        format(visit, address.getPath()),
                        contexts);
            } else if (content == null || "".equals(fileName)) {
                throw Refusal.badRequest("Choose a file, paste some text or give an address.");
            } else {
                String name = Objects.requireNonNullElse(fileName, "");
                connection.add(content, base.isEmpty() ? baseFor(name) : base, format(visit, name), contexts);
            }
        }
        return Page.redirect(visit, "summary");
    }

    private static InputStream keptForTheForm(InputStream text, Visit visit) throws IOException {
        byte[] start = text.readNBytes(MOST_BYTES_KEPT);
        if (start.length == MOST_BYTES_KEPT) {
            return new SequenceInputStream(new ByteArrayInputStream(start), text);
        }
        visit.parameters().put("content", new String(start, UTF_8));
        return new ByteArrayInputStream(start);
    }

    /** A browser tells only the file's name. That gives the same IRIs wherever and whenever it is loaded. Pasted text has none. */
    private static String baseFor(String fileName) {
        return fileName.isEmpty() ? "" : "file:///" + LinkEncoder.encode(fileName.replaceFirst(".*[/\\\\]", ""));
    }

    /** Workbench itself reads it, and the server's files include every repository's configuration. */
    private static URL address(Visit visit) {
        String text = visit.parameter("url");
        if (!text.matches("(?is)https?://.*") && !visit.rights().allow(Role.ADMIN, Rights.SERVER)) {
            throw new Refusal(
                    HttpServletResponse.SC_FORBIDDEN, visit.rights().refusal("adding from anything but HTTP"));
        }
        try {
            return new URL(text);
        } catch (MalformedURLException e) {
            throw Refusal.badRequest(text + " is not an address, such as https://example.org/data.ttl");
        }
    }

    private static RDFFormat format(Visit visit, String fileName) {
        String type = visit.parameter("Content-Type");
        if (type.isEmpty() || type.equals("autodetect")) {
            return Rio.getParserFormatForFileName(fileName)
                    .orElseThrow(() -> Refusal.badRequest("Choose the data's format, which its name does not tell."));
        }
        return Rio.getParserFormatForMIMEType(type)
                .orElseThrow(() -> Refusal.badRequest("There is no format " + type + "."));
    }
}

package io.github.rdf4jepp.internal.hosting;

import javax.servlet.http.HttpServletResponse;
import org.eclipse.rdf4j.common.lang.FileFormat;

/** The headers of an answer that is a file. */
public final class Downloads {
    private Downloads() {}

    /** Names the file's format, and the name to save it under, which gets the format's extension. */
    public static void describe(HttpServletResponse response, FileFormat format, String name) {
        response.setContentType(format.getDefaultMIMEType());
        response.setCharacterEncoding(format.hasCharset() ? format.getCharset().name() : null);
        response.setHeader(
                "Content-Disposition", "attachment; filename=" + name + "." + format.getDefaultFileExtension());
    }
}

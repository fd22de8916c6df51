package io.github.rdf4jepp.internal.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.answers.TypedQuery;
import java.io.IOException;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/**
 * Tells the editor what is wrong with the text in a request's body, or nothing. It asks the real parser, so the editor
 * has no grammar of its own to fall behind.
 */
public final class SyntaxServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;

    /** A longer text is checked only when it is run. */
    private static final int MOST_BYTES = 256 << 10;

    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response) throws IOException {
        byte[] body = request.getInputStream().readNBytes(MOST_BYTES + 1);
        response.setContentType("text/plain;charset=UTF-8");
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Cache-Control", "no-store");
        if (body.length <= MOST_BYTES) {
            boolean isUpdate = "update".equals(request.getQueryString());
            response.getWriter()
                    .write(TypedQuery.syntaxError(new String(body, UTF_8), isUpdate)
                            .orElse(""));
        }
    }
}

package io.github.rdf4jepp.internal.serve;

import java.io.IOException;
import javax.servlet.http.HttpServletResponse;
import org.apache.catalina.valves.ValveBase;

/** Stands before all of the container's applications, and turns some requests away. */
abstract class RefusingValve extends ValveBase {
    /** As plain text, which RDF4J's client and curl show as it is. */
    static void refuse(HttpServletResponse response, String reason) throws IOException {
        refuse(response, HttpServletResponse.SC_FORBIDDEN, reason);
    }

    static void refuse(HttpServletResponse response, int status, String reason) throws IOException {
        response.setStatus(status);
        response.setContentType("text/plain;charset=UTF-8");
        response.setHeader("Cache-Control", "no-store");
        response.getWriter().println(reason);
    }
}

package io.github.rdf4jepp.internal.workbench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Optional;

/**
 * What a visit has led to, before it is rendered.
 *
 * @param xml what one of Workbench's commands wrote, which names its stylesheet
 * @param findings what the plugin adds to it
 */
record Page(Optional<String> xml, Findings findings) {
    /** The visit has had its answer: a file, a redirection, or data for a program. */
    static final Page SENT = new Page(Optional.empty(), Findings.NONE);

    /** A page of the plugin's own: Workbench's frame around the findings. The title is no user's text. */
    static Page titled(Visit visit, String title, Findings findings) {
        return new Page(
                Optional.of("<?xml-stylesheet type='text/xsl' href='"
                        + visit.request().getContextPath() + "/epp/frame.xsl'?>"
                        + "<sparql xmlns='http://www.w3.org/2005/sparql-results#' title='" + title + "'>"
                        + "<head><link href='info'/></head></sparql>"),
                findings);
    }

    static Page redirect(Visit visit, String target) throws IOException {
        visit.response().sendRedirect(target);
        return SENT;
    }

    /** Answers a script. */
    static Page json(Visit visit, Object answer) throws IOException {
        visit.response().setContentType("application/json");
        visit.response().setHeader("X-Content-Type-Options", "nosniff");
        visit.response().getOutputStream().write(new ObjectMapper().writeValueAsBytes(answer));
        return SENT;
    }

    Page with(Findings more) {
        return new Page(xml, findings.and(more));
    }
}

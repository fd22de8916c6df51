package io.github.rdf4jepp.internal.workbench;

import java.io.IOException;
import java.util.Map;
import org.w3c.dom.Element;

/** What answering a visit has found out, to be added to the facts of its page. */
interface Findings {
    Findings NONE = page -> {};

    /** A line under the page's heading. */
    static Findings notice(String text) {
        return page -> PageFacts.add(page, "notice", Map.of("text", text));
    }

    void addTo(Element page) throws IOException;

    default Findings and(Findings more) {
        return page -> {
            addTo(page);
            more.addTo(page);
        };
    }
}

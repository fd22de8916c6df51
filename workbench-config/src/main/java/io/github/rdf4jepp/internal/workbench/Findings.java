package io.github.rdf4jepp.internal.workbench;

import java.io.IOException;
import org.w3c.dom.Element;

/** What answering a visit has found out, to be added to the facts of its page. */
interface Findings {
    Findings NONE = page -> {};

    void addTo(Element page) throws IOException;
}

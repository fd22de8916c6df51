package io.github.rdf4jepp.internal.web.http;

import io.github.rdf4jepp.internal.http.HostPauses;

/** What one SAIL's look-ups leave for its later queries: responses, and the hosts that asked to be left alone. */
public final class WebHistory {
    final ResponseCache responses = new ResponseCache();
    final HostPauses pauses = new HostPauses();

    /** Forgets every response. */
    public void forgetResponses() {
        responses.clear();
    }
}

package io.github.rdf4jepp.internal.web;

import io.github.rdf4jepp.internal.execution.QueryScope;
import io.github.rdf4jepp.internal.web.document.Contexts;
import io.github.rdf4jepp.internal.web.http.WebHistory;
import io.github.rdf4jepp.settings.Settings;

/** One SAIL's access to the Web, and the responses that it keeps between queries. */
public final class WebAccess {
    private final WebHistory history = new WebHistory();

    /** The scope of one query that has the Web service. It sends no request before a row is asked for. */
    public QueryScope scope(QueryScope local, Settings settings) {
        return new WebScope(local, new Contexts(settings, history, local.guard()::check));
    }

    /** With access off, refuses a query that has the Web service, whether or not it would come to a look-up. */
    public static void require(Settings settings) {
        Contexts.requireAccess(settings);
    }

    /** Forgets every response. */
    public void clear() {
        history.forgetResponses();
    }
}

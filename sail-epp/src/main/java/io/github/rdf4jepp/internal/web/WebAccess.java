package io.github.rdf4jepp.internal.web;

import io.github.rdf4jepp.internal.algebra.Services;
import io.github.rdf4jepp.internal.evaluation.EppStrategy;
import io.github.rdf4jepp.internal.evaluation.QueryScope;
import io.github.rdf4jepp.internal.web.document.Contexts;
import io.github.rdf4jepp.internal.web.http.WebHistory;
import io.github.rdf4jepp.settings.Settings;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategyFactory;
import org.jspecify.annotations.Nullable;

/** One SAIL's access to the Web, and the responses that it keeps between queries. */
public final class WebAccess {
    private final WebHistory history = new WebHistory();

    /** The strategy for one query that has the Web service. It sends no request before a row is asked for. */
    public EppStrategy strategy(
            QueryScope local, @Nullable Dataset dataset, EvaluationStrategyFactory hostFactory, Settings settings) {
        Contexts contexts = new Contexts(settings, history, local.guard()::check);
        return new WebStrategy(new WebScope(local, contexts, null), dataset, hostFactory);
    }

    /** With access off, refuses a query that has the Web service, whether or not it would come to a look-up. */
    public static void requireFor(TupleExpr query, Settings settings) {
        if (Services.usesWeb(query)) {
            Contexts.requireAccess(settings);
        }
    }

    /** Forgets every response. */
    public void clear() {
        history.forgetResponses();
    }
}

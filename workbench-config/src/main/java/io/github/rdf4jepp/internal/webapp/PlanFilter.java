package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.internal.hosting.Hosting;
import io.github.rdf4jepp.internal.hosting.Layers;
import java.io.IOException;
import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletRequestWrapper;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.base.RepositoryConnectionWrapper;
import org.eclipse.rdf4j.repository.base.RepositoryWrapper;
import org.jspecify.annotations.Nullable;

/** Answers Workbench's Explain with a query's plan as one row, since the Server's protocol has no way to ask for it. */
final class PlanFilter implements Filter {
    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest asked = (HttpServletRequest) request;
        chain.doFilter(Hosting.PLAN_REQUEST.equals(asked.getQueryString()) ? new PlanRequest(asked) : asked, response);
    }

    private static final class PlanRequest extends HttpServletRequestWrapper {
        PlanRequest(HttpServletRequest request) {
            super(request);
        }

        @Override
        public void setAttribute(String name, @Nullable Object value) {
            super.setAttribute(
                    name,
                    name.equals(Layers.REPOSITORY_ATTRIBUTE) && value instanceof Repository repository
                            ? explaining(repository)
                            : value);
        }

        private Repository explaining(Repository repository) {
            return new RepositoryWrapper(repository) {
                @Override
                public RepositoryConnection getConnection() {
                    return new RepositoryConnectionWrapper(this, super.getConnection()) {
                        @Override
                        public Query prepareQuery(QueryLanguage language, String text, @Nullable String base) {
                            String plan = planOf(super.prepareQuery(language, text, base));
                            Query row = super.prepareQuery(
                                    QueryLanguage.SPARQL,
                                    "SELECT (STR(?text) AS ?" + Hosting.PLAN_VARIABLE + ") {}",
                                    null);
                            row.setBinding("text", getValueFactory().createLiteral(plan));
                            return row;
                        }
                    };
                }
            };
        }

        private String planOf(Query query) {
            query.setIncludeInferred(!"false".equals(getParameter("infer")));
            try {
                return query.explain(Explanation.Level.Optimized).toString();
            } catch (UnsupportedOperationException e) {
                throw new QueryEvaluationException("This kind of repository gives no plans.", e);
            }
        }
    }
}

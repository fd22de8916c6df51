package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.internal.hosting.Layers;
import io.github.rdf4jepp.internal.plan.QueryPlan;
import java.io.IOException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletRequestWrapper;
import org.eclipse.rdf4j.http.protocol.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * Tells the SAIL of the protocol's {@code limit} and {@code offset}. The Server cuts such a page out of the whole result,
 * so the query itself does not show that its order must stay the same.
 */
final class PagingFilter implements Filter {
    private static final String BINDING = Protocol.BINDING_PREFIX + QueryPlan.PAGED;

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        chain.doFilter(new PagedRequest((HttpServletRequest) request), response);
    }

    private static final class PagedRequest extends HttpServletRequestWrapper {
        PagedRequest(HttpServletRequest request) {
            super(request);
        }

        @Override
        public Enumeration<String> getParameterNames() {
            List<String> names = Collections.list(super.getParameterNames());
            if ((names.contains(Protocol.LIMIT_PARAM_NAME) || names.contains(Protocol.OFFSET_PARAM_NAME))
                    && Layers.sail(getAttribute(Layers.REPOSITORY_ATTRIBUTE)).isPresent()) {
                names.add(BINDING);
            }
            return Collections.enumeration(names);
        }

        @Override
        public @Nullable String getParameter(String name) {
            return name.equals(BINDING) ? "\"true\"" : super.getParameter(name);
        }
    }
}

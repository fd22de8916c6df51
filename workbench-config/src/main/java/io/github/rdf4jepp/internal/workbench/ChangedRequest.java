package io.github.rdf4jepp.internal.workbench;

import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.Map;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletRequestWrapper;
import org.jspecify.annotations.Nullable;

/** A request with other parameters. */
class ChangedRequest extends HttpServletRequestWrapper {
    private final Map<String, String[]> parameters = new HashMap<>();

    ChangedRequest(HttpServletRequest request, Map<String, String> parameters) {
        super(request);
        parameters.forEach((name, value) -> this.parameters.put(name, new String[] {value}));
    }

    /** A GET of another of Workbench's commands, with the same cookies, as a browser would send it. */
    static HttpServletRequest get(HttpServletRequest request, String pathInfo, Map<String, String> parameters) {
        return new ChangedRequest(request, parameters) {
            @Override
            public String getMethod() {
                return "GET";
            }

            @Override
            public String getPathInfo() {
                return pathInfo;
            }

            @Override
            public StringBuffer getRequestURL() {
                // Workbench finds the default Server by cutting its own path off this.
                StringBuffer address = request.getRequestURL();
                address.setLength(address.length() - request.getRequestURI().length());
                return address.append(getContextPath()).append(getServletPath()).append(pathInfo);
            }

            @Override
            public long getDateHeader(String name) {
                return -1;
            }
        };
    }

    /** With none, Workbench would prefer the parameters that follow a semicolon in the path. */
    @Override
    public String getQueryString() {
        return "";
    }

    @Override
    public @Nullable String getParameter(String name) {
        String[] values = parameters.get(name);
        return values == null ? null : values[0];
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        return parameters.get(name);
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        return Collections.unmodifiableMap(parameters);
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(parameters.keySet());
    }
}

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
        Map<String, String[]> sent = request.getParameterMap();
        parameters.forEach((name, value) -> {
            // A parameter that stands for its last value keeps the others too.
            String[] values = sent.getOrDefault(name, new String[] {value});
            this.parameters.put(name, values[values.length - 1].equals(value) ? values : new String[] {value});
        });
    }

    /** A GET with the same cookies, as a browser would send it. */
    static HttpServletRequest get(HttpServletRequest request, Map<String, String> parameters) {
        return new ChangedRequest(request, parameters) {
            @Override
            public String getMethod() {
                return "GET";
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
        return values == null ? null : values[values.length - 1];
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

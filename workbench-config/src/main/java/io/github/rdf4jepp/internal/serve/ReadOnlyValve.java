package io.github.rdf4jepp.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.hosting.Hosting;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.servlet.ServletException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.tomcat.util.buf.UDecoder;

/** Lets through only the requests that are known to read data. What a query may do is decided inside the Server. */
final class ReadOnlyValve extends RefusingValve {
    /** Carries the key with which this process loads its own files, while the port is already open to all. */
    static final String KEY_HEADER = "Epp-Loading-Key";

    /** {@code SYSTEM} holds every configuration. */
    private static final String REPOSITORY = "/repositories/(?!SYSTEM(/|$))[^/]+";

    private static final String FILES = "/(epp|images|scripts|styles|transformations|locale)/.+|/favicon\\.\\w+";

    private static final Pattern SERVER_READS = Pattern.compile("/?|(/home)?/overview\\.view|/protocol|/repositories|"
            + REPOSITORY + "(/(statements|contexts|size)|/(namespaces|rdf-graphs)(/[^/]+)?)?|" + FILES);
    private static final Pattern SERVER_QUERIES = Pattern.compile(REPOSITORY);
    private static final Pattern WORKBENCH_READS = Pattern.compile("/?|/repositories/?|" + REPOSITORY
            + "(/(summary|info|repositories|namespaces|contexts|types|explore|query|saved-queries|export)?)?|" + FILES);
    private static final Pattern WORKBENCH_QUERIES = Pattern.compile(REPOSITORY + "/query");

    private static final Set<String> READING_METHODS = Set.of("GET", "HEAD", "OPTIONS");
    private static final Set<String> READING_ACTIONS = Set.of("exec", "edit");
    private static final String FORM = "application/x-www-form-urlencoded";

    private final byte[] key;

    ReadOnlyValve(String key) {
        this.key = key.getBytes(UTF_8);
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        String shown = Objects.requireNonNullElse(request.getHeader(KEY_HEADER), "");
        if (onlyReads(request) || MessageDigest.isEqual(key, shown.getBytes(UTF_8))) {
            getNext().invoke(request, response);
        } else {
            refuse(response, Hosting.readOnlyRefusal(request.getMethod() + " " + request.getRequestURI()));
        }
    }

    private static boolean onlyReads(Request request) throws IOException {
        String application =
                request.getContext() == null ? "" : request.getContext().getPath();
        String path = request.getDecodedRequestURI().substring(application.length());
        boolean isRead = READING_METHODS.contains(request.getMethod());
        boolean isPost = request.getMethod().equals("POST") && isPlain(request);
        return switch (application) {
            case LocalServer.SERVER ->
                isRead
                        ? isPlain(request) && SERVER_READS.matcher(path).matches()
                        : isPost && SERVER_QUERIES.matcher(path).matches() && holdsQuery(request);
            case LocalServer.WORKBENCH ->
                isRead
                        ? WORKBENCH_READS.matcher(path).matches()
                        : isPost && (path.equals("/epp/internal/syntax") || runsQuery(path, request));
            default -> isRead;
        };
    }

    /**
     * Whether the path has no {@code ..}, {@code //} or {@code ;}. Tomcat resolves those and Spring does not, so {@code
     * ID/rdf-graphs/..} would be a query here and an upload there.
     */
    private static boolean isPlain(Request request) {
        return UDecoder.URLDecode(request.getRequestURI(), UTF_8).equals(request.getDecodedRequestURI());
    }

    private static boolean holdsQuery(Request request) {
        return hasType(request, "application/sparql-query")
                || (hasType(request, FORM) && request.getParameter("update") == null);
    }

    /** The same page also saves queries. Without the parameter, Workbench would take the action from a cookie. */
    private static boolean runsQuery(String path, Request request) throws IOException {
        if (!WORKBENCH_QUERIES.matcher(path).matches() || !hasType(request, FORM)) {
            return false;
        }
        // The form is decoded once, so this cannot be left to Workbench.
        if (request.getCharacterEncoding() == null) {
            request.setCharacterEncoding(UTF_8.name());
        }
        String[] actions = request.getParameterValues("action");
        return actions != null && READING_ACTIONS.containsAll(List.of(actions));
    }

    private static boolean hasType(Request request, String type) {
        return String.valueOf(request.getContentType()).split(";", 2)[0].strip().equals(type);
    }
}

package io.github.rdf4jepp.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.hosting.Rights;
import io.github.rdf4jepp.internal.hosting.Role;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.catalina.connector.Request;
import org.apache.tomcat.util.buf.UDecoder;

/** Who may send what. A route that is not listed is for the server's admins alone. What a query may do is decided in the Server. */
final class Routes {
    static final String HEALTH = LocalServer.SERVER + "/epp/health";

    /** At the top of Workbench, since a browser sends a login only to addresses beside and below the one that asked for it. */
    static final String LOGIN = LocalServer.WORKBENCH + "/login";

    private static final String READS = "(GET|HEAD|OPTIONS) ";
    private static final String ANY = "[A-Z]+ ";
    private static final String SERVER = LocalServer.SERVER;
    private static final String WORKBENCH = LocalServer.WORKBENCH;

    /** {@code SYSTEM} holds every configuration. */
    private static final String REPOSITORY = "/repositories/(?!SYSTEM(/|$))(?<id>[^/]+)";

    private static final String FORM = "application/x-www-form-urlencoded";

    private static final BiPredicate<Rights, String> VISITOR = (rights, id) -> true;
    private static final BiPredicate<Rights, String> USER = (rights, id) -> rights.user() != null;
    private static final BiPredicate<Rights, String> READER = (rights, id) -> rights.allow(Role.READ, id);
    private static final BiPredicate<Rights, String> WRITER = (rights, id) -> rights.allow(Role.WRITE, id);
    private static final BiPredicate<Rights, String> ADMIN = (rights, id) -> rights.allow(Role.ADMIN, id);

    private static final List<Route> ALL = List.of(
            new Route(READS + "(/|/favicon\\.ico)", VISITOR),
            new Route(READS + SERVER + "(/?|(/home)?/overview\\.view|/protocol|/repositories)", VISITOR),
            new Route(READS + SERVER + "/((images|styles)/.+|favicon\\.\\w+)", VISITOR),
            new Route(ANY + SERVER + "/epp/queries(/[^/]*)?", USER),
            new Route(ANY + SERVER + "/epp/metrics", Rights::operate),
            new Route(
                    READS + SERVER + REPOSITORY + "(/(statements|contexts|size)|/(namespaces|rdf-graphs)(/[^/]+)?)?",
                    READER),
            new Route("POST " + SERVER + REPOSITORY, WRITER),
            new Route("POST " + SERVER + REPOSITORY, READER, Routes::holdsQuery),
            new Route(
                    ANY + SERVER + REPOSITORY + "/(statements|(namespaces|rdf-graphs|transactions)(/[^/]+)?)", WRITER),
            new Route(ANY + SERVER + REPOSITORY + "(/config)?", ADMIN),
            new Route(
                    READS + WORKBENCH + "(/?|/repositories/?|/repositories/NONE(/(summary|info|repositories)?)?)",
                    VISITOR),
            new Route(
                    READS + WORKBENCH + "/((epp|images|scripts|styles|transformations|locale)/.+|favicon\\.\\w+)",
                    VISITOR),
            new Route("POST " + WORKBENCH + "/epp/internal/syntax", VISITOR),
            new Route(READS + LOGIN, USER),
            new Route(ANY + WORKBENCH + REPOSITORY + "/running-queries", USER),
            new Route(
                    READS + WORKBENCH + REPOSITORY
                            + "(/(summary|info|repositories|namespaces|contexts|types|explore|query|saved-queries|export)?)?",
                    READER),
            new Route("POST " + WORKBENCH + REPOSITORY + "/(query|saved-queries)", Rights::allowSaving),
            new Route("POST " + WORKBENCH + REPOSITORY + "/query", READER, Routes::runsQuery),
            new Route(ANY + WORKBENCH + REPOSITORY + "/(update|add|remove|clear|namespaces)", WRITER),
            new Route(ANY + WORKBENCH + REPOSITORY + "/settings", ADMIN));

    /** {@code condition} may read the request's form, so it is asked last. */
    private record Route(Pattern line, BiPredicate<Rights, String> isFor, Predicate<Request> condition) {
        Route(String line, BiPredicate<Rights, String> isFor) {
            this(line, isFor, request -> true);
        }

        Route(String line, BiPredicate<Rights, String> isFor, Predicate<Request> condition) {
            this(Pattern.compile(line), isFor, condition);
        }

        boolean admits(Request request, Rights rights) {
            Matcher found = line.matcher(request.getMethod() + " " + request.getDecodedRequestURI());
            return found.matches()
                    && isFor.test(rights, line.pattern().contains(REPOSITORY) ? found.group("id") : Rights.SERVER)
                    && condition.test(request);
        }
    }

    private Routes() {}

    static boolean admit(Request request, Rights rights) {
        // Workbench turns pages with a semicolon in the path, and takes the repository from Tomcat's reading of it.
        boolean isClear = isPlain(request)
                || (request.getMethod().equals("GET")
                        && request.getDecodedRequestURI().startsWith(WORKBENCH + "/"));
        return rights.allow(Role.ADMIN, Rights.SERVER)
                || (isClear && ALL.stream().anyMatch(route -> route.admits(request, rights)));
    }

    /**
     * Whether the path has no {@code ..}, {@code //} or {@code ;}. Tomcat resolves those and Spring does not, so {@code
     * ID/rdf-graphs/..} would be a query here and an upload there.
     */
    static boolean isPlain(Request request) {
        return UDecoder.URLDecode(request.getRequestURI(), UTF_8).equals(request.getDecodedRequestURI());
    }

    private static boolean holdsQuery(Request request) {
        return hasType(request, "application/sparql-query")
                || (hasType(request, FORM) && request.getParameter("update") == null);
    }

    /** The same page also saves queries. Without the parameter, Workbench would take the action from a cookie. */
    private static boolean runsQuery(Request request) {
        // The form is decoded once, so this cannot be left to Workbench.
        if (request.getCharacterEncoding() == null) {
            request.getCoyoteRequest().setCharset(UTF_8);
        }
        String[] actions = hasType(request, FORM) ? request.getParameterValues("action") : null;
        return actions != null && Set.of("exec", "edit").containsAll(List.of(actions));
    }

    private static boolean hasType(Request request, String type) {
        return String.valueOf(request.getContentType()).split(";", 2)[0].strip().equals(type);
    }
}

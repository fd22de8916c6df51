package io.github.rdf4jepp.internal.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.answers.RepositoryClient;
import io.github.rdf4jepp.internal.hosting.ClientWatch;
import io.github.rdf4jepp.internal.hosting.Rights;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.servlet.ServletException;
import javax.servlet.http.Cookie;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.http.HTTPRepository;
import org.eclipse.rdf4j.repository.manager.RepositoryInfo;
import org.eclipse.rdf4j.repository.manager.RepositoryManager;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.jspecify.annotations.Nullable;

/** One request for {@code /repositories/REPOSITORY/COMMAND}. */
final class Visit implements AutoCloseable {
    /** The parameter and cookie behind "Include inferred statements". */
    static final String INFER = "infer";

    private static final int COOKIE_SECONDS = 30 * 24 * 60 * 60;

    /** These work without a repository, and so also under the address of one that was deleted. */
    private static final Set<String> OF_SERVER = Set.of("repositories", "create", "delete", "information");

    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final StockWorkbench stock;
    private final Servers servers;
    private final String repositoryId;
    private final String command;
    private final Map<String, String> parameters = new HashMap<>();
    private final Map<String, String> fetched = new HashMap<>();
    private @Nullable ServerAccess server;
    private @Nullable ClientWatch watch;

    Visit(HttpServletRequest request, HttpServletResponse response, StockWorkbench stock, Servers servers)
            throws IOException {
        this.request = request;
        this.response = response;
        this.stock = stock;
        this.servers = servers;
        String[] path = Objects.requireNonNullElse(request.getPathInfo(), "").split("/", 3);
        repositoryId = path.length > 1 ? path[1] : "";
        command = path.length > 2 ? path[2] : "";
        if (request.getCharacterEncoding() == null) {
            request.setCharacterEncoding("UTF-8");
        }
        // An upload's body is left to be streamed. Of several values, Workbench takes the last.
        if (!String.valueOf(request.getContentType()).startsWith("multipart/")) {
            request.getParameterMap().forEach((name, values) -> parameters.put(name, values[values.length - 1]));
        }
        readPathParameters();
    }

    HttpServletRequest request() {
        return request;
    }

    HttpServletResponse response() {
        return response;
    }

    StockWorkbench stock() {
        return stock;
    }

    String repositoryId() {
        return repositoryId;
    }

    String command() {
        return command;
    }

    /** They can be changed, and a refused form comes back with them. */
    Map<String, String> parameters() {
        return parameters;
    }

    String parameter(String name) {
        return parameters.getOrDefault(name, "");
    }

    Rights rights() {
        return Rights.of(request);
    }

    boolean isPost() {
        return request.getMethod().equals("POST");
    }

    boolean isOfBrowser() {
        return String.valueOf(request.getHeader("Accept")).contains("text/html");
    }

    Optional<String> cookie(String name) {
        return Stream.of(Objects.requireNonNullElse(request.getCookies(), new Cookie[0]))
                .filter(cookie -> cookie.getName().equals(name))
                .map(Cookie::getValue)
                .findFirst();
    }

    /** What a control of a form has, now or when it was last shown. */
    Optional<String> choice(String name) {
        return Optional.ofNullable(parameters.get(name)).or(() -> cookie(name));
    }

    boolean includesInferred() {
        return choice(INFER).map(Boolean::parseBoolean).orElse(true);
    }

    /** Sets a cookie for all of Workbench, or with no value removes it. */
    void remember(String name, String value) {
        Cookie cookie = new Cookie(name, value);
        String application = request.getContextPath();
        cookie.setPath(application.isEmpty() ? "/" : application);
        cookie.setMaxAge(value.isEmpty() ? 0 : COOKIE_SECONDS);
        response.addCookie(cookie);
    }

    ServerAccess server() {
        if (server == null) {
            server = servers.open(this);
            // A change outlasts a visitor who has tired of waiting.
            if (!isPost() || command.equals("query")) {
                watch = new ClientWatch(request, server::disconnect);
            }
        }
        return server;
    }

    /** Whether the address names a repository, which need not exist. */
    boolean namesRepository() {
        return !repositoryId.equals(stock.setting("no-repository-id"));
    }

    Repository repository() {
        Repository repository = namesRepository() ? server().manager().getRepository(repositoryId) : null;
        if (repository == null) {
            throw new Refusal(
                    HttpServletResponse.SC_NOT_FOUND,
                    namesRepository()
                            ? "There is no repository '" + repositoryId + "'."
                            : "Choose a repository first.");
        } else if (repository instanceof HTTPRepository remote) {
            remote.setPreferredRDFFormat(RDFFormat.BINARY);
        }
        return repository;
    }

    /** Empty if Workbench has opened a folder in place of a Server. */
    Optional<RepositoryClient> client() {
        return server().http().map(http -> new RepositoryClient(http, server().address(), repositoryId));
    }

    /** The repository's namespaces that can be used, by prefix. */
    Map<String, String> namespaces() {
        Map<String, String> namespaces = new LinkedHashMap<>();
        try (RepositoryConnection connection = new PageRepository(repository(), true).getConnection()) {
            QueryResults.asList(connection.getNamespaces())
                    .forEach(each -> namespaces.put(each.getPrefix(), each.getName()));
        }
        return namespaces;
    }

    /** Has Workbench's own command answer the request, with the parameters as they are now. */
    Page runStock(boolean includeInferred) throws IOException, ServletException {
        return pageOf(new ChangedRequest(request, parameters), includeInferred);
    }

    /** Has it answer a GET with these parameters. */
    Page showStock(Map<String, String> chosen) throws IOException, ServletException {
        return pageOf(ChangedRequest.get(request, chosen), true);
    }

    /** The XML that another command answers for the same repository. */
    String fetch(String otherCommand) throws IOException, ServletException {
        String xml = fetched.get(otherCommand);
        if (xml == null) {
            // The browser has not yet had the cookie that this visit sets.
            Map<String, String> chosen = parameters.containsKey(INFER) ? Map.of(INFER, parameter(INFER)) : Map.of();
            CapturedResponse answer = CapturedResponse.ofBodyAlone(response);
            run(otherCommand, true, ChangedRequest.get(request, chosen), answer);
            xml = answer.text().orElse("<nothing/>");
            fetched.put(otherCommand, xml);
        }
        return xml;
    }

    @Override
    public void close() {
        if (watch != null) {
            watch.close();
        }
        if (server != null) {
            server.close();
        }
    }

    private Page pageOf(HttpServletRequest asked, boolean includeInferred) throws IOException, ServletException {
        CapturedResponse answer = CapturedResponse.ofPages(response);
        run(command, includeInferred, asked, answer);
        return new Page(answer.text(), Findings.NONE);
    }

    private void run(String name, boolean includeInferred, HttpServletRequest asked, HttpServletResponse answer)
            throws IOException, ServletException {
        RepositoryManager manager = server().manager();
        RepositoryInfo info = namesRepository() ? manager.getRepositoryInfo(repositoryId) : null;
        Repository repository = null;
        if (info != null || !(OF_SERVER.contains(name) || (name.equals("info") && !namesRepository()))) {
            // That page lists every prefix, so that one which is of no use can be deleted.
            repository = name.equals("namespaces") ? repository() : new PageRepository(repository(), includeInferred);
        }
        stock.run(name, manager, info, repository, asked, answer);
    }

    /** Workbench turns the pages of a long or a saved query with {@code query;offset=…&query=…}. */
    private void readPathParameters() {
        String[] parts = request.getRequestURI().split(";", 2);
        if (parts.length == 2 && request.getQueryString() == null) {
            for (String pair : parts[1].split("&")) {
                String[] sides = pair.split("=", 2);
                if (sides.length == 2) {
                    parameters.put(URLDecoder.decode(sides[0], UTF_8), URLDecoder.decode(sides[1], UTF_8));
                }
            }
            // It leaves the box out there, which it would then take as ticked.
            parameters.put(INFER, String.valueOf(includesInferred()));
        }
    }
}

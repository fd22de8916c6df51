package io.github.rdf4jepp.internal.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.rdf4jepp.internal.templates.RepositoryType;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.servlet.ServletException;
import javax.servlet.http.Cookie;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** One request for {@code /repositories/REPOSITORY/COMMAND}. */
final class Visit {
    /** The parameter and cookie behind "Include inferred statements". */
    static final String INFER = "infer";

    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final String repository;
    private final String command;
    private final Map<String, String> parameters = new HashMap<>();
    private final Map<String, String> fetched = new HashMap<>();

    Visit(HttpServletRequest request, HttpServletResponse response) throws IOException {
        this.request = request;
        this.response = response;
        String[] path = Objects.requireNonNullElse(request.getPathInfo(), "").split("/", 3);
        repository = path.length > 1 ? path[1] : "";
        command = path.length > 2 ? path[2] : "";
        if (request.getCharacterEncoding() == null) {
            request.setCharacterEncoding("UTF-8");
        }
        // An upload's body is left for Workbench to read. Of several values, Workbench takes the last.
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

    String repository() {
        return repository;
    }

    String command() {
        return command;
    }

    Map<String, String> parameters() {
        return parameters;
    }

    boolean isPost() {
        return request.getMethod().equals("POST");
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

    /** Sets a cookie for all of Workbench. */
    void remember(Cookie cookie, int seconds) {
        String application = request.getContextPath();
        cookie.setPath(application.isEmpty() ? "/" : application);
        cookie.setMaxAge(seconds);
        response.addCookie(cookie);
    }

    /** The query that the parameters give or name. Only Workbench can look a saved query up. */
    String queryText() throws IOException, ServletException {
        if (parameters.getOrDefault("ref", "text").equals("text")) {
            return parameters.getOrDefault("query", "");
        }
        Map<String, String> reference = new HashMap<>(parameters);
        reference.remove("Accept");
        reference.put("action", "get");
        return new ObjectMapper()
                .readTree(fetch("query", reference))
                .path("queryText")
                .asText();
    }

    /** The repository's namespaces, by prefix. */
    Map<String, String> namespaces() throws IOException, ServletException {
        List<String> texts = PageXml.texts(fetch("namespaces"), "//*[@name='prefix' or @name='namespace']/*");
        Map<String, String> namespaces = new LinkedHashMap<>();
        for (int i = 0; i + 1 < texts.size(); i += 2) {
            namespaces.put(texts.get(i), texts.get(i + 1));
        }
        return namespaces;
    }

    /** The type whose form is asked for or sent, unless it is one of RDF4J's own. */
    Optional<RepositoryType> typeToCreate() {
        return command.equals("create") ? RepositoryType.find(parameters.getOrDefault("type", "")) : Optional.empty();
    }

    /** The XML that another command answers for the same repository. */
    String fetch(String otherCommand) throws IOException, ServletException {
        String xml = fetched.get(otherCommand);
        if (xml == null) {
            // The browser has not yet had the cookie that this visit sets.
            xml = fetch(otherCommand, parameters.containsKey(INFER) ? Map.of(INFER, parameters.get(INFER)) : Map.of());
            fetched.put(otherCommand, xml);
        }
        return xml;
    }

    /** What another command answers to some parameters. */
    String fetch(String otherCommand, Map<String, String> otherParameters) throws IOException, ServletException {
        CapturedResponse answer = CapturedResponse.ofEverything(response);
        request.getRequestDispatcher(request.getServletPath())
                .include(ChangedRequest.get(request, "/" + repository + "/" + otherCommand, otherParameters), answer);
        return answer.text().orElse("<nothing/>");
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

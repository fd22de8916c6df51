package io.github.rdf4jepp.internal.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.hosting.Hosting;
import io.github.rdf4jepp.internal.hosting.Rights;
import io.github.rdf4jepp.internal.hosting.Role;
import io.github.rdf4jepp.internal.templates.RepositoryType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import javax.servlet.ServletContext;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** What {@code additions.xsl} needs to know about a visit, as the document that it reads. */
final class PageFacts {
    private static final String QUERIES = "/WEB-INF/epp-queries/";
    private static final String QUERY_EXTENSION = ".rq";

    private final Visit visit;
    private final Document document;

    PageFacts(Visit visit) throws ParserConfigurationException {
        this.visit = visit;
        document =
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
    }

    Document describe(Findings findings) throws IOException {
        Element page = add(
                document,
                "page",
                Map.of(
                        "command", visit.command(),
                        "infer", String.valueOf(visit.includesInferred()),
                        "page-size", String.valueOf(QueryPage.pageSize(visit)),
                        "epp-serve",
                                String.valueOf(Hosting.of(visit.request().getServletContext())
                                        .isEppServe())));
        addRights(page);
        RepositoryType.all().forEach(type -> add(page, "type", Map.of("id", type.id(), "name", type.name())));
        findings.addTo(page);
        Map<String, String> parameters = visit.parameters();
        switch (visit.command()) {
            case "query" -> {
                addExamples(page);
                for (String name : List.of("query", "ref")) {
                    if (parameters.containsKey(name)) {
                        add(page, "reference", Map.of("name", name, "value", parameters.get(name)));
                    }
                }
                // Under any other ref, the parameter is a hash.
                if (parameters.containsKey("query")
                        && parameters.getOrDefault("ref", "text").equals("text")) {
                    add(page, "submitted", Map.of("text", parameters.get("query")));
                }
            }
            case "update" -> {
                if (visit.isPost()) {
                    add(page, "submitted", Map.of("text", parameters.getOrDefault("update", "")));
                }
            }
            default -> {}
        }
        return document;
    }

    /** A page offers only what the visitor may do. */
    private void addRights(Element page) {
        Rights rights = visit.rights();
        String id = visit.repositoryId();
        boolean hasLogins = Boolean.TRUE.equals(visit.request().getAttribute(Hosting.HAS_LOGINS));
        Element described = add(
                page, "rights", hasLogins ? Map.of("user", Objects.requireNonNullElse(rights.user(), "")) : Map.of());
        Map.of(
                        "read-only", rights.isReadOnly(),
                        "in-repository", visit.namesRepository(),
                        "save", rights.allowSaving(id),
                        "write", rights.allow(Role.WRITE, id),
                        "configure", visit.namesRepository() && rights.allow(Role.ADMIN, id),
                        "administer", rights.allow(Role.ADMIN, Rights.SERVER),
                        "watch", rights.user() != null || rights.operate(Rights.SERVER),
                        "change-server", visit.request().getAttribute(Hosting.OWN_SERVER) == null)
                .forEach((name, holds) -> {
                    if (holds) {
                        described.setAttribute(name, "true");
                    }
                });
    }

    private void addExamples(Element page) throws IOException {
        ServletContext context = visit.request().getServletContext();
        String folder = QUERIES + visit.repositoryId() + "/";
        for (String path : new TreeSet<>(Objects.requireNonNullElse(context.getResourcePaths(folder), Set.of()))) {
            if (path.endsWith(QUERY_EXTENSION)) {
                try (InputStream in = context.getResourceAsStream(path)) {
                    String name = path.substring(folder.length(), path.length() - QUERY_EXTENSION.length());
                    add(page, "example", Map.of("name", name, "text", new String(in.readAllBytes(), UTF_8)));
                }
            }
        }
    }

    static Element add(Node parent, String name, Map<String, String> attributes) {
        Element element = (parent instanceof Document root ? root : parent.getOwnerDocument()).createElement(name);
        attributes.forEach(element::setAttribute);
        parent.appendChild(element);
        return element;
    }
}

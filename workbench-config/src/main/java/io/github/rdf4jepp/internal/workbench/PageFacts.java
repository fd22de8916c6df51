package io.github.rdf4jepp.internal.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.hosting.Hosting;
import io.github.rdf4jepp.internal.templates.Field;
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
        Hosting hosting = Hosting.of(visit.request().getServletContext());
        Element page = add(
                document,
                "page",
                Map.of(
                        "command",
                        visit.command(),
                        "infer",
                        String.valueOf(visit.includesInferred()),
                        "read-only",
                        String.valueOf(hosting.isReadOnly()),
                        "epp-serve",
                        String.valueOf(hosting.isEppServe())));
        RepositoryType.all().forEach(type -> add(page, "type", Map.of("id", type.id(), "name", type.name())));
        findings.addTo(page);
        Map<String, String> parameters = visit.parameters();
        switch (visit.command()) {
            case "query" -> {
                addExamples(page);
                for (String name : List.of("query", "ref", "owner")) {
                    if (parameters.containsKey(name)) {
                        add(page, "reference", Map.of("name", name, "value", parameters.get(name)));
                    }
                }
                // Under any other ref, the parameter is a name or a hash.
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

    /** The form that creates a repository, with why it was refused, if it was. */
    static Findings form(Visit visit, RepositoryType type, String refusal) {
        return page -> addForm(page, visit, type, refusal);
    }

    private static void addForm(Element page, Visit visit, RepositoryType type, String refusal) {
        Element form =
                add(page, "form", Map.of("type", type.id(), "name", type.name(), "refusal", withoutLogin(refusal)));
        for (Field field : type.fields()) {
            // Workbench's script finds these two by id, and the page before sends them under the same names.
            String id = switch (field.name()) {
                case RepositoryType.ID -> "id";
                case RepositoryType.TITLE -> "title";
                default -> field.name().replace(' ', '-');
            };
            String given = visit.parameters().getOrDefault(field.name(), field.initialValue());
            // A page is cached, saved and shared, so a secret never comes back in one.
            String value = field.isSecret() ? "" : withoutLogin(given);
            Element described = add(
                    form,
                    "field",
                    Map.of(
                            "id",
                            id,
                            "name",
                            field.name(),
                            "input",
                            field.isSecret() ? "password" : "text",
                            "label",
                            field.label(),
                            "help",
                            field.help(),
                            "placeholder",
                            field.placeholder(),
                            "value",
                            value,
                            "withheld",
                            String.valueOf(!value.equals(given))));
            field.choices().forEach(choice -> add(described, "choice", Map.of("value", choice)));
        }
    }

    /** Takes {@code user:password@} out of each URL. */
    private static String withoutLogin(String text) {
        return text.replaceAll("(?<=://)[^/\\s]*@", "");
    }

    private void addExamples(Element page) throws IOException {
        ServletContext context = visit.request().getServletContext();
        String folder = QUERIES + visit.repository() + "/";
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

package io.github.rdf4jepp.internal.workbench;

import io.github.rdf4jepp.internal.hosting.Hosting;
import io.github.rdf4jepp.internal.hosting.Rights;
import io.github.rdf4jepp.internal.hosting.Role;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.rdf4j.http.protocol.Protocol;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.impl.ListBindingSet;
import org.eclipse.rdf4j.query.resultio.QueryResultFormat;
import org.eclipse.rdf4j.query.resultio.QueryResultIO;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultWriter;
import org.w3c.dom.Element;

/** Saves, lists, finds and deletes the saved queries that a visitor may see, with Workbench's parameters and answers. */
final class SavedQueriesPage {
    private static final int LONGEST_NAME = 200;
    private static final int LARGEST_PAGE = 255;
    private static final List<String> COLUMNS =
            List.of("query", "user", "queryName", "shared", "queryLn", "queryText", "infer", "rowsPerPage");

    private final Visit visit;
    private final String user;

    SavedQueriesPage(Visit visit) {
        this.visit = visit;
        // Without logins, Workbench takes a visitor's word for who they are.
        boolean hasLogins = Boolean.TRUE.equals(visit.request().getAttribute(Hosting.HAS_LOGINS));
        user = hasLogins
                ? Objects.requireNonNullElse(visit.rights().user(), "")
                : visit.choice("server-user").orElse("");
    }

    /** The list, after the deletion that a form asks for. */
    Page answer() throws IOException, ServletException {
        if (visit.isPost()) {
            SavedQuery query = find(each -> each.id().stringValue().equals(visit.parameter("delete")));
            if (!mayDelete(query)) {
                throw new Refusal(
                        HttpServletResponse.SC_FORBIDDEN, "The query '" + query.name() + "' is not yours to delete.");
            }
            store().delete(query);
        }
        List<SavedQuery> queries = visible();
        Optional<QueryResultFormat> format = QueryResultIO.getWriterFormatForMIMEType(visit.parameters()
                .getOrDefault("Accept", String.valueOf(visit.request().getHeader("Accept"))));
        if (format.isPresent()) {
            sendRows(queries, format.get());
            return Page.SENT;
        }
        return Page.titled(visit, "Saved Queries", page -> {
            Element list = PageFacts.add(page, "saved-queries", Map.of());
            queries.forEach(query -> describe(query, list));
        });
    }

    /** Puts the text of the saved query that the parameters name in their place. */
    void resolve() throws ServletException {
        Map<String, String> parameters = visit.parameters();
        SavedQuery query;
        if (parameters.containsKey("saved")) {
            query = find(each -> each.id().stringValue().equals(parameters.get("saved")));
        } else if (visit.parameter("ref").equals("id")) {
            query = find(each ->
                    each.name().equals(parameters.get("query")) && each.owner().equals(visit.parameter("owner")));
        } else {
            return;
        }
        parameters.putAll(Map.of("ref", "text", "query", query.text()));
        parameters.putIfAbsent(Visit.INFER, String.valueOf(query.includesInferred()));
        parameters.putIfAbsent(QueryPage.PAGE_SIZE, String.valueOf(query.pageSize()));
    }

    Page save() throws IOException, ServletException {
        String name = visit.parameter("query-name").strip();
        if (name.isEmpty() || name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw Refusal.badRequest("Give the query a name, of one line and up to " + LONGEST_NAME + " characters.");
        }
        Optional<SavedQuery> earlier;
        boolean writes;
        synchronized (visit.stock()) {
            earlier = visible().stream()
                    .filter(query -> query.name().equals(name) && query.owner().equals(user))
                    .findFirst();
            writes = earlier.isEmpty() || Boolean.parseBoolean(visit.parameter("overwrite"));
            if (writes) {
                store().put(new SavedQuery(
                        earlier.map(SavedQuery::id).orElseGet(() -> Values.iri("urn:uuid:" + UUID.randomUUID())),
                        name,
                        user,
                        !Boolean.parseBoolean(visit.parameter("save-private")),
                        visit.parameter("query"),
                        Boolean.parseBoolean(visit.parameter(Visit.INFER)),
                        Math.min(LARGEST_PAGE, QueryPage.pageSize(visit))));
            }
        }
        return Page.json(
                visit,
                Map.of(
                        "queryText",
                        visit.parameter("query"),
                        "accessible",
                        true,
                        "existed",
                        earlier.isPresent(),
                        "written",
                        writes));
    }

    private boolean mayDelete(SavedQuery query) {
        Rights rights = visit.rights();
        if (query.owner().isEmpty()) {
            return rights.allow(Role.WRITE, visit.repositoryId());
        }
        return (query.owner().equals(user) && rights.allowSaving(visit.repositoryId()))
                || (!user.isEmpty() && user.equals(rights.user()) && rights.allow(Role.ADMIN, visit.repositoryId()));
    }

    private void describe(SavedQuery query, Element list) {
        String whole = "query?action=exec&queryLn=SPARQL&query=" + LinkEncoder.encode(query.text()) + "&infer="
                + query.includesInferred() + "&" + QueryPage.PAGE_SIZE + "=" + query.pageSize();
        PageFacts.add(
                list,
                "query",
                Map.of(
                        "id", query.id().stringValue(),
                        "name", query.name(),
                        "owner", query.owner(),
                        "shared", String.valueOf(query.isShared()),
                        "infer", String.valueOf(query.includesInferred()),
                        "text", query.text(),
                        "link",
                                whole.length() <= ResultFacts.LONGEST_ADDRESS
                                        ? whole
                                        : "query?action=exec&saved="
                                                + LinkEncoder.encode(query.id().stringValue()),
                        "may-delete", String.valueOf(mayDelete(query))));
    }

    private void sendRows(List<SavedQuery> queries, QueryResultFormat format) throws IOException {
        visit.response().setContentType(format.getDefaultMIMEType());
        TupleQueryResultWriter writer =
                QueryResultIO.createTupleWriter(format, visit.response().getOutputStream());
        writer.startQueryResult(COLUMNS);
        for (SavedQuery query : queries) {
            writer.handleSolution(new ListBindingSet(
                    COLUMNS,
                    query.id(),
                    Values.literal(query.owner()),
                    Values.literal(query.name()),
                    Values.literal(query.isShared()),
                    Values.literal("SPARQL"),
                    Values.literal(query.text()),
                    Values.literal(query.includesInferred()),
                    Values.literal(String.valueOf(query.pageSize()), XSD.UNSIGNED_BYTE)));
        }
        writer.endQueryResult();
    }

    private SavedQuery find(Predicate<SavedQuery> isMeant) throws ServletException {
        return visible().stream()
                .filter(isMeant)
                .findFirst()
                .orElseThrow(() -> new Refusal(HttpServletResponse.SC_NOT_FOUND, "There is no such saved query."));
    }

    private List<SavedQuery> visible() throws ServletException {
        // The Server decides who may read the repository, and so its queries.
        visit.namespaces();
        return store().list().stream().filter(query -> query.isOpenTo(user)).toList();
    }

    private SavedQueries store() throws ServletException {
        ServerAccess server = visit.server();
        return new SavedQueries(
                visit.stock().savedQueries(),
                Protocol.getRepositoryLocation(server.address(), visit.repositoryId()),
                server.isUsual());
    }
}

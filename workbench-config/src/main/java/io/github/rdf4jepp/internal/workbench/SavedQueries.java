package io.github.rdf4jepp.internal.workbench;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/**
 * One repository's saved queries, in Workbench's own store and vocabulary. Workbench writes a text into an update
 * unescaped, and finds a query only under the very address at which it was saved.
 */
final class SavedQueries {
    private static final String VOCABULARY = "https://openrdf.org/workbench/";
    private static final IRI REPOSITORY = Values.iri(VOCABULARY, "repository");

    /** Marks those of a Server that a visitor chose, whose address does tell it from the usual one. */
    private static final IRI OF_CHOSEN_SERVER = Values.iri("urn:rdf4j-epp:workbench:ofChosenServer");

    private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

    private final Repository store;
    private final String address;
    private final boolean isOnUsualServer;

    /** {@code address} is the repository's. */
    SavedQueries(Repository store, String address, boolean isOnUsualServer) {
        this.store = store;
        this.address = address;
        this.isOnUsualServer = isOnUsualServer;
    }

    /** By owner and name. Of two with both the same, that of the present address comes first. */
    List<SavedQuery> list() {
        try (RepositoryConnection connection = store.getConnection()) {
            return QueryResults.asList(connection.getStatements(null, REPOSITORY, null)).stream()
                    .filter(link -> isOwn(link, connection))
                    .sorted(Comparator.comparing(
                            link -> !link.getObject().stringValue().equals(address)))
                    .map(link -> read((IRI) link.getSubject(), connection))
                    .sorted(Comparator.comparing(SavedQuery::owner)
                            .thenComparing(SavedQuery::name, String.CASE_INSENSITIVE_ORDER))
                    .toList();
        }
    }

    /** Replaces the one of the same id. */
    void put(SavedQuery query) {
        Map<String, Value> properties = Map.of(
                "repository", VALUES.createIRI(address),
                "queryName", VALUES.createLiteral(query.name()),
                "userName", VALUES.createLiteral(query.owner()),
                "shared", VALUES.createLiteral(query.isShared()),
                "queryLanguage", VALUES.createLiteral("SPARQL"),
                "query", VALUES.createLiteral(query.text()),
                "infer", VALUES.createLiteral(query.includesInferred()),
                "rowsPerPage", VALUES.createLiteral(String.valueOf(query.pageSize()), XSD.UNSIGNED_BYTE));
        try (RepositoryConnection connection = store.getConnection()) {
            connection.begin();
            connection.remove(query.id(), null, null);
            properties.forEach((name, value) -> connection.add(query.id(), Values.iri(VOCABULARY, name), value));
            if (!isOnUsualServer) {
                connection.add(query.id(), OF_CHOSEN_SERVER, VALUES.createLiteral(true));
            }
            connection.commit();
        }
    }

    void delete(SavedQuery query) {
        try (RepositoryConnection connection = store.getConnection()) {
            connection.remove(query.id(), null, null);
        }
    }

    /** The usual Server has had many addresses, if its port changes or people reach it by several names. */
    private boolean isOwn(Statement link, RepositoryConnection connection) {
        String saved = link.getObject().stringValue();
        return saved.equals(address)
                || (isOnUsualServer
                        && pathOf(saved).equals(pathOf(address))
                        && !connection.hasStatement(link.getSubject(), OF_CHOSEN_SERVER, null, false));
    }

    private static String pathOf(String address) {
        return address.replaceFirst("^https?://[^/]*", "");
    }

    private static SavedQuery read(IRI id, RepositoryConnection connection) {
        Model model = QueryResults.asModel(connection.getStatements(id, null, null));
        UnaryOperator<String> text = name -> Models.objectString(model.filter(id, Values.iri(VOCABULARY, name), null))
                .orElse("");
        return new SavedQuery(
                id,
                text.apply("queryName"),
                text.apply("userName"),
                Boolean.parseBoolean(text.apply("shared")),
                text.apply("query"),
                Boolean.parseBoolean(text.apply("infer")),
                Integer.parseInt(text.apply("rowsPerPage")));
    }
}

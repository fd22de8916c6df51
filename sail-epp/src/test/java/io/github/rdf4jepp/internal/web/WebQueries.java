package io.github.rdf4jepp.internal.web;

import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import java.util.List;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/**
 * A repository that may reach one local web and nothing else. In queries and rows {@code :} is that web's root, and
 * {@code WEB} stands for the service.
 */
abstract class WebQueries {
    final LocalWeb web = new LocalWeb();
    final EppRepository repository = EppRepository.holding("");
    final RepositoryConnection connection = repository.getConnection();

    @BeforeEach
    void allowTheLocalWeb() {
        repository.sail().setSettings(web.settings());
    }

    @AfterEach
    void stop() {
        try (web;
                repository) {
            connection.close();
        }
    }

    String text(String query) {
        return "PREFIX : <" + web.iri("") + "> "
                + query.replace("WEB SILENT", "SERVICE SILENT <urn:rdf4j-epp:web>")
                        .replace("WEB", "SERVICE <urn:rdf4j-epp:web>");
    }

    TupleQuery prepare(String query) {
        return connection.prepareTupleQuery(text(query));
    }

    List<List<String>> select(String query) {
        return select(prepare(query));
    }

    List<List<String>> select(TupleQuery query) {
        return Rows.sorted(Rows.of(query.evaluate()).stream()
                .map(row -> row.stream().map(this::shorten).toList())
                .toList());
    }

    void store(String triples) {
        connection.prepareUpdate(text("INSERT DATA { " + triples + " }")).execute();
    }

    /** Tim and Bob know each other. Bob also knows Ann, who knows Tim and claims that Bob knows Eve. */
    void publishFriends() {
        web.turtle("tim", ":tim :name 'Tim' ; :age 70 ; :knows :bob .");
        web.turtle("bob", ":bob :name 'Bob' ; :knows :tim, :ann .");
        web.turtle("ann", ":ann :name 'Ann' ; :age 30 ; :knows :tim ; :likes :eve . :bob :knows :eve .");
        web.turtle("eve", ":eve :name 'Eve' ; :knows :tim .");
    }

    private String shorten(String term) {
        String root = "<" + web.iri("");
        return term.startsWith(root) ? ":" + term.substring(root.length(), term.length() - 1) : term.replace("\"", "");
    }
}

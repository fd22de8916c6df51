package io.github.rdf4jepp.internal.web.document;

import io.github.rdf4jepp.internal.web.LocalWeb;
import io.github.rdf4jepp.internal.web.http.WebHistory;
import io.github.rdf4jepp.settings.Settings;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.util.Values;
import org.junit.jupiter.api.AfterEach;

/** A local web, and look-ups in it that share one response cache. */
abstract class LookUps {
    final LocalWeb web = new LocalWeb();
    private final WebHistory history = new WebHistory();
    Settings settings = web.settings();

    @AfterEach
    void stopServer() {
        web.close();
    }

    IRI iri(String path) {
        return Values.iri(web.iri(path));
    }

    Contexts newQuery() {
        return new Contexts(settings, history, () -> {});
    }

    /** The objects in the context of an IRI, as a query of its own sees them. */
    List<String> objects(String path) {
        try (Contexts query = newQuery()) {
            return objects(query, path);
        }
    }

    List<String> objects(Contexts query, String path) {
        return query.of(iri(path), false).stream()
                .map(triple -> triple.getObject().stringValue())
                .toList();
    }
}

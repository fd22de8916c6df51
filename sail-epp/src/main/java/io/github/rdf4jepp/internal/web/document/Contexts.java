package io.github.rdf4jepp.internal.web.document;

import io.github.rdf4jepp.internal.web.http.Allowance;
import io.github.rdf4jepp.internal.web.http.Fetcher;
import io.github.rdf4jepp.internal.web.http.LookUpException;
import io.github.rdf4jepp.internal.web.http.ResponseCache;
import io.github.rdf4jepp.internal.web.http.Url;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The Web as one query sees it. The context of an IRI is the triples in the document behind it that have it as their
 * subject; other terms have none. Documents download in the background and are parsed on the thread that needs them.
 */
public final class Contexts implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Contexts.class);

    private final Fetcher fetcher;
    private final Allowance memory;
    private final Runnable checkCancelled;
    private final Map<String, Map<IRI, Set<Statement>>> documents = new HashMap<>();
    private final Map<String, LookUpException> broken = new HashMap<>();
    private final Set<String> skipped = new HashSet<>();

    /**
     * Starts the query's clock.
     *
     * @param checkCancelled throws a {@code QueryEvaluationException} once the query should end
     */
    public Contexts(Settings settings, ResponseCache cache, Runnable checkCancelled) {
        this.checkCancelled = checkCancelled;
        ByteSize limit = settings.get(Settings.QUERY_MEMORY);
        memory = new Allowance(Settings.QUERY_MEMORY, limit.bytes(), limit + " of memory for documents");
        fetcher = new Fetcher(settings, cache);
    }

    /** Starts to download the term's document. */
    public void prefetch(Value term) {
        if (term.isIRI()) {
            fetcher.prefetch(term.stringValue(), Want.RDF);
        }
    }

    /**
     * The context of a term.
     *
     * @param silent whether a failed look-up is logged and taken as empty, instead of thrown
     */
    public synchronized Collection<Statement> of(Value term, boolean silent) {
        if (!(term instanceof IRI iri)) {
            return Set.of();
        }
        try {
            return fetcher.fetch(iri.stringValue(), Want.RDF, checkCancelled)
                    .map(this::document)
                    .map(document -> document.get(iri))
                    .orElse(Set.of());
        } catch (LookUpException e) {
            if (!silent) {
                throw e;
            }
            if (skipped.add(Url.withoutFragment(iri.stringValue()))) {
                LOG.warn("SERVICE SILENT skips a document: {}", e.getMessage());
            }
            return Set.of();
        }
    }

    /** Ends every request at once. Any thread may call it. */
    @Override
    public void close() {
        fetcher.close();
    }

    /** Parsed once, so that all IRIs that lead to a document see the same blank nodes. */
    private Map<IRI, Set<Statement>> document(Fetcher.Fetched fetched) {
        LookUpException known = broken.get(fetched.base());
        if (known != null) {
            throw known;
        }
        try {
            return documents.computeIfAbsent(
                    fetched.base(), base -> new DocumentParser(fetcher, memory, checkCancelled).parse(fetched));
        } catch (LookUpException e) {
            broken.put(fetched.base(), e);
            throw e;
        }
    }
}

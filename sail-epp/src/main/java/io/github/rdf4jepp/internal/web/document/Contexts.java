package io.github.rdf4jepp.internal.web.document;

import io.github.rdf4jepp.internal.web.http.Allowance;
import io.github.rdf4jepp.internal.web.http.Dereferencer;
import io.github.rdf4jepp.internal.web.http.LookUpException;
import io.github.rdf4jepp.internal.web.http.Url;
import io.github.rdf4jepp.internal.web.http.WebHistory;
import io.github.rdf4jepp.settings.ByteSize;
import io.github.rdf4jepp.settings.Settings;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The Web as one query sees it. The context of an IRI is the triples in the document behind it that have it as their
 * subject; other terms have none. Documents download in the background and are parsed on the thread that needs them.
 */
public final class Contexts implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Contexts.class);

    private final Settings settings;
    private final WebHistory history;
    private final Allowance memory;
    private final Runnable checkCancelled;
    private final Map<String, Map<IRI, Set<Statement>>> documents = new HashMap<>();
    private final Map<String, LookUpException> broken = new HashMap<>();
    private final Set<String> skipped = new HashSet<>();
    private @Nullable Dereferencer dereferencer;
    private boolean closed;
    private @Nullable QueryEvaluationException failure;

    /**
     * The query's clock starts at its first look-up.
     *
     * @param checkCancelled throws a {@code QueryEvaluationException} once the query should end
     */
    public Contexts(Settings settings, WebHistory history, Runnable checkCancelled) {
        this.checkCancelled = checkCancelled;
        ByteSize limit = settings.get(Settings.QUERY_MEMORY);
        memory = new Allowance(Settings.QUERY_MEMORY, limit.bytes(), limit + " of memory for documents");
        this.settings = settings;
        this.history = history;
    }

    /** Throws unless Web access is on. */
    public static void requireAccess(Settings settings) {
        if (!settings.get(Settings.WEB)) {
            throw new QueryEvaluationException("Web access is off. To use SERVICE <urn:rdf4j-epp:web>, turn on the"
                    + " repository's setting " + Settings.WEB + ", or give --web on the command line.");
        }
    }

    /** Starts to download the term's document. */
    public void prefetch(Value term) {
        if (term.isIRI()) {
            dereferencer().prefetch(term.stringValue(), Want.RDF);
        }
    }

    /**
     * The context of a term.
     *
     * @param silent whether a failed look-up is logged and taken as empty, instead of thrown
     */
    public Set<Statement> of(Value term, boolean silent) {
        if (!(term instanceof IRI iri)) {
            return Set.of();
        }
        try {
            return dereferencer()
                    .fetch(iri.stringValue(), Want.RDF, checkCancelled)
                    .map(this::document)
                    .map(document -> document.get(iri))
                    .orElse(Set.of());
        } catch (QueryEvaluationException e) {
            if (!silent || !(e instanceof LookUpException)) {
                failure = e;
                throw e;
            }
            if (skipped.add(Url.withoutFragment(iri.stringValue()))) {
                LOG.warn("SERVICE SILENT skips a document: {}", e.getMessage());
            }
            return Set.of();
        }
    }

    /** The triples in the subject's context with this predicate and object, where null is any. */
    public List<Statement> match(
            @Nullable Value subject, @Nullable Value predicate, @Nullable Value object, boolean silent) {
        if (subject == null) {
            // The safety check takes a remote service's word for which variables it binds.
            throw new QueryEvaluationException("a step on the Web has no subject to look up");
        }
        Set<Statement> context = of(subject, silent);
        if (subject instanceof IRI from && predicate instanceof IRI link && object != null) {
            Statement triple = SimpleValueFactory.getInstance().createStatement(from, link, object);
            return context.contains(triple) ? List.of(triple) : List.of();
        }
        return context.stream()
                .filter(triple -> (predicate == null || predicate.equals(triple.getPredicate()))
                        && (object == null || object.equals(triple.getObject())))
                .toList();
    }

    /** Throws again what a look-up threw. Some of the host's operators, {@code COALESCE} for one, swallow any error. */
    public void rethrowFailure() {
        if (failure != null) {
            throw failure;
        }
    }

    /** Ends every request at once. Any thread may call it. */
    @Override
    public synchronized void close() {
        closed = true;
        if (dereferencer != null) {
            dereferencer.close();
        }
    }

    private synchronized Dereferencer dereferencer() {
        if (closed) {
            throw new QueryInterruptedException("the query was stopped: it took too long, or its result was closed");
        } else if (dereferencer == null) {
            requireAccess(settings);
            dereferencer = new Dereferencer(settings, history);
        }
        return dereferencer;
    }

    /** Parsed once, so that all IRIs that lead to a document see the same blank nodes. */
    private Map<IRI, Set<Statement>> document(Dereferencer.Fetched fetched) {
        LookUpException known = broken.get(fetched.base());
        if (known != null) {
            throw known;
        }
        try {
            return documents.computeIfAbsent(
                    fetched.base(), base -> new DocumentParser(dereferencer(), memory, checkCancelled).parse(fetched));
        } catch (LookUpException e) {
            broken.put(fetched.base(), e);
            throw e;
        }
    }
}

package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.path.TripleTest;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A query or update with its paths lifted out.
 *
 * @param rewrite the standard SPARQL that remains
 * @param paths indexed as in {@link Markers#path}
 * @param fragments the SPARQL of each embedded test, by identity, since equal text can mean two things in two scopes
 * @param patterns that of each {@code EXISTS} or {@code MINUS} that the host must read on its own, as in {@link Markers#pattern}
 * @param services the text of each remote {@code SERVICE} that the host could not read, as in {@link Markers#service}
 * @param operations those of an update
 * @param extended whether the text uses anything beyond SPARQL 1.1
 * @param corrected whether it has standard SPARQL that the host would refuse or misread
 */
public record LiftedQuery(
        Source source,
        Rewrite rewrite,
        Markers markers,
        Map<String, String> prefixes,
        List<LiftedPath> paths,
        Map<TripleTest, Fragment> fragments,
        List<Fragment> patterns,
        List<String> services,
        List<LiftedOperation> operations,
        boolean extended,
        boolean corrected) {
    /** The service whose pattern this SAIL evaluates itself. */
    public static final String WEB_SERVICE = "urn:rdf4j-epp:web";

    /** Lifts the paths out of a query or update. It checks only the paths; the host checks the rest. */
    public static LiftedQuery of(Source source, @Nullable String base) {
        return new QueryScanner(source, new Prologue(source, base, Map.of())).operation();
    }

    /** Whether the text for the host is the user's own. */
    public boolean isUnchanged() {
        return !rewrite.isEdited();
    }
}

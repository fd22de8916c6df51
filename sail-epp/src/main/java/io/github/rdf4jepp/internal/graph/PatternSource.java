package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.host.TripleTermSource;
import io.github.rdf4jepp.internal.host.TripleTerms;
import java.util.LinkedHashSet;
import java.util.Set;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.jspecify.annotations.Nullable;

/** Any source of statements by pattern, as the triple source that RDF4J's operators read. */
public final class PatternSource implements TripleTermSource {
    private final Finder finder;
    private final ValueFactory values;

    /** Finds statements. A null term matches any, and no contexts means all. */
    public interface Finder {
        /** The statements that match. */
        CloseableIteration<? extends Statement> find(
                @Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object, Resource[] contexts);
    }

    /** A source whose new terms come from the given factory. */
    public PatternSource(Finder finder, ValueFactory values) {
        this.finder = finder;
        this.values = values;
    }

    @Override
    public CloseableIteration<? extends Statement> getStatements(
            @Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object, Resource... contexts) {
        return finder.find(subject, predicate, object, contexts);
    }

    /** Such a source has no index of quoted triples, so this scans. */
    @Override
    public CloseableIteration<? extends Value> findTripleTerms(
            @Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object) {
        Set<Value> quoted = new LinkedHashSet<>();
        try (CloseableIteration<? extends Statement> all = getStatements(null, null, null)) {
            while (all.hasNext()) {
                Statement statement = all.next();
                collect(statement.getSubject(), quoted);
                collect(statement.getObject(), quoted);
            }
        }
        quoted.removeIf(term -> (subject != null && !subject.equals(TripleTerms.subject(term)))
                || (predicate != null && !predicate.equals(TripleTerms.predicate(term)))
                || (object != null && !object.equals(TripleTerms.object(term))));
        return new CloseableIteratorIteration<>(quoted.iterator());
    }

    @Override
    public ValueFactory getValueFactory() {
        return values;
    }

    private static void collect(Value term, Set<Value> quoted) {
        if (TripleTerms.is(term) && quoted.add(term)) {
            collect(TripleTerms.subject(term), quoted);
            collect(TripleTerms.object(term), quoted);
        }
    }
}

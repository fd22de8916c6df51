package io.github.rdf4jepp.internal.reasoning;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;

/** A closure that is derived predicate by predicate. What the schema adds nothing to is read as it is stored. */
public abstract class DerivedGraph implements Graph {
    private final Graph stored;
    private final Schema schema;
    private final IntObjectHashMap<Links> links = new IntObjectHashMap<>();

    /** The closure of the stored graph. */
    protected DerivedGraph(Graph stored, Schema schema) {
        this.stored = stored;
        this.schema = schema;
    }

    @Override
    public final Terms terms() {
        return stored.terms();
    }

    @Override
    public final Graph stated() {
        return stored;
    }

    @Override
    public final boolean isLocal() {
        return stored.isLocal();
    }

    @Override
    public final boolean findsByObject() {
        return stored.findsByObject();
    }

    @Override
    public final Links links(int predicate) {
        Links found = links.get(predicate);
        if (found == null) {
            if (predicate == ANY) {
                found = anyPredicate();
            } else if (!terms().value(predicate).isIRI()) {
                found = linksOfBlank(predicate);
            } else {
                found = schema.derives(predicate) ? derive(predicate) : stored.links(predicate);
            }
            links.put(predicate, found);
        }
        return found;
    }

    /** The closure of an IRI that the schema derives. */
    protected abstract Links derive(int predicate);

    /** All triples of the closure. */
    protected abstract Links anyPredicate();

    /** The triples of a stand-in that {@link #unfold} has made. A blank property has none that a query may see. */
    protected Links linksOfBlank(int predicate) {
        return Links.NONE;
    }
}

package io.github.rdf4jepp.internal.reasoning.ruleset;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.reasoning.MergedLinks;
import io.github.rdf4jepp.internal.reasoning.UnionLinks;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.SESAME;
import org.jspecify.annotations.Nullable;

/**
 * A closure, with the three predicates of RDF4J's {@code DirectTypeHierarchyInferencer}. As there, they are in the unnamed
 * context and judge all graphs together. Only a look-up that names them finds them.
 */
public final class DirectGraph implements Graph {
    private static final String SESAME = "http://www.openrdf.org/schema/sesame#";
    private static final Map<String, IRI> GENERAL = Map.of(
            SESAME + "directType", RDF.TYPE,
            SESAME + "directSubClassOf", RDFS.SUBCLASSOF,
            SESAME + "directSubPropertyOf", RDFS.SUBPROPERTYOF);

    private final Graph closure;
    private final Supplier<Graph> whole;
    private final Guard guard;
    private final IntObjectHashMap<Links> links = new IntObjectHashMap<>();

    /** The closure of some graphs, the unnamed one among them. {@code whole} gives that of all. */
    public DirectGraph(Graph closure, Supplier<Graph> whole, Guard guard) {
        this.closure = closure;
        this.whole = whole;
        this.guard = guard;
    }

    /** Whether the term is one of the three predicates. */
    public static boolean isDirect(@Nullable Value term) {
        return generalOf(term) != null;
    }

    /** The predicate whose direct triples the term stands for, if it is one of the three. */
    static @Nullable IRI generalOf(@Nullable Value term) {
        return term instanceof IRI iri && iri.getNamespace().equals(SESAME) ? GENERAL.get(iri.stringValue()) : null;
    }

    @Override
    public Links links(int predicate) {
        Links found = links.get(predicate);
        if (found == null) {
            found = closure.links(predicate);
            IRI general = generalOf(terms().valueOrNull(predicate));
            if (general != null) {
                Links direct = new DirectLinks(whole.get(), general, guard);
                found = new MergedLinks(predicate, UnionLinks.of(List.of(found, direct)), guard);
            }
            links.put(predicate, found);
        }
        return found;
    }

    @Override
    public Terms terms() {
        return closure.terms();
    }

    @Override
    public Graph stated() {
        return closure.stated();
    }

    @Override
    public int canonical(int term) {
        return closure.canonical(term);
    }

    @Override
    public Links nodes() {
        return closure.nodes();
    }

    @Override
    public boolean findsByObject() {
        return closure.findsByObject();
    }

    @Override
    public boolean isLocal() {
        return closure.isLocal();
    }

    @Override
    public @Nullable Path unfold(int predicate) {
        return closure.unfold(predicate);
    }
}

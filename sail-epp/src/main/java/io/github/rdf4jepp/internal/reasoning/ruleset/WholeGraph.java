package io.github.rdf4jepp.internal.reasoning.ruleset;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.forward.Conclusions;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;

/** A closure that is derived whole. */
public final class WholeGraph implements Graph {
    private final Conclusions conclusions;
    private final Graph stored;
    private final boolean isApart;
    private final int context;
    private final IntObjectHashMap<Links> links = new IntObjectHashMap<>();

    WholeGraph(Conclusions conclusions, Graph stored, boolean isApart, int context) {
        this.conclusions = conclusions;
        this.stored = stored;
        this.isApart = isApart;
        this.context = context;
    }

    /** The closure of each graph alone, without what they give only together. */
    public Graph apart() {
        return new WholeGraph(conclusions, stored, true, ANY);
    }

    /** The closure of one of the named graphs, whose stored triples are given. */
    public Graph alone(int name, Graph own) {
        return new WholeGraph(conclusions, own, true, name);
    }

    @Override
    public Terms terms() {
        return stored.terms();
    }

    @Override
    public Links links(int predicate) {
        Links found = links.get(predicate);
        if (found == null) {
            Links all = predicate == ANY || terms().value(predicate).isIRI()
                    ? conclusions.require(Layers.key(Layers.WHOLE, predicate), isApart)
                    : Links.NONE;
            found = context == ANY ? all : all.within(context);
            found = found != null
                    ? found
                    : (subject, object) -> all.match(subject, object).filter(triple -> triple.context == context);
            links.put(predicate, found);
        }
        return found;
    }

    @Override
    public Graph stated() {
        return stored;
    }

    @Override
    public boolean isLocal() {
        return true;
    }

    @Override
    public int canonical(int term) {
        return conclusions.canonical(term, context);
    }
}

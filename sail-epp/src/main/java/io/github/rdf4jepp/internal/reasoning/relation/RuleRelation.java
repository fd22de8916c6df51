package io.github.rdf4jepp.internal.reasoning.relation;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pairs of terms, each with the {@link GraphSets graphs} that give it. Forward is from subject to object. */
public abstract class RuleRelation {
    /** The query's tables. */
    protected final Tables tables;

    /** A relation of one query. */
    protected RuleRelation(Tables tables) {
        this.tables = tables;
    }

    /** Gives the terms that one term leads to, as conclusions that also need a premise from the given graphs. */
    public abstract void follow(int term, boolean forward, int graphs, Sink sink);

    /** Adds at least each term that leads anywhere. */
    public abstract void addOrigins(boolean forward, Origins origins);

    /** About how many pairs the term has, or all terms for {@link Graph#ANY}. It reads no table. */
    public abstract double estimate(int term, boolean forward);

    /** About how many terms lead anywhere. */
    public double originCount(boolean forward) {
        return estimate(Graph.ANY, forward);
    }

    /** The terms that one term leads to. The caller must not add any. */
    public Reached from(int term, boolean forward) {
        Reached reached = new Reached(tables);
        follow(term, forward, GraphSets.EVERY, reached);
        return reached;
    }

    /** As {@link #from}, forward, for a scan that will not ask about the term again. */
    public Reached scanFrom(int term) {
        return from(term, true);
    }

    /** The graphs that give a pair. */
    public int between(int subject, int object) {
        return from(subject, true).graphsOf(object);
    }

    /** The graphs in which the term leads anywhere. */
    public int leads(int term, boolean forward) {
        int[] found = {GraphSets.NONE};
        follow(term, forward, GraphSets.EVERY, (other, graphs) -> found[0] = tables.sets.either(found[0], graphs));
        return found[0];
    }

    /** Gives each term that leads anywhere. */
    public void listOrigins(boolean forward, Sink sink) {
        for (int term : origins(forward)) {
            int graphs = leads(term, forward);
            if (graphs != GraphSets.NONE) {
                sink.add(term, graphs);
            }
        }
    }

    /** At least each term that leads anywhere. */
    public final int[] origins(boolean forward) {
        Origins origins = new Origins(tables.guard);
        addOrigins(forward, origins);
        return origins.finish();
    }

    /** Graphs that cover those of every pair: {@link GraphSets#NONE} if it is known to have no pair. */
    public int bound() {
        return GraphSets.EVERY;
    }

    /** Whether it only reads stored triples, one for each pair. */
    public boolean isPlain() {
        return false;
    }

    /** The property's own stored links, if they are all that it has for this object. */
    public @Nullable Links storedWith(int object) {
        return null;
    }

    /** The stored links that together have its pairs in their own direction, if there are such. */
    public @Nullable List<Links> storedParts() {
        return null;
    }
}

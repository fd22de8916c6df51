package io.github.rdf4jepp.internal.reasoning.proof;

import io.github.rdf4jepp.internal.reasoning.rule.Layers;

/**
 * A triple of ids, whose predicate may be blank.
 *
 * @param layer one of the {@link Layers}
 * @param inSchema whether it must follow from the schema's graphs, where those are not the graphs that are asked about
 */
public record Fact(int subject, int predicate, int object, int layer, boolean inSchema) {
    /** A triple of the closure of the data. */
    public Fact(int subject, int predicate, int object) {
        this(subject, predicate, object, Layers.WHOLE, false);
    }
}

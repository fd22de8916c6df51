package io.github.rdf4jepp.internal.reasoning.rule;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A triple pattern on one of the {@link Layers}.
 *
 * @param inSchema whether it is looked up in the closure of the schema's graphs, and not in the graphs that are queried
 */
public record Atom(int subject, int predicate, int object, int layer, boolean inSchema) implements Premise {
    /** A pattern on the closure of the data. */
    public Atom(int subject, int predicate, int object) {
        this(subject, predicate, object, Layers.WHOLE, false);
    }

    /** The subject, or else the object. */
    public int end(boolean isSubject) {
        return isSubject ? subject : object;
    }

    /** The same pattern on another layer. */
    public Atom on(int other) {
        return new Atom(subject, predicate, object, other, inSchema);
    }

    @Override
    public List<Integer> terms() {
        return List.of(subject, predicate, object);
    }

    @Override
    public Atom with(IntUnaryOperator replacement) {
        return new Atom(
                replacement.applyAsInt(subject),
                replacement.applyAsInt(predicate),
                replacement.applyAsInt(object),
                layer,
                inSchema);
    }

    // A record's own methods are linked when first called and slow until compiled, and a first query calls them often.

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Atom atom
                && subject == atom.subject
                && predicate == atom.predicate
                && object == atom.object
                && layer == atom.layer
                && inSchema == atom.inSchema;
    }

    @Override
    public int hashCode() {
        return (((subject * 31 + predicate) * 31 + object) * 31 + layer) * 31 + (inSchema ? 1 : 0);
    }
}

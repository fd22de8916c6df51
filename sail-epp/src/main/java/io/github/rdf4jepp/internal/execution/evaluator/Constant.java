package io.github.rdf4jepp.internal.execution.evaluator;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.value.Strings;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** A term, or an error in every row. */
final class Constant extends Evaluator {
    final @Nullable Value term;

    private @Nullable ValueVector vector;
    private int filled = 1;
    private int id = Graph.ANY;

    Constant(Workspace space, @Nullable Value term) {
        super(space);
        this.term = term;
    }

    /** Whether it is an IRI or a blank node, which equals only itself. */
    boolean isNode() {
        return term != null && (term.isIRI() || term.isBNode());
    }

    /** Its text if it is a string without a language, and otherwise null. */
    @Nullable
    String string() {
        return term != null && Strings.isSimple(term) ? term.stringValue() : null;
    }

    /** Its id, for comparison with those of the graph. */
    int idInGraph() {
        if (id == Graph.ANY) {
            id = space.execution.terms.idOrAny(term);
        }
        return id;
    }

    /** A vector that has the value at index zero. */
    ValueVector single() {
        if (vector == null) {
            vector = new ValueVector(space, true);
            vector.growTo(1);
            vector.setTerm(0, term);
        }
        return vector;
    }

    @Override
    ValueVector values(int[] selected, int count) {
        ValueVector result = single();
        result.growTo(space.rows.size);
        while (filled < space.rows.size) {
            result.copy(filled++, result, 0);
        }
        return result;
    }

    @Override
    void ids(int[] selected, int count, int[] into) {
        if (id == Graph.ANY && term != null && count > 0) {
            id = space.execution.terms.computed(term);
        }
        for (int k = 0; k < count; k++) {
            into[selected[k]] = id;
        }
    }
}

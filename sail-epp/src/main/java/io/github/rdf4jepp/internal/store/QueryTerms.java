package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.spill.LocalTerms;
import java.util.Map;
import java.util.Objects;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * One query's dictionary: ids that all queries share, and above them ids of its own. A local id wins over a shared one, so
 * a term has one id throughout.
 */
abstract class QueryTerms implements Terms {
    final Guard guard;

    private @Nullable LocalTerms local;
    private int longestLocal;

    QueryTerms(Guard guard) {
        this.guard = guard;
    }

    /** The id of a term that the store has given. */
    abstract int stored(Value term);

    /** The id of such a term for arrays that queries share. It is a local one if there can be no other. */
    abstract int forArrays(Value term);

    /** The id that shared arrays know the term by, or a negative number. */
    abstract int findShared(Value term);

    /** Whether arrays of shared ids that exist now are sure to know each term by the id that this query gave it. */
    abstract boolean agreesWithShared();

    /**
     * What another query must give the same ids, in this order, to use what this one has made so far. Null if it cannot.
     */
    abstract @Nullable Map<Value, Integer> assumptions();

    /** Announces that the ids of the first so many terms, which the store has given, will be asked for. */
    void expect(Value[] terms, int count) {}

    /** As {@link #refer}, with null for {@link Graph#ANY} and {@link Graph#NO_CONTEXT}. */
    @Nullable
    final Value referOrNull(int id) {
        return id < 0 ? null : refer(id);
    }

    @Override
    public Value value(int id) {
        return id < FIRST_LOCAL
                ? columns().term(id)
                : Objects.requireNonNull(local).value(id - FIRST_LOCAL);
    }

    @Override
    public final int longestComputed() {
        return longestLocal;
    }

    final int localCount() {
        return local == null ? 0 : local.size();
    }

    final int findLocal(Value term) {
        int number = local == null ? -1 : local.find(term);
        return number < 0 ? -1 : FIRST_LOCAL + number;
    }

    final int addLocal(Value term) {
        if (local == null) {
            local = new LocalTerms(guard);
        }
        longestLocal = term instanceof Literal literal
                ? Math.max(longestLocal, literal.getLabel().length())
                : longestLocal;
        return FIRST_LOCAL + local.add(term);
    }
}

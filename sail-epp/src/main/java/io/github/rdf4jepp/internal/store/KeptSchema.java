package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.TermTable;
import io.github.rdf4jepp.internal.reasoning.Schema;
import java.util.Map;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * A schema that queries share.
 *
 * @param sources the look-ups that it was read by
 * @param assumed see {@link QueryTerms#assumptions}
 * @param table what its ids mean, if they are not those that all queries share
 */
record KeptSchema(
        Schema schema,
        Moment moment,
        LookUpLog sources,
        Map<Value, Integer> assumed,
        @Nullable TermTable table) {
    KeptSchema at(Moment later) {
        return new KeptSchema(schema, later, sources, assumed, table);
    }

    long bytes() {
        return schema.bytes() + sources.bytes() + (table == null ? 0 : table.bytes());
    }

    boolean isTouchedBy(Changes changes) {
        return !changes.isEmpty() && changes.touchAny(sources);
    }

    /** Whether its ids mean the same to a query. It must be the first to ask that query for any. */
    boolean suits(QueryTerms terms) {
        for (Map.Entry<Value, Integer> term :
                schema.isEmpty() ? Map.<Value, Integer>of().entrySet() : assumed.entrySet()) {
            if (terms.id(term.getKey()) != term.getValue()) {
                return false;
            }
        }
        return true;
    }
}

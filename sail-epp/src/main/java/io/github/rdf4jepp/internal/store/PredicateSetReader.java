package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.PredicateSet;
import io.github.rdf4jepp.internal.graph.Pull;
import io.github.rdf4jepp.internal.tuning.Caching;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongConsumer;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * Reads a store's statements that have any of many predicates. A term seldom has as many statements as there are
 * predicates, so all of its statements are read and the others dropped. A hub is read predicate by predicate.
 */
final class PredicateSetReader {
    private final StoreView view;
    private final Scan scan;
    private final PredicateSet predicates;
    private final LongConsumer wasted;
    private double size = -1;

    /** A reader that reports the work that gave no statement, counted in statements. */
    PredicateSetReader(StoreView view, Scan scan, PredicateSet predicates, LongConsumer wasted) {
        this.view = view;
        this.scan = scan;
        this.predicates = predicates;
        this.wasted = wasted;
    }

    /** The matching statements, where null is any term. */
    CloseableIteration<? extends Statement> statements(
            @Nullable Resource subject, @Nullable Value object, @Nullable Resource[] contexts) {
        List<Statement> few = hasIndex(subject != null, object != null) ? ofTerms(subject, object, contexts) : null;
        return few == null ? byPredicate(subject, object, contexts) : new CloseableIteratorIteration<>(few.iterator());
    }

    /** About how many statements match. */
    double estimate(int subject, int object) {
        if (size < 0) {
            size = sampled(Graph.ANY, Graph.ANY);
        }
        if (hasIndex(subject != Graph.ANY, object != Graph.ANY)) {
            return Math.min(size, view.estimate(scan, subject, object));
        }
        return object == Graph.ANY ? size : sampled(subject, object);
    }

    private boolean hasIndex(boolean knowsSubject, boolean knowsObject) {
        return knowsSubject || (knowsObject && view.backing().findsByObject());
    }

    private double sampled(int subject, int object) {
        int count = Math.min(predicates.size(), Caching.MOST_ESTIMATED_PREDICATES);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            IRI predicate = predicates.iris().get((int) ((long) i * predicates.size() / count));
            sum += view.estimate(new Scan(predicate, scan.contexts(), scan.includeInferred()), subject, object);
        }
        return sum * predicates.size() / count;
    }

    /** Null once this has cost as much as a look-up for each predicate would. */
    private @Nullable List<Statement> ofTerms(
            @Nullable Resource subject, @Nullable Value object, @Nullable Resource[] contexts) {
        List<Statement> found = new ArrayList<>();
        long limit = (long) Caching.COST_OF_LOOK_UP * predicates.size();
        long read = 0;
        CloseableIteration<? extends Statement> all = view.statements(subject, null, object, contexts);
        try {
            for (; read < limit && all.hasNext(); read++) {
                view.guard.tick();
                Statement statement = all.next();
                if (predicates.contains(statement.getPredicate())) {
                    found.add(statement);
                }
            }
        } finally {
            view.release(all);
        }
        wasted.accept(read - found.size());
        return read < limit ? found : null;
    }

    private Pull<Statement> byPredicate(
            @Nullable Resource subject, @Nullable Value object, @Nullable Resource[] contexts) {
        Iterator<IRI> remaining = predicates.iris().iterator();
        return new Pull<>() {
            private CloseableIteration<? extends Statement> part = Pull.none();
            private long lookUps;

            @Override
            protected @Nullable Statement pull() {
                while (!part.hasNext()) {
                    if (!remaining.hasNext()) {
                        return null;
                    }
                    view.release(part);
                    part = view.statements(subject, remaining.next(), object, contexts);
                    lookUps++;
                }
                return part.next();
            }

            @Override
            protected void release() {
                view.release(part);
                wasted.accept(lookUps * Caching.COST_OF_LOOK_UP);
            }
        };
    }
}

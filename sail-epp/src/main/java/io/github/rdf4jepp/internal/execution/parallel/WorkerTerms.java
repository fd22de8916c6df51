package io.github.rdf4jepp.internal.execution.parallel;

import io.github.rdf4jepp.internal.graph.TermColumns;
import io.github.rdf4jepp.internal.graph.Terms;
import org.eclipse.rdf4j.model.Value;

/** A query's dictionary as a worker uses it. */
final class WorkerTerms implements Terms {
    private final Terms origin;
    private final TermColumns shared;
    private final WorkerScope scope;
    private final boolean isOnDisk;

    WorkerTerms(Terms origin, WorkerScope scope) {
        this.origin = origin;
        this.shared = origin.columns();
        this.scope = scope;
        this.isOnDisk = origin.isOnDisk();
    }

    @Override
    public int id(Value term) {
        return scope.locked(() -> origin.id(term));
    }

    @Override
    public int computed(Value term) {
        return scope.locked(() -> origin.computed(term));
    }

    @Override
    public Value value(int id) {
        return id < FIRST_LOCAL ? shared.term(id) : scope.locked(() -> origin.value(id));
    }

    @Override
    public TermColumns columns() {
        return shared;
    }

    @Override
    public boolean isOnDisk() {
        return isOnDisk;
    }

    @Override
    public int compareStably(int one, int other) {
        return isOnDisk ? scope.locked(() -> origin.compareStably(one, other)) : Terms.super.compareStably(one, other);
    }
}

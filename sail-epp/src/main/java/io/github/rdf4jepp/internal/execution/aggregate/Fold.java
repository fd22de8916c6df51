package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.evaluator.ValueVector;

/** An aggregate function. Groups are numbered from zero, and one that got no value has a result too. */
interface Fold {
    /** The result's id, or {@link Graph#ANY} for an error. */
    int result(int group);

    /** Forgets all groups. */
    void clear();

    /** One that needs only the ids of its values. */
    interface OfIds extends Fold {
        /** Takes the first so many selected rows, but for those without an id. */
        void add(GroupedRows rows, int[] ids, int[] selected, int count);
    }

    /** One that needs its values, and for those that are computed seldom an id. */
    interface OfValues extends Fold {
        /** Takes the first so many selected rows, but for those without a value. */
        void add(GroupedRows rows, ValueVector values, int[] selected, int count);
    }

    /** One whose states of several threads can be made one. */
    interface Mergeable extends Fold {
        /** Adds what a group of another fold of the same class has had to one of its own. */
        void merge(int group, Fold other, int otherGroup);
    }
}

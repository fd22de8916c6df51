package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.TermReader;
import io.github.rdf4jepp.internal.spill.IntColumn;

/** {@code SAMPLE}. It takes a group's first term, but below a slice one that does not depend on the order of the rows. */
final class Sampling implements Fold.OfIds, Fold.Mergeable {
    private final Execution execution;
    private final TermReader reader;

    /** Each group's id plus one. */
    private final IntColumn chosen;

    Sampling(Execution execution) {
        this.execution = execution;
        this.reader = new TermReader(execution.terms);
        this.chosen = new IntColumn(execution.guard);
    }

    @Override
    public void add(GroupedRows rows, int[] ids, int[] selected, int count) {
        chosen.growTo(rows.groupCount());
        for (int k = 0; k < count; k++) {
            offer(rows.groupCount() == 1 ? 0 : rows.groups()[selected[k]], ids[selected[k]]);
        }
    }

    @Override
    public void merge(int group, Fold other, int otherGroup) {
        chosen.growTo(group + 1L);
        offer(group, other.result(otherGroup));
    }

    private void offer(int group, int id) {
        int known = chosen.get(group) - 1;
        if (known == Graph.ANY || (execution.isSliced && id != Graph.ANY && id != known && comesFirst(id, known))) {
            chosen.set(group, id + 1);
        }
    }

    /** A store on disk has an order that needs no text. In memory the columns are quicker to read than the terms. */
    private boolean comesFirst(int id, int known) {
        int sign = execution.terms.isOnDisk() ? 0 : reader.compareTexts(id, known);
        return (sign == 0 ? execution.terms.compareStably(id, known) : sign) < 0;
    }

    @Override
    public int result(int group) {
        return group < chosen.size() ? chosen.get(group) - 1 : Graph.ANY;
    }

    @Override
    public void clear() {
        chosen.clear();
    }
}

package io.github.rdf4jepp.internal.engine.relation;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.tuning.Searching;

/** Keeps a nested repetition's ends for each start during one query, so that nesting does not multiply the work. */
public final class RememberedRelation extends Relation {
    private final Relation inner;
    private final Guard memory;
    private final IntObjectHashMap<Counts> known = new IntObjectHashMap<>();
    private long bytes;

    public RememberedRelation(Relation inner) {
        super(inner.guard);
        this.inner = inner;
        this.memory = guard.child();
    }

    @Override
    public Ends from(int start) {
        Counts ends = known.get(start);
        if (ends == null) {
            ends = Counts.of(inner, start, guard);
            ends.release();
            if (bytes + ends.bytes() > (memory.available() + bytes) / Searching.SHARE_FOR_REMEMBERED_ENDS) {
                known.release();
                memory.releaseAll();
                bytes = 0;
            }
            memory.charge(ends.bytes());
            bytes += ends.bytes();
            known.put(start, ends);
        }
        return ends.cursor();
    }

    @Override
    public boolean isSet() {
        return inner.isSet();
    }

    @Override
    public void prefetch(int[] starts, int from, int to) {
        inner.prefetch(starts, from, to);
    }
}

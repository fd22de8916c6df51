package io.github.rdf4jepp.internal.spill;

import io.github.rdf4jepp.internal.graph.Guard;
import java.util.function.IntFunction;
import org.eclipse.rdf4j.model.Value;

/** The terms of some ids, each read from the store once and then held on the heap or in a temporary file. */
public final class HeldTerms {
    private static final int[] WHOLE = {0};

    private final IntFunction<Value> store;
    private final TupleTable ids;
    private final LocalTerms texts;
    private final Guard guard;
    private final int[] key = new int[1];

    /** It holds nothing yet. */
    public HeldTerms(IntFunction<Value> store, Guard guard) {
        this.store = store;
        this.guard = guard.child();
        this.ids = new TupleTable(1, this.guard);
        this.texts = new LocalTerms(this.guard);
    }

    /** The term that has this id. */
    public Value value(int id) {
        key[0] = id;
        int number = ids.add(key, WHOLE);
        if (number == texts.size()) {
            texts.add(store.apply(id));
        }
        return texts.value(number);
    }

    /** Gives its memory and its files back. It must not be used again. */
    public void release() {
        ids.clear();
        texts.closeColumns();
        guard.releaseAll();
    }
}

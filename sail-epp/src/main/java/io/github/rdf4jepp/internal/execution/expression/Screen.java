package io.github.rdf4jepp.internal.execution.expression;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Gate;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Matches;

/** An operator that binds nothing, and passes a row or drops it. */
abstract class Screen extends Gate {
    private int[] verdicts = {};

    Screen(Frame frame) {
        super(frame);
        this.isOnLastRow = true;
    }

    /** Writes down 1 for each row that passes and 0 for the others, if it can do that for all at once, and tells whether. */
    abstract boolean judge(Batch rows, int[] passes);

    @Override
    public final boolean first() {
        return passes();
    }

    @Override
    public final boolean prepare(Batch rows) {
        verdicts = verdicts.length < rows.size ? new int[rows.counts.length] : verdicts;
        guard.spend(rows.size);
        return judge(rows, verdicts);
    }

    @Override
    public final void joinAll(Matches matches) {
        matches.weigh(verdicts);
    }
}

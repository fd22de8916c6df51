package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Batches;
import io.github.rdf4jepp.internal.plan.SlotSet;
import org.jspecify.annotations.Nullable;

/** The batches of each of some operators in turn. */
final class BatchChain implements Batches {
    private final Frame frame;
    private final Operator[] operators;
    private final SlotSet outputs;
    private final @Nullable Batches[] parts;
    private int part;

    BatchChain(Frame frame, Operator[] operators, SlotSet outputs) {
        this.frame = frame;
        this.operators = operators;
        this.outputs = outputs;
        this.parts = new Batches[operators.length];
        this.part = parts.length;
    }

    @Override
    public void open() {
        part = 0;
        current().open();
    }

    @Override
    public @Nullable Batch next() {
        while (part < parts.length) {
            Batch rows = current().next();
            if (rows != null) {
                return rows;
            } else if (++part < parts.length) {
                current().open();
            }
        }
        return null;
    }

    @Override
    public void close() {
        if (part < parts.length) {
            current().close();
            part = parts.length;
        }
    }

    private Batches current() {
        Batches known = parts[part];
        if (known == null) {
            known = BatchJoin.over(frame, operators[part], outputs);
            parts[part] = known;
        }
        return known;
    }
}

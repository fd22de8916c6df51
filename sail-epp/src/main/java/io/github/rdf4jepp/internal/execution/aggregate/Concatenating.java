package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.spill.GroupLists;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.algebra.GroupConcat;
import org.eclipse.rdf4j.query.algebra.ValueExpr;

/** {@code GROUP_CONCAT}. */
final class Concatenating implements Fold {
    private static final int LONGEST = 1 << 30;

    private final Execution execution;
    private final String separator;
    private final GroupLists values;

    Concatenating(Execution execution, GroupConcat operator) {
        ValueExpr written = operator.getSeparator();
        this.execution = execution;
        this.separator = written == null
                ? " "
                : execution
                        .host
                        .precompile(written, execution.context)
                        .evaluate(execution.reading.given())
                        .stringValue();
        this.values = new GroupLists(1, execution.guard);
    }

    @Override
    public void add(int group, int value, long count) {
        values.set(values.add(group, count), 0, value);
    }

    @Override
    public int result(int group) {
        StringBuilder text = new StringBuilder();
        String before = "";
        for (int entry = values.first(group); entry != GroupLists.END; entry = values.after(entry)) {
            String part = execution.terms.value(values.id(entry, 0)).stringValue();
            for (long left = values.count(entry); left > 0; left--) {
                execution.guard.tick();
                // One term cannot go to a file, and the heap is a few times the budget.
                if (text.length()
                        > Math.min(
                                LONGEST,
                                Math.max(
                                        execution.guard.limit(),
                                        Runtime.getRuntime().maxMemory() / 8))) {
                    throw execution.guard.exceeded(" for one value of GROUP_CONCAT");
                }
                text.append(before).append(part);
                before = separator;
            }
        }
        return execution.terms.computed(SimpleValueFactory.getInstance().createLiteral(text.toString()));
    }

    @Override
    public void clear() {
        values.clear();
    }
}

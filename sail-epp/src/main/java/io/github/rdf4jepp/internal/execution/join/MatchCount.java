package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.OneToOne;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.RowSelection;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gives one row for all the matches of a pattern, where nothing reads what it binds. */
public final class MatchCount extends OneToOne {
    private final Operator pattern;
    private final @Nullable FirstMatch first;
    private final boolean isOptional;
    private final RowSelection result = new RowSelection();
    private boolean[] found = {};

    /**
     * The plan.
     *
     * @param counts if not, it stops at each row's first match
     * @param isOptional whether a row without a match counts once
     */
    public record Plan(PhysicalPlan pattern, boolean counts, boolean isOptional) implements PhysicalPlan {
        @Override
        public Operator operator(Frame frame) {
            return new MatchCount(this, frame);
        }
    }

    private MatchCount(Plan plan, Frame frame) {
        pattern = plan.pattern.operator(frame);
        isOptional = plan.isOptional;
        first = plan.counts ? null : new FirstMatch(pattern, frame.execution.guard);
    }

    @Override
    protected @Nullable Batch apply(Batch rows) {
        if (first != null) {
            found = found.length < rows.size ? new boolean[rows.size] : found;
            Arrays.fill(found, 0, rows.size, false);
            first.find(rows, found);
            return result.where(found, true, rows.size);
        }
        long[] totals = result.weights(rows.size);
        Arrays.fill(totals, 0, rows.size, 0);
        pattern.open(rows);
        for (Batch matches = pattern.next(); matches != null; matches = pattern.next()) {
            for (int i = 0; i < matches.size; i++) {
                totals[matches.sources[i]] = Counts.add(totals[matches.sources[i]], matches.counts[i]);
            }
        }
        for (int i = 0; isOptional && i < rows.size; i++) {
            totals[i] = Math.max(1, totals[i]);
        }
        return result.weighted(rows.size);
    }

    @Override
    public void announce(Batch rows) {
        pattern.announce(rows);
    }
}

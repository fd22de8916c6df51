package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes down the operators as they are made, as lines that count their rows. */
public final class Explainer {
    /** Writes nothing, and leaves the operators as they are. */
    public static final Explainer OFF = new Explainer(null, Map.of(), false, false);

    private final Map<String, String> prefixes;
    private final boolean countsRows;
    private final boolean takesTime;
    private @Nullable PlanLine parent;

    /** An explainer that writes below a line. */
    public Explainer(@Nullable PlanLine parent, Map<String, String> prefixes, boolean countsRows, boolean takesTime) {
        this.parent = parent;
        this.prefixes = prefixes;
        this.countsRows = countsRows;
        this.takesTime = takesTime;
    }

    boolean isOn() {
        return parent != null;
    }

    Map<String, String> prefixes() {
        return prefixes;
    }

    /** One that goes on writing below the current line, for operators that are made later. */
    Explainer here() {
        return parent == null ? this : new Explainer(parent, prefixes, countsRows, takesTime);
    }

    /** Makes a plan. Those that are made meanwhile stand below its line. A negative estimate is none. */
    PhysicalPlan line(Supplier<String> label, DoubleSupplier rows, Supplier<PhysicalPlan> maker) {
        PlanLine above = parent;
        if (above == null) {
            return maker.get();
        }
        PlanLine line = above.add(label.get());
        parent = line;
        try {
            PhysicalPlan plan = maker.get();
            line.setResultSizeEstimate(rows.getAsDouble());
            if (!countsRows) {
                return plan;
            }
            line.setResultSizeActual(0);
            line.setTotalTimeNanosActual(takesTime ? 0 : -1);
            return frame -> new Measured(plan.operator(frame), line, takesTime);
        } finally {
            parent = above;
        }
    }
}

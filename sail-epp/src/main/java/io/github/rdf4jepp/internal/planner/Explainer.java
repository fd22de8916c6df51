package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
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

    /** Makes an operator. Those that are made meanwhile stand below its line. A negative estimate is none. */
    Operator line(Frame frame, Supplier<String> label, DoubleSupplier rows, Supplier<Operator> maker) {
        PlanLine above = parent;
        if (above == null) {
            return maker.get();
        }
        PlanLine line = above.add(label.get());
        parent = line;
        try {
            Operator operator = maker.get();
            line.setResultSizeEstimate(rows.getAsDouble());
            return countsRows ? new Measured(frame, operator, line, takesTime) : operator;
        } finally {
            parent = above;
        }
    }
}

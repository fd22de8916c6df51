package io.github.rdf4jepp.internal.execution.scan;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.algebra.PathSpec;
import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.Subquery;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;

/**
 * Finds values for a path's variables on the Web, whose predicates cannot be listed. The path is searched once with a term
 * that occurs nowhere. Any term that this search does not meet would fare the same, and so gives no pair.
 */
public final class MetVariables extends Cursor {
    static final Value NOWHERE = Values.iri("urn:uuid:" + UUID.randomUUID());

    private final Programs programs;
    private final Cursor search;
    private final Terms terms;
    private final int[] slots;
    private final List<Position> positions;
    private final Deque<IntArrayList> pending = new ArrayDeque<>();
    private final Set<IntArrayList> seen = new HashSet<>();

    /** The choice of all the path's variables. The search runs the path once they have values. */
    public MetVariables(Frame frame, PathPlan plan, PhysicalPlan search) {
        super(frame);
        PathSpec spec = plan.path().spec();
        this.programs = new Programs(frame, plan);
        this.search = new Subquery(frame, search);
        this.terms = frame.execution.terms;
        this.slots = Slots.of(programs.path.variables());
        this.positions = List.copyOf(spec.grammar().variables(spec.path()).values());
    }

    @Override
    public void open() {
        pending.clear();
        seen.clear();
        pending.add(
                IntArrayList.from(Arrays.stream(slots).map(slot -> row[slot]).toArray()));
    }

    @Override
    public boolean next() {
        unbind();
        for (IntArrayList values = pending.poll(); values != null; values = pending.poll()) {
            for (int i = 0; i < slots.length; i++) {
                bind(slots[i], values.get(i) == Graph.ANY ? terms.id(NOWHERE) : values.get(i));
            }
            if (!values.contains(Graph.ANY)) {
                return true;
            }
            search.open();
            search.total();
            unbind();
            extend(values);
        }
        return false;
    }

    @Override
    public void announce() {
        search.announce();
    }

    private void extend(IntArrayList values) {
        for (int i = 0; i < slots.length; i++) {
            for (Value term :
                    values.get(i) == Graph.ANY ? programs.graph().termsRead(positions.get(i)) : Set.<Value>of()) {
                guard.tick();
                IntArrayList chosen = values.clone();
                chosen.set(i, terms.id(term));
                if (seen.add(chosen)) {
                    pending.add(chosen);
                }
            }
        }
    }
}

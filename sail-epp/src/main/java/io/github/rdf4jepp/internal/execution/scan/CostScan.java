package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.engine.walk.CostSource;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.QuotedSubjects;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.host.TripleTerms;
import io.github.rdf4jepp.internal.path.PathPrinter;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.plan.CostGroup;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.plan.SubPattern;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntConsumer;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** Evaluates the group of {@code COST} for one triple at a time. */
final class CostScan implements CostSource {
    private final Frame tests;
    private final CostGroup group;
    private final Node.PathMatch path;
    private final Stand stand;
    private final CostPlan plan;
    private final Terms terms;
    private final int[] linked;
    private final Map<SlotSet, Solutions> byBound = new HashMap<>();
    private final @Nullable CostColumn column;
    private Solutions current;

    /** Fills the frame of the path's tests for a triple. */
    interface Stand {
        void on(int subject, int predicate, int object);
    }

    /** The group, planned for one set of the variables that it takes from outside. */
    private final class Solutions {
        final SlotSet bound;
        private final SubPattern.Instance instance;
        private final Frame frame;
        private final Operator operator;
        private final int value;

        Solutions(SlotSet bound) {
            CostPlan.Variant variant = plan.variant(bound, tests.execution);
            this.bound = bound;
            instance = variant.instance();
            frame = new Frame(tests.execution, instance.slots());
            value = variant.value();
            operator = variant.plan().operator(frame);
        }

        void list(IntConsumer action) {
            for (int i = 0; i < linked.length; i++) {
                frame.row[instance.places()[i]] = tests.row[linked[i]];
            }
            if (instance.graph() != Slots.NONE) {
                frame.row[instance.graph()] = tests.row[group.pattern().graph()];
            }
            operator.open(Batch.ONE_ROW);
            for (Batch rows = operator.next(); rows != null; rows = operator.next()) {
                int[] values = value == Slots.NONE ? null : rows.column(value, frame.row);
                for (int i = 0; values != null && i < rows.size; i++) {
                    if (values[i] != Graph.ANY) {
                        action.accept(values[i]);
                    }
                }
            }
        }
    }

    CostScan(Frame tests, CostPlan plan, Node.PathMatch path, Stand stand) {
        this.tests = tests;
        this.group = plan.group;
        this.path = path;
        this.stand = stand;
        this.plan = plan;
        this.terms = tests.execution.terms;
        this.linked = group.pattern().linkedSlots();
        current = new Solutions(plan.usual.bound());
        byBound.put(current.bound, current);
        column = CostColumn.of(group, current.instance, tests, path.tests().positions());
    }

    @Override
    public Set<Position> positions() {
        return group.positions();
    }

    @Override
    public int soleValue(int subject, int predicate, int object) {
        return column == null ? QuotedSubjects.UNKNOWN : column.soleValue(subject, predicate, object);
    }

    @Override
    public void values(int subject, int predicate, int object, IntConsumer action) {
        stand.on(subject, predicate, object);
        for (CostGroup.Quotation quotation : group.quotations()) {
            tests.row[quotation.slot()] = quote(quotation);
        }
        forRow().list(action);
    }

    @Override
    public String text(int term) {
        Value value = terms.value(term);
        return value.isIRI()
                ? Objects.requireNonNullElse(
                        PathPrinter.shortened(value, path.spec().prefixes()), "<" + value + ">")
                : value.toString();
    }

    /** Terms that make no triple give one that has no statements. */
    private int quote(CostGroup.Quotation quotation) {
        int[] row = tests.row;
        return terms.id(
                terms.value(row[quotation.subject()]) instanceof Resource subject
                                && terms.value(row[quotation.predicate()]) instanceof IRI predicate
                        ? TripleTerms.of(subject, predicate, terms.value(row[quotation.object()]))
                        : MetVariables.NOWHERE);
    }

    private Solutions forRow() {
        for (int slot : linked) {
            if (current.bound.has(slot) == (tests.row[slot] == Graph.ANY)) {
                SlotSet bound = SlotSet.of(Arrays.stream(linked)
                        .filter(each -> tests.row[each] != Graph.ANY)
                        .toArray());
                current = byBound.computeIfAbsent(bound, Solutions::new);
                break;
            }
        }
        return current;
    }
}

package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.IndexCursor;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Gather;
import io.github.rdf4jepp.internal.execution.parallel.Collector;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.RankRanges;
import io.github.rdf4jepp.internal.graph.TermReader;
import io.github.rdf4jepp.internal.graph.ValueIndex;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.tuning.Batching;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows with the least or the greatest values of one variable, without reading the others. It opens its input on
 * the objects of a value index in their order, and stops once it has enough rows and the next object ties with none.
 */
public final class IndexWalk {
    private final Frame frame;
    private final Guard guard;
    private final Plan plan;
    private final TermReader reader;
    private final Batch objects;
    private final Gather gather;
    private @Nullable Operator input;

    /**
     * The plan of a walk.
     *
     * @param candidates every row of the input has one of these objects
     * @param input its plan for rows that bind the object
     * @param read the slots that the collector reads
     * @param directions true to walk from the least object, and false from the greatest
     * @param limit how many rows are enough, from each end
     * @param mostWork the work after which it gives up, because too few objects lead to rows
     */
    public record Plan(
            Node.Candidates candidates,
            PhysicalPlan input,
            SlotSet read,
            List<Boolean> directions,
            long limit,
            long mostWork) {}

    IndexWalk(Frame frame, Plan plan) {
        this.frame = frame.in(frame.execution.unordered());
        this.guard = frame.execution.guard;
        this.plan = plan;
        this.reader = new TermReader(frame.execution.terms);
        this.objects = new Batch(new int[] {plan.candidates.pattern().object()});
        this.gather = new Gather(plan.read.toArray(), frame.row);
    }

    /** Gives an empty collector at least the rows that are wanted, and tells whether it could. If not, that stays empty. */
    boolean readInto(Collector<?> collector) {
        ValueIndex index = IndexCursor.linksOf(plan.candidates.pattern(), frame).valueIndex(0);
        if (index == null) {
            return false;
        }
        RankRanges ranks = index.select(plan.candidates.condition(), frame.execution.terms);
        long began = guard.work();
        for (boolean isAscending : plan.directions) {
            if (!walk(new IndexCursor(index, ranks, isAscending), collector, began)) {
                collector.clear();
                return false;
            }
        }
        return true;
    }

    private boolean walk(IndexCursor cursor, Collector<?> collector, long began) {
        Operator join = input == null ? plan.input.operator(frame) : input;
        input = join;
        long found = 0;
        long triples = plan.limit;
        int last = Graph.ANY;
        while (cursor.hasNext() && (found < plan.limit || reader.compare(last, cursor.peek()) == 0)) {
            if (guard.work() - began > plan.mostWork) {
                return false;
            }
            int most = found < plan.limit ? (int) Math.min(Batching.MOST_ROWS, triples) : 1;
            objects.columns[0] = Batch.room(objects.columns[0], most);
            objects.size = cursor.read(objects.columns[0], most, triples);
            last = objects.columns[0][objects.size - 1];
            guard.spend(objects.size);
            join.open(objects);
            for (Batch matches = join.next(); matches != null; matches = join.next()) {
                Batch rows = gather.complete(objects, matches);
                for (int i = 0; i < rows.size; i++) {
                    found = Counts.add(found, rows.counts[i]);
                }
                collector.add(rows);
            }
            // Doubling keeps both the number of openings and the rows found in vain small.
            triples = Math.min(Integer.MAX_VALUE, triples) * 2;
        }
        return true;
    }
}

package io.github.rdf4jepp.internal.execution.federation;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.spill.GroupLists;
import io.github.rdf4jepp.internal.spill.IntColumn;
import io.github.rdf4jepp.internal.spill.TupleTable;
import io.github.rdf4jepp.internal.tuning.Batching;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/**
 * Joins rows with a service. The rows that were announced together go in one request, and each answer is kept until the
 * query ends, so no key is asked for twice.
 */
public final class ServiceJoin extends Cursor {
    private static final int[] PAIR = {0, 1};
    private static final int UNASKED = 0;
    private static final int ANSWERED = 1;
    private static final int FAILED = 2;

    private final Frame frame;
    private final Node.Remote node;
    private final String[] names;
    private final int[] slots;

    /** What makes one request another: the endpoint and the substituted values, and from {@link #firstSent} the sent ones. */
    private final int[] keySlots;

    private final int firstSent;
    private final TupleTable keys;
    private final IntColumn states;
    private final IntArrayList announced = new IntArrayList();

    /** Which of the slots every row binds although it cannot be sent, or -1. */
    private final int indexed;

    /** A key's number and a term at that slot, for each list of solutions. */
    private final TupleTable lists;

    private final GroupLists solutions;
    private int next = GroupLists.END;

    /** The first of the key's solutions that leave the indexed slot unbound, while they are still to come. */
    private int unindexed = GroupLists.END;

    private boolean hasEmptySolution;

    /** The known slots are bound whenever it is opened. */
    public ServiceJoin(Frame frame, Node.Remote node, SlotSet known) {
        super(frame);
        this.frame = frame;
        this.node = node;
        this.names = node.variables().keySet().toArray(new String[0]);
        this.slots = Slots.of(node.variables());
        IntArrayList key = IntArrayList.from(node.endpoint());
        key.add(Slots.of(node.substituted()));
        this.firstSent = key.size();
        key.add(Slots.of(node.sendable()));
        this.keySlots = key.toArray();
        this.keys = new TupleTable(keySlots.length, guard);
        this.states = new IntColumn(guard);
        this.indexed = IntStream.range(0, slots.length)
                .filter(i -> known.has(slots[i]) && !key.contains(slots[i]))
                .findFirst()
                .orElse(-1);
        this.lists = new TupleTable(PAIR.length, guard);
        this.solutions = new GroupLists(slots.length, guard);
    }

    @Override
    public void announce() {
        keyOfRow();
    }

    @Override
    public void open() {
        int key = keyOfRow();
        if (states.get(key) == UNASKED) {
            ask(key);
        }
        hasEmptySolution = states.get(key) == FAILED;
        int term = indexed < 0 ? Graph.ANY : row[slots[indexed]];
        next = hasEmptySolution || term == Graph.ANY ? GroupLists.END : firstOf(key, term);
        unindexed = hasEmptySolution ? GroupLists.END : firstOf(key, Graph.ANY);
    }

    @Override
    public boolean next() {
        unbind();
        while (next != GroupLists.END || unindexed != GroupLists.END) {
            guard.tick();
            int entry = next == GroupLists.END ? unindexed : next;
            unindexed = next == GroupLists.END ? GroupLists.END : unindexed;
            next = solutions.after(entry);
            boolean fits = true;
            for (int i = 0; fits && i < slots.length; i++) {
                fits = bind(slots[i], solutions.id(entry, i));
            }
            if (fits) {
                return true;
            }
            unbind();
        }
        boolean isPending = hasEmptySolution;
        hasEmptySolution = false;
        return isPending;
    }

    private int keyOfRow() {
        int key = keys.add(row, keySlots);
        if (key == states.size()) {
            states.add(UNASKED);
            announced.add(key);
        }
        return key;
    }

    private int firstOf(int key, int term) {
        int list = lists.find(new int[] {key, term}, PAIR);
        return list < 0 ? GroupLists.END : solutions.first(list);
    }

    /** A silent service that fails, be it in the middle of its answer, has one solution, which binds nothing. */
    private void ask(int key) {
        guard.check();
        IntArrayList batch = IntArrayList.from(key);
        int outcome = ANSWERED;
        try {
            ServiceCall call = remotely(() -> new ServiceCall(frame, node));
            List<List<@Nullable Value>> sent = gather(call, batch);
            CloseableIteration<BindingSet> answer = guard.rememberStream(remotely(() -> call.solutions(sent)));
            try (answer) {
                while (remotely(answer::hasNext)) {
                    BindingSet solution = remotely(answer::next);
                    keep(batch.get(remotely(() -> call.keyOf(solution, sent.size()))), solution);
                }
            } finally {
                guard.forget(answer);
            }
        } catch (SilencedFailure e) {
            outcome = FAILED;
        }
        // RDF4J's iterations end quietly when they are closed or interrupted, and that must not pass for the end.
        guard.check();
        for (int i = 0; i < batch.size(); i++) {
            states.set(batch.get(i), outcome);
        }
        announced.removeAll((int other) -> states.get(other) != UNASKED);
    }

    /** Adds the announced keys that can go with the batch's one, and gives the values of all. */
    private List<List<@Nullable Value>> gather(ServiceCall call, IntArrayList batch) {
        int first = batch.get(0);
        List<List<@Nullable Value>> sent = new ArrayList<>(List.of(valuesOf(first)));
        int candidates = call.takesInBatch(sent.get(0)) ? announced.size() : 0;
        for (int i = 0; i < candidates && batch.size() < Batching.MOST_KEYS_PER_REQUEST; i++) {
            int other = announced.get(i);
            if (other != first && areAlike(first, other) && call.takesInBatch(valuesOf(other))) {
                batch.add(other);
                sent.add(valuesOf(other));
            }
        }
        return sent;
    }

    /** Endpoints are apt to get {@code UNDEF} wrong, so the keys of a request bind the same variables. */
    private boolean areAlike(int one, int other) {
        return IntStream.range(0, keySlots.length)
                .allMatch(i -> i < firstSent
                        ? keys.get(one, i) == keys.get(other, i)
                        : (keys.get(one, i) == Graph.ANY) == (keys.get(other, i) == Graph.ANY));
    }

    private List<@Nullable Value> valuesOf(int key) {
        return IntStream.range(firstSent, keySlots.length)
                .mapToObj(i -> frame.execution.terms.valueOrNull(keys.get(key, i)))
                .toList();
    }

    private void keep(int key, BindingSet solution) {
        guard.tick();
        int[] ids = new int[names.length];
        for (int i = 0; i < ids.length; i++) {
            Value term = solution.getValue(names[i]);
            ids[i] = term == null ? Graph.ANY : frame.execution.terms.computed(term);
        }
        int entry = solutions.add(lists.add(new int[] {key, indexed < 0 ? Graph.ANY : ids[indexed]}, PAIR), 1);
        for (int i = 0; i < ids.length; i++) {
            solutions.set(entry, i, ids[i]);
        }
    }

    /** Only a failure of the service itself may be silenced, and not one of this query's memory. */
    private <T> T remotely(Supplier<T> call) {
        try {
            return call.get();
        } catch (RuntimeException e) {
            throw node.service().isSilent() ? new SilencedFailure(e) : e;
        }
    }

    @SuppressWarnings("serial") // it never leaves this class
    private static final class SilencedFailure extends RuntimeException {
        SilencedFailure(RuntimeException cause) {
            super(cause);
        }
    }
}

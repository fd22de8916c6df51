package io.github.rdf4jepp.internal.reasoning.backward;

import com.carrotsearch.hppc.LongArrayDeque;
import com.carrotsearch.hppc.LongIntHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import io.github.rdf4jepp.internal.reasoning.rule.RuleIndex;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One question, with its answers so far, what is left to do for it, and who waits for its answers. */
final class AnswerTable implements AnswerSink {
    static final int BYTES = 160;
    private static final int BYTES_PER_DETOUR = 32;
    private static final int BYTES_PER_READER = 120;

    final RelationReader source;
    final int term;
    final boolean forward;

    /** The one answer that is of interest, or {@link Graph#ANY}. */
    final int target;

    final Answers answers;

    /** Its place among the tables that are not complete. */
    int position;

    boolean isStarted;
    boolean isScheduled;
    boolean isComplete;

    private final TableAgenda agenda;
    private long bytes;
    private long passingBytes;
    private @Nullable LongIntHashMap detours;
    private @Nullable LongArrayDeque pendingDetours;
    private @Nullable RuleIndex<AnswerSink> readers;

    AnswerTable(RelationReader source, int term, boolean forward, int target, TableAgenda agenda) {
        this.source = source;
        this.term = term;
        this.forward = forward;
        this.target = target;
        this.agenda = agenda;
        this.answers = new Answers(agenda.sets, this::charge);
        charge(BYTES);
    }

    long bytes() {
        return bytes;
    }

    @Override
    public void add(int answer, int graphs) {
        boolean isUnnamed = Layers.layerOf(source.key) == Layers.UNNAMED;
        if ((target == Graph.ANY || target == answer) && answers.add(answer, isUnnamed ? Graph.NO_CONTEXT : graphs)) {
            agenda.schedule(this);
        }
    }

    /** Gives the reader each answer, or only the wanted one, now and as long as there may be more. */
    void read(int wanted, AnswerSink now, Supplier<AnswerSink> later) {
        int limit = isComplete ? answers.size() : answers.taken();
        if (!isComplete) {
            chargePassing(BYTES_PER_READER);
            readers = readers == null ? new RuleIndex<>() : readers;
            readers.add(wanted == Graph.ANY ? Rule.variable(0) : wanted, later.get());
        }
        int from = wanted == Graph.ANY ? 0 : answers.indexOf(wanted);
        for (int i = from; i >= 0 && i < (wanted == Graph.ANY ? limit : Math.min(limit, from + 1)); i++) {
            now.add(answers.term(i), answers.graphs(i));
        }
    }

    /** Passes one new answer to the readers, and tells whether there was one. */
    boolean deliver() {
        int index = answers.take();
        if (index >= 0 && readers != null) {
            tell(readers.general(), index);
            tell(readers.at(answers.term(index)), index);
        }
        return index >= 0;
    }

    /** Notes another question whose answers are all answers to this one, so that it needs no table of its own. */
    void addDetour(long question, int graphs) {
        if (detours == null || pendingDetours == null) {
            detours = new LongIntHashMap();
            pendingDetours = new LongArrayDeque();
        }
        int known = detours.getOrDefault(question, GraphSets.NONE);
        if (!agenda.sets.covers(known, graphs)) {
            chargePassing(BYTES_PER_DETOUR);
            detours.put(question, agenda.sets.either(known, graphs));
            pendingDetours.addLast(question);
            agenda.schedule(this);
        }
    }

    /** A detour that is yet to be taken, or -1. */
    long nextDetour() {
        return pendingDetours == null || pendingDetours.isEmpty() ? -1 : pendingDetours.removeFirst();
    }

    int graphsOfDetour(long question) {
        return Objects.requireNonNull(detours).get(question);
    }

    void complete() {
        isComplete = true;
        detours = null;
        pendingDetours = null;
        readers = null;
        charge(-passingBytes);
    }

    /** A reader that is added meanwhile has read this answer already. */
    private void tell(List<AnswerSink> some, int index) {
        for (int i = 0, count = some.size(); i < count; i++) {
            some.get(i).add(answers.term(index), answers.graphs(index));
        }
    }

    private void chargePassing(long more) {
        passingBytes += more;
        charge(more);
    }

    private void charge(long more) {
        bytes += more;
        agenda.charge(more);
    }
}
